package dev.heddle.facts.numeric;

import dev.heddle.facts.numeric.Invariant.Signed;
import dev.heddle.numeric.DifferenceBounds;
import dev.heddle.numeric.Interval;
import dev.heddle.terms.bitvector.Term;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds on the sums and differences of a few terms, after Miné, "The Octagon Abstract Domain". Each term has two rows,
 * for itself and its negation, so the sum of two rows is the first minus the opposite of the second.
 */
record Octagon(List<Term> terms, DifferenceBounds bounds) {
    static final Octagon EMPTY = new Octagon(List.of(), new DifferenceBounds(0));

    /** Takes each bound from {@code source}. */
    static Octagon over(List<Term> terms, ToDoubleBiFunction<Signed, Signed> source) {
        Signed[] rows = rowsOf(terms);
        DifferenceBounds bounds = new DifferenceBounds(rows.length);
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column <= row; column++) {
                double limit = row == (column ^ 1) ? 0 : source.applyAsDouble(rows[row], rows[column]);
                bounds.set(row, column ^ 1, limit);
                bounds.set(column, row ^ 1, limit);
            }
        }
        return new Octagon(List.copyOf(terms), bounds);
    }

    double limit(Signed left, Signed right) {
        int row = rowOf(left);
        int column = rowOf(right);
        return row < 0 || column < 0 ? DifferenceBounds.NONE : limit(row, column);
    }

    /** Whether every bound is at least the source's. */
    boolean isImpliedBy(ToDoubleBiFunction<Signed, Signed> source) {
        return !over(terms, this::limit).bounds.include(over(terms, source).bounds, bound -> bound);
    }

    /** This octagon over {@code wanted}, with no bound on the terms that are new. */
    Octagon restate(List<Term> wanted) {
        return wanted.equals(terms) ? this : over(wanted, this::limit);
    }

    /** Adds a bound on a sum of its terms, and those that follow along paths through it; null if none is left. */
    @Nullable
    Octagon bound(Signed left, Signed right, double limit) {
        int first = rowOf(left);
        int second = rowOf(right);
        if (limit(first, second) <= limit) {
            return this;
        }
        DifferenceBounds next = new DifferenceBounds(bounds);
        boolean possible = next.restrict(first, second ^ 1, limit)
                && next.restrict(second, first ^ 1, limit)
                && IntStream.range(0, 2 * terms.size()).allMatch(row -> next.bound(row, row) >= 0);
        return possible ? new Octagon(terms, next) : null;
    }

    /** The box with the ranges that follow from its own and these bounds; null if there are none. */
    @Nullable
    Intervals tighten(Intervals box) {
        Signed[] rows = rowsOf(terms);
        double[] single = Arrays.stream(rows).mapToDouble(box::limit).toArray();
        Intervals tighter = box;
        for (int row = 0; row < rows.length && tighter != null; row++) {
            double limit = Math.floor(limit(row, row) / 2);
            for (int column = 0; column < rows.length; column++) {
                limit = Math.min(limit, DifferenceBounds.rounded(limit(row, column) + single[column ^ 1]));
            }
            if (limit < single[row]) {
                tighter = Narrowing.narrow(
                        tighter,
                        rows[row].term(),
                        rows[row].negated()
                                ? Interval.of((long) -limit, Long.MAX_VALUE)
                                : Interval.of(Long.MIN_VALUE, (long) limit));
            }
        }
        return tighter;
    }

    /** The matrix has each sum twice, and may know more about one of them. */
    private double limit(int row, int column) {
        return Math.min(bounds.bound(row, column ^ 1), bounds.bound(column, row ^ 1));
    }

    private int rowOf(Signed value) {
        int index = terms.indexOf(value.term());
        return index < 0 ? index : 2 * index + (value.negated() ? 1 : 0);
    }

    private static Signed[] rowsOf(List<Term> terms) {
        Signed[] rows = new Signed[2 * terms.size()];
        Arrays.setAll(rows, row -> new Signed(terms.get(row / 2), row % 2 == 1));
        return rows;
    }
}
