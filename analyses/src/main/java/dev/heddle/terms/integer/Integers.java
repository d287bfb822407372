package dev.heddle.terms.integer;

import dev.heddle.numeric.Interval;
import dev.heddle.terms.integer.Expression.Kind;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Makes simplified integer expressions. Nothing wraps around. */
public final class Integers {
    public static final Expression ZERO = of(0);
    public static final Expression ONE = of(1);

    private Integers() {}

    public static Expression of(long number) {
        return of(BigInteger.valueOf(number));
    }

    public static Expression of(BigInteger number) {
        return Expression.of(Kind.CONSTANT, number, List.of());
    }

    public static Expression plus(Expression left, Expression right) {
        return sum(BigInteger.ZERO, List.of(left, right), List.of(BigInteger.ONE, BigInteger.ONE));
    }

    public static Expression plus(Expression left, long right) {
        return plus(left, of(right));
    }

    public static Expression minus(Expression left, Expression right) {
        return sum(BigInteger.ZERO, List.of(left, right), List.of(BigInteger.ONE, BigInteger.ONE.negate()));
    }

    public static Expression times(BigInteger factor, Expression operand) {
        return sum(BigInteger.ZERO, List.of(operand), List.of(factor));
    }

    /** The constant plus each operand times its coefficient. */
    public static Expression sum(BigInteger constant, List<Expression> operands, List<BigInteger> coefficients) {
        Map<Expression, BigInteger> terms = new TreeMap<>();
        BigInteger total = constant;
        for (int index = 0; index < operands.size(); index++) {
            Expression operand = operands.get(index);
            BigInteger factor = coefficients.get(index);
            if (operand.isConstant() || operand.kind() == Kind.SUM) {
                total = total.add(factor.multiply(operand.number()));
                for (int inner = 0; inner < operand.operands().size(); inner++) {
                    terms.merge(
                            operand.operand(inner),
                            factor.multiply(operand.coefficients().get(inner)),
                            BigInteger::add);
                }
            } else {
                terms.merge(operand, factor, BigInteger::add);
            }
        }
        terms.values().removeIf(coefficient -> coefficient.signum() == 0);
        List<Expression> atoms = List.copyOf(terms.keySet());
        if (atoms.isEmpty()) {
            return of(total);
        }
        return total.signum() == 0 && atoms.size() == 1 && terms.containsValue(BigInteger.ONE)
                ? atoms.get(0)
                : new Expression(Kind.SUM, total, null, atoms, List.copyOf(terms.values()), null);
    }

    /** Divides by a positive number and rounds down. */
    public static Expression quotient(Expression dividend, BigInteger divisor) {
        Interval range = dividend.range().dividedBy(divisor);
        if (range.isExact()) {
            return of(range.low());
        }
        return divisor.equals(BigInteger.ONE) ? dividend : Expression.of(Kind.QUOTIENT, divisor, List.of(dividend));
    }

    /** What {@link #quotient} leaves. Solvers are much better at a case split, so it is one where few will do. */
    public static Expression remainder(Expression dividend, BigInteger divisor) {
        Interval periods = dividend.range().dividedBy(divisor);
        if (dividend.kind() == Kind.SUM
                && dividend.coefficients().stream()
                        .allMatch(factor -> factor.mod(divisor).signum() == 0)) {
            return of(dividend.number().mod(divisor));
        } else if (periods.count().compareTo(BigInteger.valueOf(3)) > 0) {
            return divisor.equals(BigInteger.ONE) ? ZERO : Expression.of(Kind.REMAINDER, divisor, List.of(dividend));
        }
        Expression result = minus(dividend, of(periods.low().multiply(divisor)));
        for (BigInteger period = periods.low().add(BigInteger.ONE);
                periods.contains(period);
                period = period.add(BigInteger.ONE)) {
            Expression start = of(period.multiply(divisor));
            result = choose(Logic.less(dividend, start), result, minus(dividend, start));
        }
        return result.kind() == Kind.IF
                ? result.within(new Interval(BigInteger.ZERO, divisor.subtract(BigInteger.ONE)))
                : result;
    }

    public static Expression choose(Expression condition, Expression ifTrue, Expression ifFalse) {
        if (condition.isTrue() || ifTrue.equals(ifFalse)) {
            return ifTrue;
        } else if (condition.isFalse()) {
            return ifFalse;
        }
        return condition.kind() == Kind.NOT
                ? choose(condition.operand(0), ifFalse, ifTrue)
                : Expression.of(Kind.IF, BigInteger.ZERO, List.of(condition, ifTrue, ifFalse));
    }

    /** 1 if the formula is true, and otherwise 0. */
    public static Expression indicator(Expression formula) {
        return choose(formula, ONE, ZERO);
    }
}
