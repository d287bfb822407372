package dev.heddle.coordinator.schedule;

import dev.heddle.coordinator.batch.WorkerStatus;
import dev.heddle.worker.job.JobId;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.task.RunningJob;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** A job with its time set aside, for the next free slot. */
record ReadyJob(ActiveTask task, JobId id, JobOrder order) {
    WorkerStatus.RunningJob runningSince(Instant start) {
        RunningJob job = task.running(id.job());
        return new WorkerStatus.RunningJob(
                id.batch(),
                id.task(),
                id.job(),
                task.name(),
                task.engine(),
                job.kind(),
                job.label(),
                start.truncatedTo(ChronoUnit.MILLIS).toString(),
                job.parent(),
                job.span());
    }
}
