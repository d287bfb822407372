package dev.heddle.facts.numeric;

import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import dev.heddle.numeric.Interval;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;

/** The operators on intervals of bit-vectors. Bits are read as a signed number, except that one bit is 0 or 1. */
public final class Arithmetic {
    static final Interval FALSE = Interval.of(0, 0);
    static final Interval TRUE = Interval.of(1, 1);

    private static final List<Interval> WIDTHS = IntStream.rangeClosed(1, Long.SIZE)
            .mapToObj(bits -> Interval.ofWidth(bits, bits > 1))
            .toList();

    private Arithmetic() {}

    /** Every value of a width. */
    public static Interval any(int bits) {
        return WIDTHS.get(bits - 1);
    }

    /** The one value that has the low bits of {@code value}. */
    public static Interval exactly(int bits, long value) {
        int unused = Long.SIZE - bits;
        return bits == 1 ? truth((value & 1) == 1) : Interval.exactly(BigInteger.valueOf(value << unused >> unused));
    }

    static Interval truth(boolean truth) {
        return truth ? TRUE : FALSE;
    }

    static Interval apply(Operator operator, boolean signed, int bits, Interval left, Interval right) {
        if (left.isExact() && right.isExact()) {
            ScalarType type = signed ? ScalarType.signed(bits) : ScalarType.unsigned(bits);
            return exactly(
                    operator.resultType(type).bits(),
                    operator.apply(
                            type,
                            type.wrap(left.low().longValue()),
                            type.wrap(right.low().longValue())));
        }
        Interval any = any(bits);
        boolean plainLeft = signed || left.isNatural();
        boolean positive = right.low().signum() > 0;
        boolean plainShift = right.isExact() && right.isNatural() && right.low().longValue() < bits;
        int distance = right.low().intValue();
        return switch (operator) {
            case ADD -> left.plus(right).wrapped(any);
            case SUBTRACT -> left.minus(right).wrapped(any);
            case MULTIPLY ->
                left.times(right.low()).join(left.times(right.high())).wrapped(any);
            case DIVIDE ->
                plainLeft && positive
                        ? left.map(value -> value.divide(right.low()))
                                .join(left.map(value -> value.divide(right.high())))
                        : any;
            case REMAINDER -> positive ? remainder(signed, left, right) : any;
            case AND -> masked(any, left, right);
            case OR, XOR -> left.isNatural() && right.isNatural() ? merged(operator, left, right) : any;
            case SHIFT_LEFT ->
                plainShift ? left.map(value -> value.shiftLeft(distance)).wrapped(any) : any;
            case SHIFT_RIGHT ->
                plainShift
                        ? (signed ? left : unsigned(bits, left))
                                .map(value -> value.shiftRight(distance))
                                .wrapped(any)
                        : any;
            case EQUAL -> equal(left, right);
            case NOT_EQUAL -> not(equal(left, right));
            case LESS -> less(ordered(bits, signed, left), ordered(bits, signed, right));
            case LESS_OR_EQUAL -> not(less(ordered(bits, signed, right), ordered(bits, signed, left)));
            default -> any;
        };
    }

    static Interval equal(Interval left, Interval right) {
        return left.meet(right) == null ? FALSE : left.isExact() && right.isExact() ? TRUE : Interval.TRUTH;
    }

    static Interval not(Interval truth) {
        return truth.isExact() ? truth(truth.equals(FALSE)) : truth;
    }

    /** For unsigned order it flips the sign bit, so that signed order is the wanted one. Doing it twice maps back. */
    static Interval ordered(int bits, boolean signed, Interval values) {
        return signed ? values : values.map(any(bits).low()::add).wrapped(any(bits));
    }

    /** The same bits read as an unsigned number. */
    static Interval unsigned(int bits, Interval values) {
        return values.isNatural() ? values : values.wrapped(Interval.ofWidth(bits, false));
    }

    /** A bound that moves goes to the end of the type; a lower one stops at 0 first, which keeps unsigned values small. */
    static Interval widen(int bits, Interval old, Interval next) {
        return new Interval(
                next.low().compareTo(old.low()) >= 0
                        ? old.low()
                        : next.isNatural() ? BigInteger.ZERO : any(bits).low(),
                next.high().compareTo(old.high()) <= 0 ? old.high() : any(bits).high());
    }

    private static Interval less(Interval left, Interval right) {
        return left.isBelow(right) ? TRUE : left.low().compareTo(right.high()) >= 0 ? FALSE : Interval.TRUTH;
    }

    private static Interval remainder(boolean signed, Interval left, Interval divisor) {
        BigInteger most = divisor.high().subtract(BigInteger.ONE);
        if (!left.isNatural()) {
            return new Interval(signed ? most.negate() : BigInteger.ZERO, most);
        }
        return left.isBelow(divisor)
                ? left
                : new Interval(BigInteger.ZERO, left.high().min(most));
    }

    private static Interval masked(Interval any, Interval left, Interval right) {
        return left.isNatural() || right.isNatural()
                ? new Interval(
                        BigInteger.ZERO,
                        (left.isNatural() ? left : any).high().min((right.isNatural() ? right : any).high()))
                : any;
    }

    private static Interval merged(Operator operator, Interval left, Interval right) {
        return new Interval(
                operator == Operator.OR ? left.low().max(right.low()) : BigInteger.ZERO,
                Interval.ofWidth(left.high().or(right.high()).bitLength(), false)
                        .high());
    }
}
