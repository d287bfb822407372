package dev.heddle.unroll;

import dev.heddle.facts.pointers.Point;
import dev.heddle.terms.bitvector.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One indivisible step of an unrolled thread: a shared access, a synchronization, or a whole atomic section.
 *
 * <p>A thread takes, in order, those of its transitions whose guard is true. It <em>stands before</em> the first that
 * it has not taken. It can take that one only if {@code completes} is true for the current values of the cells;
 * otherwise it waits, or has met one of the {@code stops}. A guard depends only on what earlier transitions have read.
 *
 * @param index its place in its thread
 * @param point the statement that it starts with
 */
public record Transition(
        int thread,
        int index,
        Role role,
        Point point,
        Term guard,
        Term completes,
        List<Touch> touches,
        List<DataAccess> accesses,
        List<Stop> stops) {
    /** What a transition stands for. */
    public enum Role {
        /** The first of a thread other than main: it waits for the thread's start. */
        BEGIN,
        /** The statement at its point. */
        STATEMENT,
        ATOMIC_SECTION,
        /** It tells joiners that the thread has ended. */
        END,
        /** It has only stops, and is never taken. */
        DEAD_END
    }

    public boolean canComplete() {
        return !completes.isFalse();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Transition that && thread == that.thread && index == that.index;
    }

    @Override
    public int hashCode() {
        return 8191 * thread + index;
    }
}
