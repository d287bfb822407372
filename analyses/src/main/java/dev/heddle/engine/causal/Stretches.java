package dev.heddle.engine.causal;

import dev.heddle.engine.causal.proof.SafetyProblem;
import dev.heddle.graph.Graphs;
import dev.heddle.system.Edge;
import dev.heddle.system.ThreadGraph;
import dev.heddle.system.TransitionSystem;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Sets of locations to interpolate with, like those of the paper's figure 5. A location's stretch has all from which
 * its thread gets there without a step that tests and sets shared state. Only such a step, or the thread's first, then
 * becomes a necessary action, and the steps in between can stay out of the trace.
 */
final class Stretches {
    private final TransitionSystem system;
    private final SafetyProblem problem;
    private final Map<Expression, Expression> known = new HashMap<>();

    Stretches(SafetyProblem problem) {
        this.problem = problem;
        system = problem.system();
    }

    /** That the thread is in the stretch of the location at which the formula puts it. */
    Expression around(Expression location) {
        return known.computeIfAbsent(location, this::compute);
    }

    private Expression compute(Expression at) {
        ThreadGraph thread =
                system.thread(problem.locations().indexOf(at.operand(0).variable()));
        return Logic.any(Graphs.reachable(
                        List.of(at.number().intValue()),
                        (Integer location) -> thread.into(location).stream()
                                .filter(edge -> edge.source() != 0 && !testsAndSets(edge))
                                .map(Edge::source)
                                .toList())
                .stream()
                .sorted()
                .map(location -> SafetyProblem.at(thread, location))
                .toList());
    }

    private boolean testsAndSets(Edge edge) {
        return edge.guard().variables().stream()
                .anyMatch(
                        variable -> system.isShared(variable) && edge.updates().containsKey(variable));
    }
}
