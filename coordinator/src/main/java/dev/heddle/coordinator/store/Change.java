package dev.heddle.coordinator.store;

import dev.heddle.coordinator.batch.Counts;
import dev.heddle.worker.task.JobRecord;
import dev.heddle.worker.task.TaskEnd;

/** A step of a batch's progress. Many are written in one transaction. */
public sealed interface Change {
    String batch();

    record JobEnded(String batch, long sequence, int task, JobRecord record) implements Change {}

    record TaskEnded(String batch, int task, TaskEnd end, Counts counts) implements Change {}

    /** Ends every open task after {@code lastStarted} as cancelled. */
    record Cancelled(String batch, int lastStarted) implements Change {}

    record Finished(String batch) implements Change {}
}
