package dev.heddle.engine.redcomp;

import dev.heddle.solver.horn.Atom;
import dev.heddle.system.Edge;
import dev.heddle.system.Expression;
import dev.heddle.system.Logic;
import dev.heddle.system.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * An edge as a part of a clause: given the premises and the constraint, the variables get new values.
 *
 * @param premises the block so far, if the edge leaves a location inside one
 */
record Transit(Edge edge, List<Atom> premises, Expression constraint, Map<Variable, Expression> next) {
    int thread() {
        return edge.thread();
    }

    /** Solvers are told the bounds of inputs and of all but signed words, whose huge bounds would only mislead them. */
    static Expression bounded(Expression guard, Collection<Expression> values) {
        List<Expression> parts = new ArrayList<>(values);
        parts.add(guard);
        Stream<Expression> bounds = Expression.variablesOf(parts).stream()
                .filter(variable -> variable.input()
                        || variable.low().signum() >= 0
                        || variable.high().bitLength() < Short.SIZE)
                .map(Variable::inRange);
        return Logic.all(Stream.concat(Stream.of(guard), bounds).toList());
    }
}
