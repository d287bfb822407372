package dev.heddle.terms.integer;

import dev.heddle.graph.Graphs;
import dev.heddle.numeric.Interval;
import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable term or formula of linear integer arithmetic, made by {@link Integers} and {@link Logic}. Expressions
 * share their parts, so walk them with a memo. They are compared by a 128-bit hash of their structure.
 */
public final class Expression implements Comparable<Expression> {
    /** What a node means; {@code n} is its {@link #number}. */
    public enum Kind {
        /** {@code n}. */
        CONSTANT,
        VARIABLE,
        /** {@code n} plus each operand times its coefficient. */
        SUM,
        /** The operand divided by {@code n > 0}, rounded down. */
        QUOTIENT,
        /** The operand modulo {@code n > 0}, never negative. */
        REMAINDER,
        /** A formula and two integers. */
        IF,
        /** The operand equals {@code n}. */
        EQUAL,
        /** The operand is at most {@code n}. */
        AT_MOST,
        NOT,
        /** True if it has no operands. */
        AND,
        /** False if it has no operands. */
        OR
    }

    private final Kind kind;
    private final BigInteger number;
    private final @Nullable Variable variable;
    private final List<Expression> operands;
    private final List<BigInteger> coefficients;
    private final Interval range;
    private long first = 0x243F6A8885A308D3L;
    private long second = 0x13198A2E03707344L;

    /** The range is worked out from the parts, unless a tighter one is {@code known}. */
    Expression(
            Kind kind,
            BigInteger number,
            @Nullable Variable variable,
            List<Expression> operands,
            List<BigInteger> coefficients,
            @Nullable Interval known) {
        this.kind = kind;
        this.number = number;
        this.variable = variable;
        this.operands = List.copyOf(operands);
        this.coefficients = List.copyOf(coefficients);
        range = known != null
                ? known
                : switch (kind) {
                    case VARIABLE ->
                        new Interval(Objects.requireNonNull(variable).low(), variable.high());
                    case CONSTANT, SUM -> {
                        Interval sum = Interval.exactly(number);
                        for (int index = 0; index < operands.size(); index++) {
                            sum = sum.plus(operands.get(index).range.times(coefficients.get(index)));
                        }
                        yield sum;
                    }
                    case QUOTIENT -> operands.get(0).range.dividedBy(number);
                    case REMAINDER -> new Interval(BigInteger.ZERO, number.subtract(BigInteger.ONE));
                    case IF -> operands.get(1).range.join(operands.get(2).range);
                    case EQUAL, AT_MOST, NOT, AND, OR -> Interval.TRUTH;
                };
        kind.name().chars().forEach(this::mix);
        mix(number);
        mix(operands.size());
        coefficients.forEach(this::mix);
        for (Expression operand : operands) {
            mix(operand.first);
            mix(operand.second);
        }
        if (variable != null) {
            variable.name().chars().forEach(this::mix);
        }
    }

    static Expression of(Variable variable) {
        return new Expression(Kind.VARIABLE, BigInteger.ZERO, variable, List.of(), List.of(), null);
    }

    static Expression of(Kind kind, BigInteger number, List<Expression> operands) {
        return new Expression(kind, number, null, operands, List.of(), null);
    }

    public Kind kind() {
        return kind;
    }

    public BigInteger number() {
        return number;
    }

    public Variable variable() {
        return Objects.requireNonNull(variable);
    }

    public List<Expression> operands() {
        return operands;
    }

    public Expression operand(int index) {
        return operands.get(index);
    }

    /** For a sum, one for each operand. */
    public List<BigInteger> coefficients() {
        return coefficients;
    }

    public boolean isConstant() {
        return kind == Kind.CONSTANT;
    }

    public boolean isTrue() {
        return kind == Kind.AND && operands.isEmpty();
    }

    public boolean isFalse() {
        return kind == Kind.OR && operands.isEmpty();
    }

    /** The formulas of which this one is the conjunction. */
    public List<Expression> conjuncts() {
        return kind == Kind.AND ? operands : List.of(this);
    }

    /** Its variables, inputs too. */
    public Set<Variable> variables() {
        return variablesOf(List.of(this));
    }

    public static Set<Variable> variablesOf(Collection<Expression> expressions) {
        Set<Variable> found = new LinkedHashSet<>();
        for (Expression part : Graphs.<Expression>reachable(expressions, whole -> whole.operands)) {
            if (part.variable != null) {
                found.add(part.variable);
            }
        }
        return found;
    }

    /** The same expression, known to have a tighter range than its parts show. */
    Expression within(Interval known) {
        return new Expression(kind, number, variable, operands, coefficients, known);
    }

    public Interval range() {
        return range;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Expression that && first == that.first && second == that.second;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(first);
    }

    @Override
    public int compareTo(Expression other) {
        return first != other.first ? Long.compare(first, other.first) : Long.compare(second, other.second);
    }

    /** In C's notation, cut short if it is very long. */
    @Override
    public String toString() {
        return Notation.of(this);
    }

    private void mix(BigInteger value) {
        mix(value.bitLength());
        for (int shift = 0; shift <= value.bitLength(); shift += Long.SIZE) {
            mix(value.shiftRight(shift).longValue());
        }
    }

    private void mix(long value) {
        long one = scramble(first ^ value);
        long two = scramble(second + one);
        second = two ^ first;
        first = one + two + 0x9E3779B97F4A7C15L;
    }

    private static long scramble(long value) {
        long mixed = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 31);
    }
}
