package dev.heddle.facts.numeric;

import dev.heddle.facts.numeric.Invariant.Signed;
import dev.heddle.terms.bitvector.Term;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Bounds on the sums and differences of a few terms, after Miné, "The Octagon Abstract Domain". Each term has two rows,
 * for itself and its negation, and an entry bounds the sum of its row and its column.
 */
final class Octagon {
    static final Octagon EMPTY = new Octagon(List.of(), new long[0][]);

    private final List<Term> terms;
    private final long[][] limits;

    private Octagon(List<Term> terms, long[][] limits) {
        this.terms = terms;
        this.limits = limits;
    }

    /** Takes each bound from {@code source}. */
    static Octagon over(List<Term> terms, ToLongBiFunction<Signed, Signed> source) {
        Signed[] rows = rowsOf(terms);
        long[][] limits = new long[rows.length][rows.length];
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column <= row; column++) {
                limits[row][column] = row == (column ^ 1) ? 0 : source.applyAsLong(rows[row], rows[column]);
                limits[column][row] = limits[row][column];
            }
        }
        return new Octagon(List.copyOf(terms), limits);
    }

    List<Term> terms() {
        return terms;
    }

    long limit(Signed left, Signed right) {
        int row = rowOf(left);
        int column = rowOf(right);
        return row < 0 || column < 0 ? Invariant.UNLIMITED : limits[row][column];
    }

    /** Whether every bound is at least the source's. */
    boolean isImpliedBy(ToLongBiFunction<Signed, Signed> source) {
        return Arrays.deepEquals(
                limits,
                over(terms, (left, right) -> Math.max(limit(left, right), source.applyAsLong(left, right))).limits);
    }

    /** This octagon over {@code wanted}, with no bound on the terms that are new. */
    Octagon restate(List<Term> wanted) {
        if (wanted.equals(terms)) {
            return this;
        }
        int[] old = Arrays.stream(rowsOf(wanted)).mapToInt(this::rowOf).toArray();
        long[][] next = new long[old.length][old.length];
        for (int row = 0; row < old.length; row++) {
            for (int column = 0; column < old.length; column++) {
                next[row][column] = row == (column ^ 1)
                        ? 0
                        : old[row] < 0 || old[column] < 0 ? Invariant.UNLIMITED : limits[old[row]][old[column]];
            }
        }
        return new Octagon(List.copyOf(wanted), next);
    }

    /** Adds a bound on a sum of its terms, and those that follow along paths through it; null if none is left. */
    @Nullable
    Octagon bound(Signed left, Signed right, long limit) {
        int first = rowOf(left);
        int second = rowOf(right);
        if (limits[first][second] <= limit) {
            return this;
        }
        long[][] next = new long[limits.length][limits.length];
        for (int row = 0; row < limits.length; row++) {
            long viaFirst = Limits.sum(limits[row][first ^ 1], limit);
            long viaSecond = Limits.sum(limits[row][second ^ 1], limit);
            for (int column = 0; column < limits.length; column++) {
                next[row][column] = Math.min(
                        limits[row][column],
                        Math.min(
                                Limits.sum(viaFirst, limits[second ^ 1][column]),
                                Limits.sum(viaSecond, limits[first ^ 1][column])));
            }
            if (next[row][row ^ 1] < 0) {
                return null;
            }
        }
        return new Octagon(terms, next);
    }

    /** The box with the ranges that follow from its own and these bounds; null if there are none. */
    @Nullable
    Intervals tighten(Intervals box) {
        Signed[] rows = rowsOf(terms);
        long[] single = Arrays.stream(rows).mapToLong(box::limit).toArray();
        Intervals tighter = box;
        for (int row = 0; row < rows.length && tighter != null; row++) {
            long limit = Limits.half(limits[row][row]);
            for (int column = 0; column < rows.length; column++) {
                limit = Math.min(limit, Limits.sum(limits[row][column], single[column ^ 1]));
            }
            if (limit < single[row]) {
                tighter = Narrowing.narrow(
                        tighter,
                        rows[row].term(),
                        rows[row].negated()
                                ? new Interval(-limit, Long.MAX_VALUE)
                                : new Interval(Long.MIN_VALUE, limit));
            }
        }
        return tighter;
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
