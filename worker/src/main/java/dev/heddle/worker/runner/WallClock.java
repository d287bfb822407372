package dev.heddle.worker.runner;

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

    /** What counts against limits. */
    long watchedNanos() {
        return watchedNanos;
    }
}
