package dev.heddle.model.skeleton;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a node of a {@link Routine} does. */
public sealed interface Operation {
    record Skip() implements Operation {}

    /** What an access does; an update reads and writes in one step. */
    enum Mode {
        READ,
        WRITE,
        UPDATE
    }

    /**
     * Touches one of the cells.
     *
     * @param holder the one object whose location this is, if that is known
     * @param unpublished whether no other thread can have seen the object yet
     */
    record Access(
            Mode mode, Set<AtomicSet.Cell> cells, @Nullable Holder holder, boolean unpublished) implements Operation {}

    /** An object, and the name of its location. */
    record Holder(Reference object, String location) {}

    /** Locks are reentrant. */
    record Acquire(LockUse lock) implements Operation {}

    /** Gives up one hold. Without one it does nothing if {@code checked}, and is undefined otherwise. */
    record Release(LockUse lock, boolean checked) implements Operation {}

    /** Gives up all holds on the lock, and takes them again. */
    record Wait(LockUse lock) implements Operation {}

    /** The root of a {@link Reference} gets a new value. */
    record Redefine(int root) implements Operation {}

    /**
     * Enters one of the routines.
     *
     * @param arguments by the index of their parameter
     * @param onThrow the nodes that follow if the routine throws
     */
    record Call(List<Integer> routines, Map<Integer, Reference> arguments, List<Integer> onThrow)
            implements Operation {}

    /** Leaves the routine. */
    record Exit(boolean throwing) implements Operation {}

    /** An exception is on its way, and may pass an unlock by. */
    record Unwind() implements Operation {}

    record Start(int thread) implements Operation {}

    /** Waits for all threads of a kind that this thread has started, or for the only one. */
    record Join(int thread) implements Operation {}

    /** Synchronization that is not modelled. A schedule through it may be impossible; a proof still stands. */
    record Doubt(String construct) implements Operation {}
}
