package dev.heddle.engine.redcomp;

import dev.heddle.solver.horn.Atom;
import dev.heddle.system.Edge;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Variable;
import java.util.List;
import java.util.Map;

/**
 * An edge as a part of a clause: given the premises and the constraint, the variables get new values.
 *
 * @param premises the block so far, if the edge leaves a location inside one
 */
record ClauseStep(Edge edge, List<Atom> premises, Expression constraint, Map<Variable, Expression> next) {
    int thread() {
        return edge.thread();
    }
}
