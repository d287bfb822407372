package dev.heddle.facts.numeric;

import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;

/** The operators on intervals. */
final class Arithmetic {
    private static final Interval SAFE_FACTORS = new Interval(-(1L << 31), 1L << 31);

    private Arithmetic() {}

    static Interval apply(Operator operator, boolean signed, int bits, Interval left, Interval right) {
        if (left.isExact() && right.isExact()) {
            ScalarType type = signed ? ScalarType.signed(bits) : ScalarType.unsigned(bits);
            return Interval.exactly(
                    operator.resultType(type).bits(),
                    operator.apply(type, type.wrap(left.low()), type.wrap(right.low())));
        }
        boolean plainLeft = signed || left.low() >= 0;
        boolean plainShift = right.isExact() && right.low() >= 0 && right.low() < bits;
        return switch (operator) {
            case ADD -> left.plus(bits, right);
            case SUBTRACT -> left.minus(bits, right);
            case MULTIPLY -> product(bits, left, right);
            case DIVIDE -> plainLeft && right.low() > 0 ? quotient(left, right) : Interval.any(bits);
            case REMAINDER -> right.low() > 0 ? remainder(signed, left, right) : Interval.any(bits);
            case AND -> masked(bits, left, right);
            case OR, XOR -> merged(bits, operator, left, right);
            case SHIFT_LEFT ->
                plainShift ? product(bits, left, Interval.exactly(bits, 1L << right.low())) : Interval.any(bits);
            case SHIFT_RIGHT ->
                plainShift ? shiftedRight(bits, plainLeft, left, (int) right.low()) : Interval.any(bits);
            case EQUAL -> equal(left, right);
            case NOT_EQUAL -> not(equal(left, right));
            case LESS -> less(ordered(bits, signed, left), ordered(bits, signed, right));
            case LESS_OR_EQUAL -> not(less(ordered(bits, signed, right), ordered(bits, signed, left)));
            default -> Interval.any(bits);
        };
    }

    static Interval equal(Interval left, Interval right) {
        return left.meet(right) == null
                ? Interval.FALSE
                : left.isExact() && right.isExact() ? Interval.TRUE : Interval.EITHER;
    }

    static Interval not(Interval truth) {
        return truth.isExact() ? Interval.of(truth.low() == 0) : truth;
    }

    /** Maps values so that signed order on the result is the wanted order; doing it twice maps them back. */
    static Interval ordered(int bits, boolean signed, Interval values) {
        return signed ? values : values.flipped(bits);
    }

    private static Interval less(Interval left, Interval right) {
        return left.high() < right.low()
                ? Interval.TRUE
                : left.low() >= right.high() ? Interval.FALSE : Interval.EITHER;
    }

    private static Interval product(int bits, Interval left, Interval right) {
        if (!SAFE_FACTORS.covers(left) || !SAFE_FACTORS.covers(right)) {
            return Interval.any(bits);
        }
        return between(left.low() * right.low(), left.low() * right.high())
                .join(between(left.high() * right.low(), left.high() * right.high()))
                .truncate(bits);
    }

    private static Interval quotient(Interval left, Interval divisor) {
        return between(left.low() / divisor.low(), left.low() / divisor.high())
                .join(between(left.high() / divisor.low(), left.high() / divisor.high()));
    }

    private static Interval remainder(boolean signed, Interval left, Interval divisor) {
        long most = divisor.high() - 1;
        if (left.low() < 0) {
            return new Interval(signed ? -most : 0, most);
        }
        return left.high() < divisor.low() ? left : new Interval(0, Math.min(left.high(), most));
    }

    private static Interval masked(int bits, Interval left, Interval right) {
        if (left.low() < 0 && right.low() < 0) {
            return Interval.any(bits);
        }
        return new Interval(
                0,
                Math.min(
                        left.low() < 0 ? Long.MAX_VALUE : left.high(),
                        right.low() < 0 ? Long.MAX_VALUE : right.high()));
    }

    private static Interval merged(int bits, Operator operator, Interval left, Interval right) {
        if (left.low() < 0 || right.low() < 0) {
            return Interval.any(bits);
        }
        return new Interval(
                operator == Operator.OR ? Math.max(left.low(), right.low()) : 0,
                -1L >>> Long.numberOfLeadingZeros(left.high() | right.high()));
    }

    private static Interval shiftedRight(int bits, boolean keepsSign, Interval values, int distance) {
        return keepsSign || distance == 0
                ? new Interval(values.low() >> distance, values.high() >> distance)
                : new Interval(0, Interval.any(bits).high() >> (distance - 1));
    }

    private static Interval between(long one, long other) {
        return new Interval(Math.min(one, other), Math.max(one, other));
    }
}
