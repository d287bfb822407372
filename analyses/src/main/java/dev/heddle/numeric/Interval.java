package dev.heddle.numeric;

import dev.heddle.model.ScalarType;
import java.math.BigInteger;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The whole numbers from {@code low} to {@code high}. */
public record Interval(BigInteger low, BigInteger high) {
    public static final Interval TRUTH = of(0, 1);

    public static Interval of(long low, long high) {
        return new Interval(BigInteger.valueOf(low), BigInteger.valueOf(high));
    }

    public static Interval of(ScalarType type) {
        return ofWidth(type.bits(), type.isSigned());
    }

    public static Interval ofWidth(int bits, boolean signed) {
        BigInteger count = BigInteger.ONE.shiftLeft(bits);
        BigInteger low = signed ? count.shiftRight(1).negate() : BigInteger.ZERO;
        return new Interval(low, low.add(count).subtract(BigInteger.ONE));
    }

    public static Interval exactly(BigInteger value) {
        return new Interval(value, value);
    }

    /** Divides by a positive number and rounds down. */
    public static BigInteger floor(BigInteger dividend, BigInteger divisor) {
        return dividend.subtract(dividend.mod(divisor)).divide(divisor);
    }

    public boolean isExact() {
        return low.equals(high);
    }

    public boolean isNatural() {
        return low.signum() >= 0;
    }

    public BigInteger count() {
        return high.subtract(low).add(BigInteger.ONE);
    }

    public boolean contains(BigInteger value) {
        return low.compareTo(value) <= 0 && value.compareTo(high) <= 0;
    }

    public boolean covers(Interval other) {
        return low.compareTo(other.low) <= 0 && other.high.compareTo(high) <= 0;
    }

    public boolean isBelow(Interval other) {
        return high.compareTo(other.low) < 0;
    }

    public Interval join(Interval other) {
        return covers(other) ? this : new Interval(low.min(other.low), high.max(other.high));
    }

    /** Null if they have no number in common. */
    public @Nullable Interval meet(Interval other) {
        if (other.covers(this)) {
            return this;
        }
        Interval common = new Interval(low.max(other.low), high.min(other.high));
        return common.low.compareTo(common.high) > 0 ? null : common;
    }

    public Interval plus(Interval other) {
        return new Interval(low.add(other.low), high.add(other.high));
    }

    public Interval minus(Interval other) {
        return new Interval(low.subtract(other.high), high.subtract(other.low));
    }

    public Interval times(BigInteger factor) {
        return map(factor::multiply);
    }

    public Interval dividedBy(BigInteger divisor) {
        return map(dividend -> floor(dividend, divisor));
    }

    /** The results of a function that only rises or only falls. */
    public Interval map(UnaryOperator<BigInteger> monotone) {
        BigInteger one = monotone.apply(low);
        BigInteger other = monotone.apply(high);
        return new Interval(one.min(other), one.max(other));
    }

    /** What its numbers wrap around to in the range of a type. */
    public Interval wrapped(Interval type) {
        if (type.covers(this)) {
            return this;
        }
        BigInteger start = low.subtract(type.low).mod(type.count()).add(type.low);
        Interval moved = new Interval(start, start.add(high).subtract(low));
        return type.covers(moved) ? moved : type;
    }

    @Override
    public String toString() {
        return isExact() ? low.toString() : "[" + low + ", " + high + "]";
    }
}
