package dev.heddle.terms.integer;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An integer variable, known by its name. Expressions are simplified on the assumption that it lies between its
 * bounds. That holds in every run without signed overflow; a solver has to be told so for inputs, and may be for others.
 *
 * @param input whether it is no part of the state, and gets any value anew each time that an edge is taken
 */
public record Variable(String name, BigInteger low, BigInteger high, boolean input) implements Comparable<Variable> {
    /** Stands for no bound. */
    public static final BigInteger FAR = BigInteger.ONE.shiftLeft(256);

    public static Variable unbounded(String name) {
        return new Variable(name, FAR.negate(), FAR, false);
    }

    /** A copy, such as the value after a step. */
    public Variable withSuffix(String suffix) {
        return new Variable(name + suffix, low, high, input);
    }

    public Expression value() {
        return low.equals(high) ? Integers.of(low) : Expression.of(this);
    }

    /** That it lies between its bounds, in a form that is not simplified away. */
    public Expression inRange() {
        List<Expression> bounds = new ArrayList<>();
        if (low.abs().compareTo(FAR) < 0) {
            bounds.add(Logic.not(Expression.of(
                    Expression.Kind.AT_MOST, low.subtract(BigInteger.ONE), List.of(Expression.of(this)))));
        }
        if (high.compareTo(FAR) < 0) {
            bounds.add(Expression.of(Expression.Kind.AT_MOST, high, List.of(Expression.of(this))));
        }
        return Logic.all(bounds);
    }

    /** The guard with the bounds that solvers are told: all but those of signed words, which would only mislead them. */
    public static Expression bounding(Expression guard, Collection<Expression> values) {
        List<Expression> parts = new ArrayList<>(values);
        parts.add(guard);
        Stream<Expression> bounds = Expression.variablesOf(parts).stream()
                .filter(variable -> variable.input()
                        || variable.low().signum() >= 0
                        || variable.high().bitLength() < Short.SIZE)
                .map(Variable::inRange);
        return Logic.all(Stream.concat(Stream.of(guard), bounds).toList());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Variable that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public int compareTo(Variable other) {
        return name.compareTo(other.name);
    }

    @Override
    public String toString() {
        return name;
    }
}
