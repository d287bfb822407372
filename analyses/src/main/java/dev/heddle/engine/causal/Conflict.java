package dev.heddle.engine.causal;

import dev.heddle.solver.interpolation.InterpolatingSolver;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Why a linearization cannot run: an action does not get a state that it needs.
 *
 * @param position that of the action
 * @param needed some of its preconditions
 * @param source the latest earlier position that has a say in them
 * @param origin the earliest position that has
 * @param cause with the steps from {@code origin} on, it rules out what is needed; it is about the state before them
 */
record Conflict(int position, List<Expression> needed, int source, int origin, List<Expression> cause) {
    /** The conflicts of a linearization that is not concretizable. */
    static List<Conflict> extract(ConcurrentTrace trace, Linearization line, InterpolatingSolver solver) {
        List<Conflict> conflicts = new ArrayList<>();
        List<Expression> undecided = new ArrayList<>();
        for (int position = line.size() - 1; position > 0; position--) {
            for (Expression literal : trace.preconditions(line.action(position))) {
                Expression value = line.valueBefore(position, literal);
                if (value.isFalse()) {
                    ofOneLiteral(trace, line, position, literal).ifPresent(conflicts::add);
                } else if (!value.isTrue()) {
                    undecided.add(value);
                }
            }
        }
        return conflicts.isEmpty() ? ofInputs(trace, line, solver.core(undecided)) : conflicts;
    }

    /** Follows the literal back to the first label that decides it. If that label implies it, the fault is earlier. */
    private static Optional<Conflict> ofOneLiteral(
            ConcurrentTrace trace, Linearization line, int position, Expression literal) {
        Expression wanted = literal;
        int source = -1;
        for (int earlier = position - 1; earlier >= 0; earlier--) {
            int action = line.action(earlier);
            boolean changes = line.transition(earlier).changes(wanted);
            wanted = line.transition(earlier).before(wanted);
            boolean refutes = trace.start(action).implies(Logic.not(wanted));
            if (source < 0 && (changes || refutes)) {
                source = earlier;
            }
            if (refutes) {
                return Optional.of(
                        new Conflict(position, List.of(literal), source, earlier, trace.preconditions(action)));
            } else if (trace.start(action).implies(wanted)) {
                break;
            }
        }
        return Optional.empty();
    }

    /** The last action with a part in an unsatisfiable core is in conflict with the rest of the core. */
    private static List<Conflict> ofInputs(ConcurrentTrace trace, Linearization line, List<Expression> core) {
        for (int position = line.size() - 1; position > 0; position--) {
            List<Expression> needed = new ArrayList<>();
            List<Expression> cause = new ArrayList<>(core);
            for (Expression literal : trace.preconditions(line.action(position))) {
                if (cause.remove(line.valueBefore(position, literal))) {
                    needed.add(literal);
                }
            }
            if (!needed.isEmpty()) {
                int source = position - 1;
                while (source > 0 && !concerns(trace, line, source, Logic.all(needed))) {
                    source--;
                }
                return List.of(new Conflict(position, needed, source, 0, cause));
            }
        }
        return List.of();
    }

    private static boolean concerns(ConcurrentTrace trace, Linearization line, int position, Expression formula) {
        return line.transition(position).changes(formula)
                || !Collections.disjoint(
                        formula.variables(), Expression.variablesOf(trace.preconditions(line.action(position))));
    }

    /** A Craig interpolant: a formula that the earlier actions make true, and that rules out what is needed. */
    Expression interpolant(Linearization line, InterpolatingSolver solver) {
        Map<Variable, Expression> toCopies = new HashMap<>();
        Map<Variable, Expression> fromCopies = new HashMap<>();
        List<Expression> earlier = new ArrayList<>(cause);
        for (Variable variable : Expression.variablesOf(needed)) {
            Variable copy = variable.withSuffix("'");
            toCopies.put(variable, copy.value());
            fromCopies.put(copy, variable.value());
            Expression value = variable.value();
            for (int step = position - 1; step >= origin; step--) {
                value = line.transition(step).before(value);
            }
            earlier.add(Logic.equal(copy.value(), value));
        }
        return solver.interpolate(
                        earlier, needed.stream().map(Substitution.of(toCopies)).toList())
                .map(Substitution.of(fromCopies))
                .orElse(Logic.not(Logic.all(needed)));
    }
}
