package dev.heddle.coordinator.store;

import dev.heddle.coordinator.batch.Counts;
import dev.heddle.worker.task.JobRecord;
import dev.heddle.worker.task.TaskEnd;

/** A step of a batch's progress. Many are written in one transaction. */
public sealed interface Change {
    String batch();

    record JobEnded(String batch, long sequence, int task, JobRecord record) implements Change {}

    record TaskEnded(String batch, int task, TaskEnd end, Counts counts) implements Change {}

    record Cancelled(String batch) implements Change {}

    /** If the batch was cancelled, the tasks that it never started end with it. */
    record Finished(String batch, boolean cancelled) implements Change {}
}
