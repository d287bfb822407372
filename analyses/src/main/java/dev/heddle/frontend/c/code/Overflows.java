package dev.heddle.frontend.c.code;

import dev.heddle.model.Checks;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Failure;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Undefined;
import dev.heddle.numeric.Interval;

/**
 * The conditions under which signed arithmetic overflows. Each means the same with machine words as with mathematical integers, so an
 * engine that assumes that nothing overflows can still decide them.
 */
public final class Overflows {
    private static final ScalarType WIDE = ScalarType.signed(Long.SIZE);

    private Overflows() {}

    /** Whether the program's own arithmetic is checked here. The library's is not the user's fault. */
    public static boolean areChecked(Code code) {
        return code.features().aim() == Checks.Aim.OVERFLOW && !code.isPinned();
    }

    public static boolean arePossible(Operator operator, ScalarType type) {
        return type.isSigned()
                && switch (operator) {
                    case ADD, SUBTRACT, MULTIPLY, SHIFT_LEFT, DIVIDE, REMAINDER -> true;
                    default -> false;
                };
    }

    /** Belongs after the checks of a divisor and of a shift's distance. A division that overflows traps, so it ends any run. */
    public static void check(Code code, Operator operator, Expr left, Expr right, String text) {
        if (!arePossible(operator, left.type())) {
            return;
        }
        if (areChecked(code)) {
            report(code, condition(operator, left, right), text);
        } else if (operator == Operator.DIVIDE || operator == Operator.REMAINDER) {
            code.check(Exprs.not(condition(operator, left, right)), Undefined.DIVISION_OVERFLOW.deadEnd());
        }
    }

    public static void report(Code code, Expr overflows, String text) {
        code.failIf(overflows, Failure.OVERFLOW, "signed overflow in " + text);
    }

    /** When the operation on two values of a signed type overflows. */
    public static Expr condition(Operator operator, Expr left, Expr right) {
        Expr least = Exprs.like(left, Interval.of(left.type()).low().longValue());
        Expr most = Exprs.like(left, Interval.of(left.type()).high().longValue());
        if (operator == Operator.DIVIDE || operator == Operator.REMAINDER) {
            return Exprs.and(Exprs.binary(Operator.EQUAL, left, least), Exprs.equal(right, -1));
        } else if (operator == Operator.SHIFT_LEFT) {
            return isOutside(
                    left,
                    Exprs.binary(Operator.SHIFT_RIGHT, least, right),
                    Exprs.binary(Operator.SHIFT_RIGHT, most, right));
        } else if (Interval.of(left.type()).covers(results(operator, rangeOf(left), rangeOf(right)))) {
            return Constant.FALSE;
        } else if (left instanceof Constant || right instanceof Constant) {
            return withConstant(operator, left, right);
        } else if (left.type().bits() < Long.SIZE) {
            Expr exact = Exprs.binary(operator, Exprs.convert(left, WIDE), Exprs.convert(right, WIDE));
            return isOutside(exact, Exprs.convert(least, WIDE), Exprs.convert(most, WIDE));
        } else if (operator == Operator.MULTIPLY) {
            Expr back = Exprs.binary(Operator.DIVIDE, Exprs.wrapping(Exprs.binary(operator, left, right)), left);
            return Exprs.select(
                    Exprs.equal(left, -1),
                    Exprs.binary(Operator.EQUAL, right, least),
                    Exprs.and(Exprs.truth(left), Exprs.binary(Operator.NOT_EQUAL, back, right)));
        }
        Operator inverse = operator == Operator.ADD ? Operator.SUBTRACT : Operator.ADD;
        Expr tooLow = Exprs.less(left, Exprs.binary(inverse, least, right));
        Expr tooHigh = Exprs.less(Exprs.binary(inverse, most, right), left);
        return operator == Operator.ADD
                ? Exprs.select(Exprs.less(right, 0), tooLow, tooHigh)
                : Exprs.select(Exprs.less(right, 0), tooHigh, tooLow);
    }

    /** Compares the other operand with constants, which searches and solvers do best. */
    private static Expr withConstant(Operator operator, Expr left, Expr right) {
        boolean isLeftFixed = left instanceof Constant;
        Expr operand = isLeftFixed ? right : left;
        Interval fixed = rangeOf(isLeftFixed ? left : right);
        Interval type = Interval.of(left.type());
        Interval safe = switch (operator) {
            case ADD -> type.minus(fixed);
            case SUBTRACT -> isLeftFixed ? fixed.minus(type) : type.plus(fixed);
            default -> type.map(bound -> bound.divide(fixed.low()));
        };
        return Exprs.isOutside(operand, safe);
    }

    private static Expr isOutside(Expr value, Expr least, Expr most) {
        return Exprs.or(Exprs.less(value, least), Exprs.less(most, value));
    }

    private static Interval results(Operator operator, Interval left, Interval right) {
        return switch (operator) {
            case ADD -> left.plus(right);
            case SUBTRACT -> left.minus(right);
            default -> left.times(right.low()).join(left.times(right.high()));
        };
    }

    private static Interval rangeOf(Expr value) {
        Interval type = Interval.of(value.type());
        if (value instanceof Constant constant) {
            return Interval.of(constant.value(), constant.value());
        }
        return value instanceof Expr.Convert convert
                ? Interval.of(convert.operand().type()).wrapped(type)
                : type;
    }
}
