package dev.heddle.terms.integer;

import dev.heddle.model.AddressSpace;
import dev.heddle.model.Expr;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import dev.heddle.numeric.Interval;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * C's operations on mathematical integers. Unsigned results and conversions wrap around; signed overflow is assumed
 * not to happen; what is not linear gets any value of its type.
 */
public final class MachineArithmetic {
    /** Objects of unknown size lie at multiples of this, beyond every machine address, so that they never overlap. */
    public static final BigInteger FAR_ADDRESS = BigInteger.ONE.shiftLeft(72);

    private static final int MAX_CASES = 8;
    private static final Set<Operator> COMMUTATIVE =
            EnumSet.of(Operator.MULTIPLY, Operator.AND, Operator.OR, Operator.XOR);

    private final VariablePool pool;
    private final boolean farAddresses;
    private final BiConsumer<Expression, String> approximation;

    /** Tells {@code approximation} when a result may not be the machine's, and why. */
    public MachineArithmetic(VariablePool pool, boolean farAddresses, BiConsumer<Expression, String> approximation) {
        this.pool = pool;
        this.farAddresses = farAddresses;
        this.approximation = approximation;
    }

    public static Interval rangeOf(ScalarType type, boolean farAddresses) {
        return farAddresses && type.isPointer()
                ? new Interval(BigInteger.ZERO, FAR_ADDRESS.shiftLeft(32))
                : Interval.of(type);
    }

    public static Expression constant(ScalarType type, long bits) {
        return Integers.of(new BigInteger(type.format(type.wrap(bits))));
    }

    public Expression anyValue(ScalarType type) {
        return pool.input(rangeOf(type, farAddresses)).value();
    }

    public Expression unknown(ScalarType type, String cause) {
        approximation.accept(Logic.TRUE, cause);
        return anyValue(type);
    }

    public Expression convert(Expression value, ScalarType from, ScalarType to) {
        if (rangeOf(to, farAddresses).covers(rangeOf(from, farAddresses))) {
            return value;
        }
        Expression far = from.isPointer() ? Logic.atMost(Integers.of(FAR_ADDRESS), value) : Logic.FALSE;
        if (far.isFalse()) {
            return wrap(value, to);
        }
        approximation.accept(far, "the address of an object of unknown size is used as a number");
        return Integers.choose(far, anyValue(to), wrap(value, to));
    }

    /** The value of an expression, given those of its registers and the addresses of globals. */
    public Expression translate(
            Expr expr,
            Function<Expr.Register, Expression> registers,
            Function<Expr.GlobalAddress, Expression> globals) {
        List<Expression> operands = expr.operands().stream()
                .map(operand -> translate(operand, registers, globals))
                .toList();
        if (expr instanceof Expr.Register register) {
            return registers.apply(register);
        } else if (expr instanceof Expr.Constant constant) {
            return constant(constant.type(), constant.value());
        } else if (expr instanceof Expr.GlobalAddress global) {
            return globals.apply(global);
        } else if (expr instanceof Expr.ProcedureAddress procedure) {
            return Integers.of(AddressSpace.ofProcedure(procedure.procedure()));
        } else if (expr instanceof Expr.Binary binary) {
            return apply(binary.operator(), binary.left().type(), operands.get(0), operands.get(1));
        } else if (expr instanceof Expr.Convert convert) {
            return convert(operands.get(0), convert.operand().type(), convert.type());
        } else if (expr instanceof Expr.Offset offset) {
            return Integers.plus(operands.get(0), Integers.times(BigInteger.valueOf(offset.stride()), operands.get(1)));
        }
        return Integers.choose(Logic.nonZero(operands.get(0)), operands.get(1), operands.get(2));
    }

