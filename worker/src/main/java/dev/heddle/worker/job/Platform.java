package dev.heddle.worker.job;

/**
 * Where and how a job was measured.
 *
 * @param cpu the processor's model
 * @param cores how many the worker may use
 * @param heddle Heddle's release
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
        RunnerUse runner) {
    /** The {@code jvm} of an external verifier's job. */
    public static final String NO_JVM = "none";

    /** What told which processes are a runner's, and their CPU time. */
    public enum Meter {
        CGROUP,
        PROC
    }
}
