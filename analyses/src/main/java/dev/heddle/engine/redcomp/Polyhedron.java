package dev.heddle.engine.redcomp;

import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The linear constraints of the one case of each expression that some values select. Variables and quotients are its
 * dimensions.
 */
final class Polyhedron {
    private final Substitution values;
    private final Set<Expression> rows = new LinkedHashSet<>();
    private final Map<Expression, Expression> linear = new HashMap<>();
    private final Set<Expression> decided = new HashSet<>();

    Polyhedron(Map<Variable, BigInteger> point) {
        values = Substitution.evaluating(point);
    }

    /** Linear terms that are at least 0. */
    List<Expression> rows() {
        return List.copyOf(rows);
    }

    /** Adds enough constraints for the formula to have the truth value that it has at the point. */
    void decide(Expression formula) {
        if (!decided.add(formula)) {
            return;
        }
        boolean truth = values.apply(formula).isTrue();
        switch (formula.kind()) {
            case NOT -> decide(formula.operand(0));
            case AND, OR -> {
                boolean needsAll = truth == (formula.kind() == Expression.Kind.AND);
                formula.operands().stream()
                        .filter(operand -> values.apply(operand).isTrue() == truth)
                        .limit(needsAll ? Long.MAX_VALUE : 1)
                        .forEach(this::decide);
            }
            default -> {
                Expression excess = Integers.minus(linear(formula.operand(0)), Integers.of(formula.number()));
                int sign = values.apply(formula.operand(0)).number().compareTo(formula.number());
                if (sign > 0) {
                    add(Integers.plus(excess, -1));
                } else {
                    add(Integers.minus(truth ? Integers.ZERO : Integers.of(-1), excess));
                }
                if (truth && formula.kind() == Expression.Kind.EQUAL) {
                    add(excess);
                }
            }
        }
    }

    /** A linear term that equals the expression within the polyhedron. */
    Expression linear(Expression term) {
        Expression result = linear.get(term);
        if (result == null) {
            result = switch (term.kind()) {
                case SUM ->
                    Integers.sum(
                            term.number(),
                            term.operands().stream().map(this::linear).toList(),
                            term.coefficients());
                case IF -> {
                    decide(term.operand(0));
                    yield linear(term.operand(values.apply(term.operand(0)).isTrue() ? 1 : 2));
                }
                case QUOTIENT, REMAINDER -> divide(term);
                default -> term;
            };
            linear.put(term, result);
        }
        return result;
    }

    private Expression divide(Expression term) {
        Expression dividend = linear(term.operand(0));
        Expression quotient = Variable.unbounded("quotient:" + linear.size()).value();
        Expression remainder = Integers.minus(dividend, Integers.times(term.number(), quotient));
        add(remainder);
        add(Integers.minus(Integers.of(term.number().subtract(BigInteger.ONE)), remainder));
        return term.kind() == Expression.Kind.QUOTIENT ? quotient : remainder;
    }

    void add(Expression row) {
        if (!row.isConstant()) {
            rows.add(row);
        }
    }
}
