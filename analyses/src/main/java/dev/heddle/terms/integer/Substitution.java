package dev.heddle.terms.integer;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Replaces variables in expressions, all at once, and simplifies. With a constant for each, it evaluates. */
public final class Substitution implements UnaryOperator<Expression> {
    private final Function<Variable, @Nullable Expression> replacement;
    private final Map<Expression, Expression> done = new HashMap<>();

    /** A variable for which the function gives null stays. The function's answers must not change. */
    public Substitution(Function<Variable, @Nullable Expression> replacement) {
        this.replacement = replacement;
    }

    public static Substitution of(Map<Variable, Expression> values) {
        return new Substitution(values::get);
    }

    /** Evaluates; a variable without a value gets the one nearest to 0. */
    public static Substitution evaluating(Map<Variable, BigInteger> values) {
        return new Substitution(variable -> Integers.of(values.getOrDefault(
                variable, BigInteger.ZERO.max(variable.low()).min(variable.high()))));
    }

    @Override
    public Expression apply(Expression expression) {
        if (expression.operands().isEmpty()) {
            return expression.kind() == Expression.Kind.VARIABLE
                    ? Objects.requireNonNullElse(replacement.apply(expression.variable()), expression)
                    : expression;
        }
        Expression result = done.get(expression);
        if (result == null) {
            List<Expression> operands = new ArrayList<>();
            for (Expression operand : expression.operands()) {
                operands.add(apply(operand));
            }
            result = operands.equals(expression.operands()) ? expression : rebuild(expression, operands);
            done.put(expression, result);
        }
        return result;
    }

    private static Expression rebuild(Expression old, List<Expression> operands) {
        Expression first = operands.get(0);
        return switch (old.kind()) {
            case CONSTANT, VARIABLE -> old;
            case SUM -> Integers.sum(old.number(), operands, old.coefficients());
            case QUOTIENT -> Integers.quotient(first, old.number());
            case REMAINDER -> Integers.remainder(first, old.number());
            case IF -> Integers.choose(first, operands.get(1), operands.get(2));
            case EQUAL -> Logic.equal(first, Integers.of(old.number()));
            case AT_MOST -> Logic.atMost(first, Integers.of(old.number()));
            case NOT -> Logic.not(first);
            case AND -> Logic.all(operands);
            case OR -> Logic.any(operands);
        };
    }
}
