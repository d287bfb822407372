package dev.heddle.encoding;

import dev.heddle.terms.bitvector.Assignment;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import dev.heddle.unroll.Transition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Constraints whose solutions are finite runs of an unrolled program. For every run, some solution ends in the same
 * state.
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

    /** The search for a run that ends with one of the alternatives true. */
    default Search searchFor(Terms terms, Collection<Term> alternatives) {
        List<Term> query = new ArrayList<>(constraints());
        query.add(terms.any(alternatives));
        return new Search(query, UnaryOperator.identity());
    }

    /** True in the runs in which no thread but main is given control twice, if the encoding can say that cheaply. */
    default Optional<Term> serial() {
        return Optional.empty();
    }

    /** The limit that the engine puts on schedules, if it has one. */
    default Optional<Cutoff> cutoff() {
        return Optional.empty();
    }

    /** Counters for the engine's statistics. */
    Map<String, Long> stats();

    /** What to ask the solver, and how its solution gives values to all symbols of the program. */
    record Search(List<Term> constraints, UnaryOperator<Assignment> complete) {}

    /** Violations are sought only where {@code exceeded} is false, so there is no proof if it can be true. */
    record Cutoff(Term exceeded, String cause) {}
}
