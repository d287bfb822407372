package dev.heddle.unroll;

import dev.heddle.terms.bitvector.Term;

/** A piece of shared state: some bytes of an object, a lock, whether an object is freed, or a thread's status or result. */
public record Cell(int index, Space space, String name, Term initial) {
    /** What a cell holds. */
    public enum Space {
        DATA,
        LOCK,
        FREED,
        STATUS,
        RESULT
    }
}
