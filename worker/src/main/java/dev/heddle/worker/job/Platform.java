package dev.heddle.worker.job;

import org.jspecify.annotations.Nullable;

/**
 * Where and how a job was measured.
 *
 * @param cpu the processor's model
 * @param cores how many the worker may use
 * @param heddle Heddle's release
 * @param build its {@link Build}; absent for an external verifier's job, and for one that an earlier release stored
 */
public record Platform(
        String host,
        String cpu,
        int cores,
        String os,
        String jvm,
        String solver,
        String heddle,
        Meter meter,
        RunnerUse runner,
        @Nullable String build) {
    /** The {@code jvm} of an external verifier's job. */
    public static final String NO_JVM = "none";

    public Platform(
            String host,
            String cpu,
            int cores,
            String os,
            String jvm,
            String solver,
            String heddle,
            Meter meter,
            RunnerUse runner) {
        this(host, cpu, cores, os, jvm, solver, heddle, meter, runner, null);
    }

    /** What told which processes are a runner's, and their CPU time. */
    public enum Meter {
        CGROUP,
        PROC
    }
}
