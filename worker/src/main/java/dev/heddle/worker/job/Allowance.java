package dev.heddle.worker.job;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * What one job may use.
 *
 * @param cpuMillis its slice of the task's CPU time, after which the engine stops on its own
 * @param graceMillis further CPU time after which the runner is killed
 * @param stopAfterMillis what is left of the task's wall-clock limit, if it has one
 * @param confined whether the jobs that it splits into must be the same on any cluster
 */
public record Allowance(
        long cpuMillis,
        long graceMillis,
        long memoryBytes,
        RunnerUse runner,
        @Nullable Long stopAfterMillis,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean confined) {
    private static final long WALL_MARGIN_MILLIS = 5_000;

    public Allowance(long cpuMillis, long graceMillis, long memoryBytes, RunnerUse runner) {
        this(cpuMillis, graceMillis, memoryBytes, runner, null, false);
    }

    public Allowance(long cpuMillis, long graceMillis, long memoryBytes) {
        this(cpuMillis, graceMillis, memoryBytes, RunnerUse.WARM);
    }

    public Allowance with(Grant grant) {
        return new Allowance(
                Math.max(cpuMillis, grant.cpuMillis()), graceMillis, memoryBytes, runner, stopAfterMillis, confined);
    }

    /** The time that a single thread can count on. */
    public long usableMillis() {
        return stopAfterMillis == null ? cpuMillis : Math.min(cpuMillis, stopAfterMillis);
    }

    /** The backstop for a runner that hangs without using CPU time. */
    public long wallMillis() {
        return 2 * (cpuMillis + graceMillis) + WALL_MARGIN_MILLIS;
    }
}
