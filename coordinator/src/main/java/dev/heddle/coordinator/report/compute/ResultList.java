package dev.heddle.coordinator.report.compute;

import dev.heddle.worker.task.TaskResult;
import java.util.function.Consumer;

/** The results of one batch, which can be read any number of times and need not fit in memory. */
@FunctionalInterface
public interface ResultList {
    /** In the order of their numbers. */
    void forEachResult(Consumer<TaskResult> consumer);
}
