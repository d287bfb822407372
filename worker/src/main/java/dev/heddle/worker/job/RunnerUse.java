package dev.heddle.worker.job;

/** Whether jobs share a runner. */
public enum RunnerUse {
    /** A runner serves many jobs, which saves its start and its compiler's work. */
    WARM,
    /** Each job gets a new runner, so its figures do not depend on the jobs before it. */
    FRESH
}
