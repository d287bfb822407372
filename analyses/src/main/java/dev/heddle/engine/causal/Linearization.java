package dev.heddle.engine.causal;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.heddle.engine.causal.Decision.Counterexample;
import dev.heddle.engine.causal.proof.Prover;
import dev.heddle.engine.causal.proof.SafetyProblem;
import dev.heddle.engine.causal.proof.SystemStep;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The actions of a trace in one order that its edges allow, run one after the other with nothing in between. */
final class Linearization {
    private final ConcurrentTrace trace;
    private final List<Integer> order = new ArrayList<>();

    /** For each position, the state before it in terms of the input streams. */
    private final List<Substitution> states = new ArrayList<>();

    /** The newest actions come as late as they can, which keeps each close to the one that needs it. */
    Linearization(ConcurrentTrace trace) {
        this.trace = trace;
        NavigableSet<Integer> remaining = new TreeSet<>(trace.actions()).descendingSet();
        while (!remaining.isEmpty()) {
            Integer last = remaining.stream()
                    .filter(action -> remaining.stream().noneMatch(other -> trace.precedes(action, other)))
                    .findFirst()
                    .orElseThrow();
            remaining.remove(last);
            order.add(0, last);
        }
        states.add(Substitution.of(Map.of()));
        for (int position = 0; position + 1 < order.size(); position++) {
            Substitution before = states.get(position);
            SystemStep transition = transition(position);
            states.add(new Substitution(variable -> before.apply(transition.before(variable.value()))));
        }
    }

    int size() {
        return order.size();
    }

    int action(int position) {
        return order.get(position);
    }

    /** The last position, the error's, has none. */
    SystemStep transition(int position) {
        return trace.transition(action(position)).orElseThrow();
    }

    /** The value that an expression has before a position, as a function of the inputs. */
    Expression valueBefore(int position, Expression expression) {
        return states.get(position).apply(expression);
    }

    /** The run, if for some inputs each transition is enabled in turn and the error holds at the end. */
    Optional<Counterexample> concretize(Prover prover) {
        int last = size() - 1;
        List<Expression> error = trace.preconditions(SafetyProblem.ERROR);
        List<Expression> conditions = new ArrayList<>();
        for (int position = 1; position <= last; position++) {
            for (Expression literal :
                    position == last ? error : transition(position).guard()) {
                Expression condition = valueBefore(position, literal);
                if (condition.isFalse()) {
                    return Optional.empty();
                }
                conditions.add(condition);
            }
        }
        return prover.solve(conditions).map(Substitution::evaluating).map(streams -> {
            List<Decision.Firing> firings = new ArrayList<>();
            for (int position = 1; position < last; position++) {
                SystemStep transition = transition(position);
                firings.add(new Decision.Firing(transition, inputs(position, transition.inputs(), streams)));
            }
            return new Counterexample(firings, inputs(last, Expression.variablesOf(error), streams));
        });
    }

    private Map<Variable, BigInteger> inputs(int position, Set<Variable> variables, Substitution streams) {
        return Maps.toMap(
                Sets.filter(variables, Variable::input),
                input -> streams.apply(valueBefore(position, input.value())).number());
    }
}
