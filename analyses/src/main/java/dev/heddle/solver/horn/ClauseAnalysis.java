package dev.heddle.solver.horn;

import dev.heddle.limits.Deadline;
import dev.heddle.terms.integer.Expression;

/** Finds invariants of the relations of some clauses. It can be resumed. */
interface ClauseAnalysis {
    /** Goes on until the fixed point or the deadline, and says whether it has reached the former. */
    boolean advance(Deadline deadline);

    /** Whether the clause with this index may apply, given the invariants. */
    boolean canApply(int clause);

    Expression invariantOf(Relation relation);
}
