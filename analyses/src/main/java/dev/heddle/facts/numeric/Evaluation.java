package dev.heddle.facts.numeric;

import dev.heddle.numeric.Interval;
import dev.heddle.terms.bitvector.Term;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Works out the range of a term from those of its operands. */
final class Evaluation {
    /** Terms can nest deeper than the stack allows; below this depth only stated ranges count. */
    private static final int MAX_DEPTH = 100;

    private final Intervals known;
    private final Map<Term, Interval> found = new HashMap<>();

    Evaluation(Intervals known) {
        this.known = known;
    }

    Interval range(Term term, int depth) {
        if (term.isConstant()) {
            return Arithmetic.exactly(term.bits(), term.value());
        }
        Interval stated = known.stated(term);
        if (stated.isExact() || term.operands().isEmpty() || depth > MAX_DEPTH) {
            return stated;
        }
        Interval range = found.get(term);
        if (range == null) {
            // Without a common value there is no valuation at all, and any range is right.
            range = Objects.requireNonNullElse(compute(term, depth + 1).meet(stated), stated);
            found.put(term, range);
        }
        return range;
    }

    private Interval compute(Term term, int depth) {
        int bits = term.operand(0).bits();
        Interval first = range(term.operand(0), depth);
        return switch (term.kind()) {
            case CONSTANT, SYMBOL -> throw new IllegalArgumentException(term + " has no operands");
            case NOT -> Arithmetic.not(first);
            case AND -> conjunction(term, depth);
            case IF ->
                first.isExact()
                        ? range(term.operand(first.equals(Arithmetic.TRUE) ? 1 : 2), depth)
                        : range(term.operand(1), depth).join(range(term.operand(2), depth));
            case EQUAL -> Arithmetic.equal(first, range(term.operand(1), depth));
            case ARITHMETIC ->
                Arithmetic.apply(term.operator(), term.signed(), bits, first, range(term.operand(1), depth));
            case EXTEND ->
                !term.signed() ? Arithmetic.unsigned(bits, first) : bits == 1 ? first.map(BigInteger::negate) : first;
            case EXTRACT ->
                first.map(value -> value.shiftRight((int) term.value())).wrapped(Arithmetic.any(term.bits()));
            case CONCAT -> {
                int shift = term.operand(1).bits();
                Interval lower = Arithmetic.unsigned(shift, range(term.operand(1), depth));
                yield first.map(value -> value.shiftLeft(shift)).plus(lower).wrapped(Arithmetic.any(term.bits()));
            }
        };
    }

    private Interval conjunction(Term term, int depth) {
        Interval all = Arithmetic.TRUE;
        for (Term operand : term.operands()) {
            Interval truth = range(operand, depth);
            if (truth.equals(Arithmetic.FALSE)) {
                return truth;
            }
            all = all.join(truth);
        }
        return all;
    }
}
