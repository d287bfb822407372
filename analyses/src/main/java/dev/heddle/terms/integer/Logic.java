package dev.heddle.terms.integer;

import dev.heddle.numeric.Interval;
import dev.heddle.terms.integer.Expression.Kind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Makes simplified formulas. A comparison and its opposite come out as each other's negation. */
public final class Logic {
    public static final Expression TRUE = Expression.of(Kind.AND, BigInteger.ZERO, List.of());
    public static final Expression FALSE = Expression.of(Kind.OR, BigInteger.ZERO, List.of());

    private Logic() {}

    public static Expression of(boolean truth) {
        return truth ? TRUE : FALSE;
    }

    public static Expression equal(Expression left, Expression right) {
        return compareWithZero(Kind.EQUAL, Integers.minus(left, right));
    }

    public static Expression equal(Expression left, long right) {
        return equal(left, Integers.of(right));
    }

    public static Expression nonZero(Expression value) {
        return not(equal(value, 0));
    }

    public static Expression atMost(Expression left, Expression right) {
        return compareWithZero(Kind.AT_MOST, Integers.minus(left, right));
    }

    public static Expression less(Expression left, Expression right) {
        return atMost(Integers.plus(left, 1), right);
    }

    public static Expression not(Expression formula) {
        if (formula.isTrue() || formula.isFalse()) {
            return of(formula.isFalse());
        }
        return formula.kind() == Kind.NOT
                ? formula.operand(0)
                : Expression.of(Kind.NOT, BigInteger.ZERO, List.of(formula));
    }

    public static Expression and(Expression... formulas) {
        return all(List.of(formulas));
    }

    public static Expression or(Expression... formulas) {
        return any(List.of(formulas));
    }

    public static Expression implies(Expression premise, Expression conclusion) {
        return or(not(premise), conclusion);
    }

    public static Expression all(Collection<Expression> formulas) {
        Set<Expression> parts = new TreeSet<>();
        formulas.forEach(formula -> parts.addAll(formula.conjuncts()));
        Map<Expression, BigInteger> fixed = new HashMap<>();
        for (Expression part : parts) {
            if (part.isFalse()
                    || (part.kind() == Kind.NOT
                            && parts.containsAll(part.operand(0).conjuncts()))
                    || (part.kind() == Kind.EQUAL && fixed.put(part.operand(0), part.number()) != null)) {
                return FALSE;
            }
        }
        List<Expression> kept = new ArrayList<>();
        for (Expression part : parts) {
            Expression atom = part.kind() == Kind.NOT ? part.operand(0) : part;
            boolean compares = atom.kind() == Kind.EQUAL || atom.kind() == Kind.AT_MOST;
            BigInteger value = compares && part.kind() != Kind.EQUAL ? fixed.get(atom.operand(0)) : null;
            if (value == null) {
                kept.add(part);
            } else if (holdsFor(atom, value) == (part.kind() == Kind.NOT)) {
                return FALSE;
            }
        }
        return kept.size() == 1 ? kept.get(0) : Expression.of(Kind.AND, BigInteger.ZERO, kept);
    }

    /** Moves what all alternatives have in common to the front, so that paths that meet again lose their test. */
    public static Expression any(Collection<Expression> formulas) {
        Set<Expression> parts = new TreeSet<>();
        formulas.forEach(formula -> parts.addAll(formula.kind() == Kind.OR ? formula.operands() : List.of(formula)));
        if (parts.size() <= 1) {
            return parts.isEmpty() ? FALSE : parts.iterator().next();
        }
        Set<Expression> common = commonConjuncts(parts);
        if (!common.isEmpty()) {
            return and(
                    all(common),
                    any(parts.stream().map(part -> without(part, common)).toList()));
        }
        for (Expression part : parts) {
            Expression opposite = not(part);
            if (part.isTrue()
                    || parts.containsAll(opposite.kind() == Kind.OR ? opposite.operands() : List.of(opposite))) {
                return TRUE;
            }
        }
        for (Expression part : parts) {
            Set<Expression> opposite = Set.of(not(part));
            if (parts.stream().anyMatch(other -> other.conjuncts().containsAll(opposite))) {
                return any(parts.stream().map(other -> without(other, opposite)).toList());
            }
        }
        return Expression.of(Kind.OR, BigInteger.ZERO, List.copyOf(parts));
    }

    public static Set<Expression> commonConjuncts(Collection<Expression> formulas) {
        Set<Expression> common = new HashSet<>(formulas.iterator().next().conjuncts());
        formulas.forEach(formula -> common.retainAll(new HashSet<>(formula.conjuncts())));
        return common;
    }

    /** The formula without those of its conjuncts that are known. */
    public static Expression without(Expression formula, Set<Expression> known) {
        return all(formula.conjuncts().stream()
                .filter(part -> !known.contains(part))
                .toList());
    }

    private static boolean holdsFor(Expression comparison, BigInteger value) {
        int order = value.compareTo(comparison.number());
        return comparison.kind() == Kind.EQUAL ? order == 0 : order <= 0;
    }

    private static Expression compareWithZero(Kind kind, Expression difference) {
        Interval range = difference.range();
        if (range.low().signum() > 0 || range.high().signum() < 0 || difference.isConstant()) {
            return of(
                    kind == Kind.EQUAL
                            ? range.contains(BigInteger.ZERO)
                            : range.high().signum() <= 0);
        } else if (difference.kind() != Kind.SUM) {
            return compare(kind, difference, BigInteger.ZERO);
        }
        BigInteger divisor = difference.coefficients().stream().reduce(BigInteger.ZERO, BigInteger::gcd);
        BigInteger bound = difference.number().negate();
        if (kind == Kind.EQUAL && bound.mod(divisor).signum() != 0) {
            return FALSE;
        }
        bound = Interval.floor(bound, divisor);
        boolean flipped = difference.coefficients().get(0).signum() < 0;
        BigInteger scale = flipped ? divisor.negate() : divisor;
        Expression term = Integers.sum(
                BigInteger.ZERO,
                difference.operands(),
                difference.coefficients().stream()
                        .map(factor -> factor.divide(scale))
                        .toList());
        if (!flipped) {
            return compare(kind, term, bound);
        }
        return kind == Kind.EQUAL
                ? compare(kind, term, bound.negate())
                : not(compare(kind, term, bound.negate().subtract(BigInteger.ONE)));
    }

    private static Expression compare(Kind kind, Expression term, BigInteger bound) {
        Interval range = term.range();
        if (kind == Kind.AT_MOST
                && (range.high().compareTo(bound) <= 0 || range.low().compareTo(bound) > 0)) {
            return of(range.high().compareTo(bound) <= 0);
        } else if (term.kind() == Kind.IF
                && (term.operand(1).isConstant() || term.operand(2).isConstant())) {
            Expression ifTrue = compareWithZero(kind, Integers.minus(term.operand(1), Integers.of(bound)));
            Expression ifFalse = compareWithZero(kind, Integers.minus(term.operand(2), Integers.of(bound)));
            return or(and(term.operand(0), ifTrue), and(not(term.operand(0)), ifFalse));
        } else if (range.equals(Interval.TRUTH)) {
            Expression isZero = Expression.of(Kind.EQUAL, BigInteger.ZERO, List.of(term));
            return bound.signum() == 0 ? isZero : not(isZero);
        }
        return Expression.of(kind, bound, List.of(term));
    }
}
