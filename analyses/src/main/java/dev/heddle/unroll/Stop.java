package dev.heddle.unroll;

import dev.heddle.facts.Obstacle;
import dev.heddle.terms.bitvector.Term;

/**
 * A way in which a transition ends its run.
 *
 * @param when given that the thread stands before the transition
 * @param move how many of the thread's moves lead up to it, the failure included
 */
public record Stop(Kind kind, Term when, Obstacle cause, int move) {
    /** Why the run ends. */
    public enum Kind {
        FAILURE,
        BOUND,
        UNSUPPORTED,

        /** Only in a draft. Its stop is {@link #UNSUPPORTED}, with a cause that is undefined. */
        UNDEFINED
    }
}
