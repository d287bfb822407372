package dev.heddle.solver;

import com.microsoft.z3.Z3Exception;
import dev.heddle.limits.Deadline;
import java.util.concurrent.locks.LockSupport;

/** Interrupts a solver from another thread, again and again, once a deadline's time is up. */
public final class Alarm {
    private static final long POLL_NANOS = 20_000_000;

    private final Thread watcher;
    private boolean cancelled;

    public Alarm(Deadline deadline, Runnable interrupt) {
        Deadline time = deadline.inRealTime();
        watcher = new Thread(
                () -> {
                    while (ringIfDue(time, interrupt)) {
                        LockSupport.parkNanos(POLL_NANOS);
                    }
                },
                "solver-alarm");
        watcher.setDaemon(true);
        watcher.start();
    }

    /** No interrupt comes after this returns, so the solver can be closed. */
    public synchronized void cancel() {
        cancelled = true;
        LockSupport.unpark(watcher);
    }

    private synchronized boolean ringIfDue(Deadline deadline, Runnable interrupt) {
        if (!cancelled && deadline.hasPassed()) {
            try {
                interrupt.run();
            } catch (Z3Exception ignored) {
                // Z3's binding reports the interrupted call's error to this thread too. The solver's thread handles it.
            }
        }
        return !cancelled;
    }
}
