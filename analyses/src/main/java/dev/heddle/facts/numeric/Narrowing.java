package dev.heddle.facts.numeric;

import dev.heddle.numeric.Interval;
import dev.heddle.terms.bitvector.Term;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Pushes a range for a term down to its operands. Null stands for no valuation. */
final class Narrowing {
    private static final int MAX_DEPTH = 6;

    private Narrowing() {}

    static @Nullable Intervals narrow(Intervals known, Term term, Interval wanted) {
        return narrow(known, term, wanted, 0);
    }

    static @Nullable Intervals equate(Intervals known, Term left, Term right) {
        return both(known, left, known.range(right), right, known.range(left), 0);
    }

    private static @Nullable Intervals narrow(
            @Nullable Intervals known, Term term, @Nullable Interval wanted, int depth) {
        if (known == null || wanted == null) {
            return null;
        }
        Interval before = known.range(term);
        Interval range = before.meet(wanted);
        if (range == null) {
            return null;
        } else if (range.equals(before) || depth > MAX_DEPTH) {
            return known;
        }
        // Connectives get a range of their own only from Conditions, which has then looked at their atoms.
        Intervals noted = Conditions.isAtom(term) ? known.with(term, range) : known;
        return switch (term.kind()) {
            case CONSTANT, SYMBOL, CONCAT -> noted;
            case NOT -> narrow(noted, term.operand(0), Arithmetic.not(range), depth);
            case AND -> range.equals(Arithmetic.TRUE) ? allTrue(noted, term.operands(), depth + 1) : noted;
            case IF -> choice(noted, term, range, depth + 1);
            case EQUAL -> equality(noted, term, range.equals(Arithmetic.TRUE), depth + 1);
            case ARITHMETIC -> arithmetic(noted, term, range, depth + 1);
            case EXTEND ->
                narrow(
                        noted,
                        term.operand(0),
                        range.wrapped(Arithmetic.any(term.operand(0).bits())),
                        depth + 1);
            case EXTRACT ->
                term.value() == 0 && Arithmetic.any(term.bits()).covers(known.range(term.operand(0)))
                        ? narrow(noted, term.operand(0), range, depth + 1)
                        : noted;
        };
    }

    private static @Nullable Intervals allTrue(Intervals known, List<Term> conditions, int depth) {
        Intervals narrowed = known;
        for (Term condition : conditions) {
            narrowed = narrow(narrowed, condition, Arithmetic.TRUE, depth);
        }
        return narrowed;
    }

    private static @Nullable Intervals choice(Intervals known, Term term, Interval range, int depth) {
        Interval condition = known.range(term.operand(0));
        boolean first = !condition.equals(Arithmetic.FALSE)
                && known.range(term.operand(1)).meet(range) != null;
        boolean second = !condition.equals(Arithmetic.TRUE)
                && known.range(term.operand(2)).meet(range) != null;
        return first && second
                ? known
                : both(known, term.operand(0), Arithmetic.truth(first), term.operand(first ? 1 : 2), range, depth);
    }

    private static @Nullable Intervals equality(Intervals known, Term term, boolean equal, int depth) {
        Interval left = known.range(term.operand(0));
        Interval right = known.range(term.operand(1));
        return both(
                known,
                term.operand(0),
                equal ? right : without(left, right),
                term.operand(1),
                equal ? left : without(right, left),
                depth);
    }

    private static @Nullable Interval without(Interval range, Interval excluded) {
        if (!excluded.isExact()) {
            return range;
        } else if (range.equals(excluded)) {
            return null;
        }
        return new Interval(
                range.low().equals(excluded.low()) ? range.low().add(BigInteger.ONE) : range.low(),
                range.high().equals(excluded.low()) ? range.high().subtract(BigInteger.ONE) : range.high());
    }

    private static @Nullable Intervals arithmetic(Intervals known, Term term, Interval range, int depth) {
        Term left = term.operand(0);
        Term right = term.operand(1);
        Interval any = Arithmetic.any(left.bits());
        return switch (term.operator()) {
            case ADD ->
                both(
                        known,
                        left,
                        range.minus(known.range(right)).wrapped(any),
                        right,
                        range.minus(known.range(left)).wrapped(any),
                        depth);
            case SUBTRACT ->
                both(
                        known,
                        left,
                        range.plus(known.range(right)).wrapped(any),
                        right,
                        known.range(left).minus(range).wrapped(any),
                        depth);
            case LESS, LESS_OR_EQUAL -> order(known, Order.of(term, range.equals(Arithmetic.TRUE)), depth);
            default -> known;
        };
    }

    private static @Nullable Intervals order(Intervals known, Order order, int depth) {
        int bits = order.lesser().bits();
        Interval lesser = Arithmetic.ordered(bits, order.signed(), known.range(order.lesser()));
        Interval greater = Arithmetic.ordered(bits, order.signed(), known.range(order.greater()));
        BigInteger gap = order.strict() ? BigInteger.ONE : BigInteger.ZERO;
        if (lesser.low().add(gap).compareTo(greater.high()) > 0) {
            return null;
        }
        Interval below =
                new Interval(lesser.low(), lesser.high().min(greater.high().subtract(gap)));
        Interval above = new Interval(greater.low().max(lesser.low().add(gap)), greater.high());
        return both(
                known,
                order.lesser(),
                Arithmetic.ordered(bits, order.signed(), below),
                order.greater(),
                Arithmetic.ordered(bits, order.signed(), above),
                depth);
    }

    private static @Nullable Intervals both(
            Intervals known,
            Term first,
            @Nullable Interval firstRange,
            Term second,
            @Nullable Interval secondRange,
            int depth) {
        return narrow(narrow(known, first, firstRange, depth), second, secondRange, depth);
    }
}
