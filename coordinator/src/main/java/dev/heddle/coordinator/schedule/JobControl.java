package dev.heddle.coordinator.schedule;

import dev.heddle.worker.job.Grant;

/** Reaches the worker that runs a job. */
interface JobControl {
    void stop();

    void grant(Grant grant);
}
