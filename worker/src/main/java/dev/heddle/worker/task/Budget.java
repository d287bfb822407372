package dev.heddle.worker.task;

import dev.heddle.worker.job.Allowance;
import dev.heddle.worker.job.Usage;

/** Shares a task's CPU time among its jobs. */
final class Budget {
    private static final long FINAL_SLICE_MILLIS = 1_000;
    private static final long GRACE_MILLIS = 1_500;
    /** Killing a final job loses all that its parts found, and it may have to load the program first. */
    private static final long FINAL_GRACE_MILLIS = 10_000;

    private final Limits limits;
    private long spent;
    private long reserved;

    Budget(Limits limits) {
        this.limits = limits;
    }

    boolean usedUp() {
        return spent >= limits.cpuMillis();
    }

    /** Whether a part should wait for running jobs to hand back time, rather than start with a sliver. */
    boolean heldByRunningJobs() {
        return reserved > 0 && 2 * free() < Math.min(limits.cpuMillis() - spent, quarter());
    }

    /** The slice for one of {@code waiting} jobs. */
    Allowance slice(int waiting, boolean finalJob) {
        long free = free();
        long share = Math.max(free / waiting, Math.min(free, quarter()));
        long slice = Math.max(share, finalJob ? FINAL_SLICE_MILLIS : 1);
        return new Allowance(
                slice, finalJob ? FINAL_GRACE_MILLIS : GRACE_MILLIS, limits.memoryBytes(), limits.runner());
    }

    void reserve(Allowance allowance) {
        reserved += allowance.cpuMillis();
    }

    void release(Allowance allowance) {
        reserved -= allowance.cpuMillis();
    }

    void spend(Usage usage) {
        spent += usage.cpuMillis();
    }

    private long free() {
        return Math.max(0, limits.cpuMillis() - spent - reserved);
    }

    private long quarter() {
        return Math.max(1, limits.cpuMillis() / 4);
    }
}
