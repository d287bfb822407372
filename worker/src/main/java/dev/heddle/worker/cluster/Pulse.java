package dev.heddle.worker.cluster;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Notices silence. It counts its owner's beats, not the clock, so a pause of the owner's own process does not look like
 * the other side's death.
 */
final class Pulse {
    private static final long MAX_BEAT_MILLIS = 1_000;
    private static final int MIN_BEATS_A_LEASE = 8;

    private final AtomicLong silentMillis = new AtomicLong();

    /** How often each side sends a frame, and calls {@link #beat}. */
    static long beatMillis(long leaseMillis) {
        return Math.min(MAX_BEAT_MILLIS, leaseMillis / MIN_BEATS_A_LEASE);
    }

    void heard() {
        silentMillis.set(0);
    }

    /** False once the lease has run out. */
    boolean beat(long leaseMillis) {
        return silentMillis.addAndGet(beatMillis(leaseMillis)) <= leaseMillis;
    }
}
