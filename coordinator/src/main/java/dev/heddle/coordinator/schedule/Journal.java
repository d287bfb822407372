package dev.heddle.coordinator.schedule;

import dev.heddle.coordinator.batch.Counts;
import dev.heddle.coordinator.store.BatchWriter;
import dev.heddle.coordinator.store.Change;
import dev.heddle.engine.Query;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskEnd;
import dev.heddle.worker.task.TaskResult;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.List;

/** Collects what happens between two commits of the scheduler for one transaction, and counts it in the metrics. */
final class Journal {
    private final BatchWriter store;
    private final WorkMetrics metrics;
    private final List<Change> pending = new ArrayList<>();

    Journal(BatchWriter store, MeterRegistry metrics) {
        this.store = store;
        this.metrics = new WorkMetrics(metrics);
    }

    void jobEnded(Change.JobEnded change, Query query) {
        pending.add(change);
        metrics.jobEnded(query, change.record());
    }

    void taskEnded(String batch, int number, Task task, TaskEnd end) {
        Counts counts = Counts.of(TaskResult.of(number, task, end));
        pending.add(new Change.TaskEnded(batch, number, end, counts));
        metrics.taskEnded(task.query(), end, counts.wrong());
    }

    void add(Change change) {
        pending.add(change);
    }

    void commit() {
        if (!pending.isEmpty()) {
            store.apply(pending);
            pending.clear();
        }
    }
}
