package dev.heddle.encoding;

import dev.heddle.terms.Assignment;
import dev.heddle.terms.Term;
import dev.heddle.unroll.Transition;
import java.util.List;
import java.util.Map;

/**
 * Constraints whose solutions are finite runs of an unrolled program. For every run, some solution ends in the same
 * state, unless the engine says that it has cut runs off.
 */
public interface Interleavings {
    List<Term> constraints();

    /**
     * True only if the run ends with the transition's thread standing before it, and with the transition's reads bound
     * to the final values of the cells. It can be made true whenever that is so.
     */
    Term standsBefore(Transition transition);

    /** The transitions that a solution takes, in order. */
    List<Transition> order(Assignment solution);

    /** Counters for the engine's statistics. */
    Map<String, Long> stats();
}
