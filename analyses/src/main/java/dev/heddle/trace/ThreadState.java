package dev.heddle.trace;

import org.jspecify.annotations.Nullable;

/**
 * One thread.
 *
 * @param frame present while the thread runs
 * @param awaited the condition variable on which it has enlisted and not been woken, or 0
 * @param result what it ended with
 */
record ThreadState(ThreadStatus status, @Nullable Frame frame, int heapObjects, long awaited, long result)
        implements Fingerprinted {
    static ThreadState idle(ThreadStatus status, long result) {
        return new ThreadState(status, null, 0, 0, result);
    }

    ThreadState woken() {
        return new ThreadState(status, frame, heapObjects, 0, result);
    }

    @Override
    public Fingerprint fingerprint() {
        return frame == null
                ? Fingerprint.EMPTY.then(status.name().hashCode()).then(result)
                : frame.fingerprint().then(heapObjects).then(awaited);
    }
}