    public Expression apply(Operator operator, ScalarType type, Expression left, Expression right) {
        if (operator.isComparison()) {
            return Integers.indicator(
                    switch (operator) {
                        case EQUAL -> Logic.equal(left, right);
                        case NOT_EQUAL -> Logic.not(Logic.equal(left, right));
                        case LESS -> Logic.less(left, right);
                        default -> Logic.atMost(left, right);
                    });
        } else if (type.isPointer() && farAddresses) {
            return unknown(type, "arithmetic on an address");
        } else if (left.isConstant() && right.isConstant()) {
            return constant(
                    type,
                    operator.apply(
                            type, left.number().longValue(), right.number().longValue()));
        } else if (operator.isFloating()) {
            return unknown(type, "the result of floating-point arithmetic is left open");
        } else if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
            return result(operator == Operator.ADD ? Integers.plus(left, right) : Integers.minus(left, right), type);
        } else if (right.isConstant()) {
            return withConstant(operator, type, left, right.number());
        } else if (left.isConstant() && COMMUTATIVE.contains(operator)) {
            return withConstant(operator, type, right, left.number());
        } else if (hasFewValues(right)) {
            return byCases(right, value -> apply(operator, type, left, value));
        } else if (hasFewValues(left) && COMMUTATIVE.contains(operator)) {
            return apply(operator, type, right, left);
        }
        Expression any = unknown(type, "the result of " + operator.symbol() + " on two variables is left open");
        if (operator != Operator.REMAINDER) {
            return any;
        }
        Expression positive = Logic.and(Logic.atMost(Integers.ZERO, left), Logic.less(Integers.ZERO, right));
        Expression possible = Logic.and(Logic.atMost(Integers.ZERO, any), Logic.less(any, right));
        return Integers.choose(
                Logic.and(positive, Logic.less(left, right)),
                left,
                Integers.choose(Logic.implies(positive, possible), any, Integers.ZERO));
    }

    private Expression withConstant(Operator operator, ScalarType type, Expression left, BigInteger right) {
        Expression both = Integers.plus(left, Integers.of(right));
        boolean shiftsOut = right.signum() < 0 || right.compareTo(BigInteger.valueOf(type.bits())) >= 0;
        return switch (operator) {
            case MULTIPLY -> result(Integers.times(right, left), type);
            case DIVIDE, REMAINDER ->
                right.signum() == 0 ? unknown(type, "a division by zero") : divide(operator, left, right);
            case AND -> mask(left, right, type);
            case OR -> Integers.minus(both, mask(left, right, type));
            case XOR -> Integers.minus(both, Integers.times(BigInteger.TWO, mask(left, right, type)));
            case SHIFT_LEFT -> shiftsOut ? Integers.ZERO : wrap(Integers.times(power(right.intValue()), left), type);
            case SHIFT_RIGHT -> Integers.quotient(left, power(shiftsOut ? type.bits() : right.intValue()));
            default -> throw new IllegalArgumentException(operator + " is linear");
        };
    }

    /** C rounds towards zero. */
    private static Expression divide(Operator operator, Expression dividend, BigInteger divisor) {
        BigInteger minusOne = BigInteger.ONE.negate();
        UnaryOperator<Expression> ofNatural = value -> operator == Operator.REMAINDER
                ? Integers.remainder(value, divisor.abs())
                : Integers.times(BigInteger.valueOf(divisor.signum()), Integers.quotient(value, divisor.abs()));
        return Integers.choose(
                Logic.atMost(Integers.ZERO, dividend),
                ofNatural.apply(dividend),
                Integers.times(minusOne, ofNatural.apply(Integers.times(minusOne, dividend))));
    }

    /** Adds up the runs of bits that the mask keeps; a negative mask, and all ones, keeps every higher bit. */
    private static Expression mask(Expression value, BigInteger mask, ScalarType type) {
        if (mask.signum() < 0 || (!type.isSigned() && mask.testBit(type.bits() - 1))) {
            BigInteger dropped = mask.not().and(power(type.bits()).subtract(BigInteger.ONE));
            return Integers.minus(value, mask(value, dropped, type));
        }
        Expression sum = Integers.ZERO;
        for (BigInteger rest = mask; rest.signum() > 0; ) {
            int from = rest.getLowestSetBit();
            int to = rest.add(power(from)).getLowestSetBit();
            sum = Integers.plus(sum, Integers.times(power(from), bits(value, from, to - from)));
            rest = rest.shiftRight(to).shiftLeft(to);
        }
        return sum;
    }

    public static Expression bits(Expression value, int from, int count) {
        return Integers.remainder(Integers.quotient(value, power(from)), power(count));
    }

    public static BigInteger power(int exponent) {
        return BigInteger.ONE.shiftLeft(exponent);
    }

    public static Expression wrap(Expression value, ScalarType type) {
        Interval range = Interval.of(type);
        Expression low = Integers.of(range.low());
        return Integers.plus(Integers.remainder(Integers.minus(value, low), range.count()), low);
    }

    private Expression result(Expression exact, ScalarType type) {
        if (!type.isSigned() || type.bits() < ScalarType.INT.bits()) {
            return wrap(exact, type);
        }
        Interval range = Interval.of(type);
        approximation.accept(
                Logic.or(Logic.less(exact, Integers.of(range.low())), Logic.less(Integers.of(range.high()), exact)),
                "signed arithmetic overflows");
        return exact;
    }

    private static Expression byCases(Expression operand, UnaryOperator<Expression> result) {
        Interval range = operand.range();
        Expression cases = result.apply(Integers.of(range.low()));
        for (BigInteger value = range.low().add(BigInteger.ONE);
                range.contains(value);
                value = value.add(BigInteger.ONE)) {
            cases = Integers.choose(Logic.equal(operand, Integers.of(value)), result.apply(Integers.of(value)), cases);
        }
        return cases;
    }

    private static boolean hasFewValues(Expression operand) {
        return operand.range().count().compareTo(BigInteger.valueOf(MAX_CASES)) <= 0;
    }
}
