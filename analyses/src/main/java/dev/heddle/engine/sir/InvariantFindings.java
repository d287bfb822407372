package dev.heddle.engine.sir;

import dev.heddle.terms.bitvector.Term;
import dev.heddle.unroll.Transition;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What invariants show about a slice.
 *
 * @param unreachable the steps that no thread ever stands before
 * @param reachable the objectives that they do not refute
 * @param decided a constant for each atom of a condition that has one outcome in all runs
 */
record InvariantFindings(Set<Transition> unreachable, List<Objective> reachable, Map<Term, Term> decided) {
    InvariantFindings withoutDecisions() {
        return new InvariantFindings(unreachable, reachable, Map.of());
    }
}
