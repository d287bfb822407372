package dev.heddle.trace;

import dev.heddle.model.Site;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable state of a whole program. Threads are numbered in the order of their creation, from 0. */
public final class State {
    static final int NOBODY = -1;

    final SharedMap<ThreadState> threads;
    final int threadCount;
    /** The live objects by base address. */
    final SharedMap<ObjectContents> memory;

    final int atomicThread;
    final int atomicDepth;

    State(
            SharedMap<ThreadState> threads,
            int threadCount,
            SharedMap<ObjectContents> memory,
            int atomicThread,
            int atomicDepth) {
        this.threads = threads;
        this.threadCount = threadCount;
        this.memory = memory;
        this.atomicThread = atomicThread;
        this.atomicDepth = atomicDepth;
    }

    public int threadCount() {
        return threadCount;
    }

    /** The statement that the thread runs next, or null if it is not running. */
    public @Nullable Site next(int thread) {
        Frame frame = thread(thread).frame();
        return frame == null ? null : frame.site();
    }

    /** Whether the thread is running and no other is in an atomic section. It may still have to wait. */
    public boolean canBeScheduled(int thread) {
        return (atomicThread == NOBODY || atomicThread == thread)
                && thread(thread).frame() != null;
    }

    public boolean isInAtomicSection(int thread) {
        return atomicThread == thread;
    }

    public Fingerprint fingerprint() {
        return threads.fingerprint().then(memory.fingerprint()).then(((long) atomicThread << 32) | atomicDepth);
    }

    ThreadState thread(int thread) {
        return Objects.requireNonNull(threads.get(thread));
    }
}
