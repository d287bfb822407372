package dev.heddle.trace;

import dev.heddle.model.LockMode;
import dev.heddle.model.Undefined;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Who holds a lock: a thread's number once for each of its holds, in ascending order. */
record LockState(List<Integer> holders, boolean shared) implements Fingerprinted {
    static final LockState FREE = new LockState(List.of(), false);

    boolean admits(int thread, LockMode mode) {
        return holders.isEmpty()
                || (mode == LockMode.SHARED && shared)
                || (mode == LockMode.REENTRANT && isOwnedBy(thread));
    }

    boolean isOwnedBy(int thread) {
        return !shared && holders.contains(thread);
    }

    LockState acquire(int thread, LockMode mode) {
        List<Integer> more = new ArrayList<>(holders);
        more.add(thread);
        Collections.sort(more);
        return new LockState(more, mode == LockMode.SHARED);
    }

    LockState release(int thread) {
        List<Integer> fewer = new ArrayList<>(holders);
        if (!fewer.remove(Integer.valueOf(thread))) {
            throw new StuckException(Undefined.UNHELD_RELEASE);
        }
        return new LockState(fewer, shared);
    }

    @Override
    public Fingerprint fingerprint() {
        Fingerprint result = Fingerprint.EMPTY.then(shared ? 1 : 0);
        for (int holder : holders) {
            result = result.then(holder);
        }
        return result;
    }
}
