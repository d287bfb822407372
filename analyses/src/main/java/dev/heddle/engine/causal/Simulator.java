package dev.heddle.engine.causal;

import dev.heddle.engine.causal.Decision.Firing;
import dev.heddle.engine.causal.proof.CompiledExpression;
import dev.heddle.engine.causal.proof.SafetyProblem;
import dev.heddle.engine.causal.proof.SystemStep;
import dev.heddle.system.Edge;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs a system on concrete values. */
final class Simulator {
    private final SafetyProblem problem;
    private final Map<Variable, Integer> slots = new HashMap<>();
    private final Map<Expression, CompiledExpression> compiled = new HashMap<>();
    private final Map<Place, List<SystemStep>> leaving = new HashMap<>();

    private record Place(int thread, int location) {}

    /** A state, and the run to it. */
    record Reached(
            List<BigInteger> values,
            @Nullable Reached previous,
            @Nullable Firing firing) {
        List<Firing> run() {
            List<Firing> run = new ArrayList<>();
            for (Reached state = this; state != null && state.firing != null; state = state.previous) {
                run.add(state.firing);
            }
            Collections.reverse(run);
            return run;
        }
    }

    Simulator(SafetyProblem problem) {
        this.problem = problem;
        problem.initialization().updates().keySet().forEach(variable -> slots.put(variable, slots.size()));
        for (SystemStep transition : problem.transitions()) {
            Edge edge = problem.edgeOf(transition);
            leaving.computeIfAbsent(new Place(edge.thread(), edge.source()), unused -> new ArrayList<>())
                    .add(transition);
        }
    }

    Reached initial() {
        return new Reached(
                problem.initialization().updates().values().stream()
                        .map(Expression::number)
                        .toList(),
                null,
                null);
    }

    BigInteger value(Variable variable, Reached state) {
        return state.values.get(Objects.requireNonNull(slots.get(variable)));
    }

    CompiledExpression compile(Expression expression) {
        return compiled.computeIfAbsent(expression, unused -> new CompiledExpression(expression, slots));
    }

    /** The transitions from where a thread stands. */
    List<SystemStep> ahead(int thread, Reached state) {
        int location = value(problem.locations().get(thread), state).intValue();
        return leaving.getOrDefault(new Place(thread, location), List.of());
    }

    boolean isEnabled(Firing firing, Reached state) {
        return firing.transition().guard().stream()
                .allMatch(literal -> compile(literal).holds(state.values, firing.inputs()));
    }

    Reached fire(Firing firing, Reached state) {
        List<BigInteger> values = new ArrayList<>(state.values);
        firing.transition()
                .updates()
                .forEach((variable, value) -> values.set(
                        Objects.requireNonNull(slots.get(variable)),
                        compile(value).value(state.values, firing.inputs())));
        return new Reached(values, state, firing);
    }
}
