package dev.heddle.terms.integer;

import dev.heddle.model.ScalarType;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values that an integer expression can have, by the bounds of its variables. */
public record Interval(BigInteger low, BigInteger high) {
    public static final Interval TRUTH = of(0, 1);

    public static Interval of(long low, long high) {
        return new Interval(BigInteger.valueOf(low), BigInteger.valueOf(high));
    }

    public static Interval of(ScalarType type) {
        BigInteger count = BigInteger.ONE.shiftLeft(type.bits());
        BigInteger low = type.isSigned() ? count.shiftRight(1).negate() : BigInteger.ZERO;
        return new Interval(low, low.add(count).subtract(BigInteger.ONE));
    }

    static Interval of(
            Expression.Kind kind,
            BigInteger number,
            @Nullable Variable variable,
            List<Expression> operands,
            List<BigInteger> coefficients) {
        if (variable != null) {
            return new Interval(variable.low(), variable.high());
        }
        return switch (kind) {
            case CONSTANT, SUM -> {
                BigInteger low = number;
                BigInteger high = number;
                for (int index = 0; index < operands.size(); index++) {
                    BigInteger one = operands.get(index).range().low.multiply(coefficients.get(index));
                    BigInteger other = operands.get(index).range().high.multiply(coefficients.get(index));
                    low = low.add(one.min(other));
                    high = high.add(one.max(other));
                }
                yield new Interval(low, high);
            }
            case QUOTIENT -> operands.get(0).range().dividedBy(number);
            case REMAINDER -> new Interval(BigInteger.ZERO, number.subtract(BigInteger.ONE));
            case IF -> {
                Interval one = operands.get(1).range();
                Interval other = operands.get(2).range();
                yield new Interval(one.low.min(other.low), one.high.max(other.high));
            }
            default -> TRUTH;
        };
    }

    Interval dividedBy(BigInteger divisor) {
        return new Interval(floor(low, divisor), floor(high, divisor));
    }

    BigInteger count() {
        return high.subtract(low).add(BigInteger.ONE);
    }

    public boolean contains(BigInteger value) {
        return low.compareTo(value) <= 0 && value.compareTo(high) <= 0;
    }

    boolean contains(Interval other) {
        return contains(other.low) && contains(other.high);
    }

    static BigInteger floor(BigInteger dividend, BigInteger divisor) {
        return dividend.subtract(dividend.mod(divisor)).divide(divisor);
    }
}
