package dev.heddle.coordinator.schedule;

import dev.heddle.worker.job.JobId;
import dev.heddle.worker.job.JobOrder;

/** A job with its time set aside, for the next free slot. */
record ReadyJob(ActiveTask task, JobId id, JobOrder order) {}
