package dev.heddle.worker.job;

/**
 * What one job may use.
 *
 * @param cpuMillis its slice of the task's CPU time, after which the engine stops on its own
 * @param graceMillis further CPU time after which the runner is killed
 */
public record Allowance(long cpuMillis, long graceMillis, long memoryBytes, RunnerUse runner) {
    private static final long WALL_MARGIN_MILLIS = 5_000;

    public Allowance(long cpuMillis, long graceMillis, long memoryBytes) {
        this(cpuMillis, graceMillis, memoryBytes, RunnerUse.WARM);
    }

    /** The backstop for a runner that hangs without using CPU time. */
    public long wallMillis() {
        return 2 * (cpuMillis + graceMillis) + WALL_MARGIN_MILLIS;
    }
}
