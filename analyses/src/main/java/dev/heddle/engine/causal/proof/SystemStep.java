package dev.heddle.engine.causal.proof;

import com.google.common.base.CharMatcher;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A step of the system, or the pseudo-step that sets up its initial state. Locations are variables. An input is the
 * head of an endless stream of arbitrary values, which a step that reads it shifts. So a step is a function on states,
 * and a precondition needs no quantifier.
 */
public final class SystemStep {
    private static final String LATER = "+";

    private final String name;
    private final List<Expression> guard;
    private final Map<Variable, Expression> updates;
    private final Set<Variable> inputs;
    private final Substitution regression;

    public SystemStep(String name, Expression guard, Map<Variable, Expression> updates, Set<Variable> inputs) {
        this.name = name;
        this.guard = guard.conjuncts();
        this.updates = updates;
        this.inputs = inputs;
        regression = new Substitution(this::valueAfter);
    }

    /** The input at the head of a variable's stream; a state variable stands for itself. */
    static Variable head(Variable variable) {
        if (!variable.input()) {
            return variable;
        }
        String name = CharMatcher.anyOf(LATER).trimTrailingFrom(variable.name());
        return new Variable(name, variable.low(), variable.high(), true);
    }

    public List<Expression> guard() {
        return guard;
    }

    public Map<Variable, Expression> updates() {
        return updates;
    }

    public Set<Variable> inputs() {
        return inputs;
    }

    /** What has, before the step, the value that the expression has after it. */
    public Expression before(Expression after) {
        return regression.apply(after);
    }

    public boolean changes(Expression expression) {
        return !before(expression).equals(expression);
    }

    private @Nullable Expression valueAfter(Variable variable) {
        if (variable.input()) {
            return inputs.contains(head(variable)) ? variable.withSuffix(LATER).value() : null;
        }
        return updates.get(variable);
    }

    @Override
    public String toString() {
        return name;
    }
}
