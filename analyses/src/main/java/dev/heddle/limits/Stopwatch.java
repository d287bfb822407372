package dev.heddle.limits;

import java.time.Duration;

/** Adds up the wall time of several intervals. Another thread can read it while an interval is open. */
public final class Stopwatch {
    private long closedNanos;
    private long openedAt;
    private boolean running;

    public synchronized void start() {
        openedAt = System.nanoTime();
        running = true;
    }

    public synchronized void stop() {
        closedNanos = elapsed().toNanos();
        running = false;
    }

    public synchronized Duration elapsed() {
        return Duration.ofNanos(closedNanos + (running ? System.nanoTime() - openedAt : 0));
    }
}
