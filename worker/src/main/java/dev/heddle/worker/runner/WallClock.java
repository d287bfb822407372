package dev.heddle.worker.runner;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.worker.job.Allowance;
import java.util.Locale;

/** A job's wall time, taken in looks. */
final class WallClock {
    /** A longer gap between two looks means that the worker itself stood still, which is not the job's fault. */
    private static final long LONGEST_LOOK_NANOS = 1_000_000_000;

    private long lookedAt = System.nanoTime();
    private long wallNanos;
    private long watchedNanos;

    void look() {
        long now = System.nanoTime();
        wallNanos += now - lookedAt;
        watchedNanos += Math.min(now - lookedAt, LONGEST_LOOK_NANOS);
        lookedAt = now;
    }

    /** Leaves out the time since the last look. */
    void skip() {
        lookedAt = System.nanoTime();
    }

    long wallNanos() {
        return wallNanos;
    }

    /** How a job ends that has reached its wall-clock limit. It is a time-out only if the job has had its CPU time. */
    Result overrun(String who, long cpuNanos, Allowance allowance) {
        return cpuNanos / 1_000_000 >= allowance.cpuMillis()
                ? Result.unknown(Reason.TIMEOUT, "the time limit was reached, and " + who + " was killed")
                : Result.unknown(
                        Reason.STALLED,
                        String.format(
                                Locale.ROOT,
                                "%s hung or got too little CPU time: %.1f s in %.1f s",
                                who,
                                cpuNanos / 1e9,
                                watchedNanos / 1e9));
    }

    /** What counts against limits. */
    long watchedNanos() {
        return watchedNanos;
    }
}
