package dev.heddle.engine.sir;

import dev.heddle.terms.bitvector.Term;
import dev.heddle.unroll.Transition;
import java.util.List;

/**
 * A control state to reach: one thread stands before a transition, or two do for a race, and the condition holds for
 * what those transitions would read.
 */
record Objective(List<Transition> at, Term condition) {
    boolean isRace() {
        return at.size() > 1;
    }
}
