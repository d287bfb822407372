package dev.heddle.facts.numeric;

import dev.heddle.numeric.DifferenceBounds;
import dev.heddle.numeric.Interval;
import dev.heddle.terms.bitvector.Term;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The interval domain: a range for each of some terms, which need not be symbols. */
public final class Intervals implements Invariant {
    /** Knows nothing. */
    public static final Intervals ANY = new Intervals(new Term[0], new Interval[0]);

    private static final Comparator<Term> BY_ID = (one, other) -> Integer.compare(one.id(), other.id());

    /** In the order of their ids. States are copied at every step, so arrays pay. */
    private final Term[] terms;

    private final Interval[] ranges;

    private Intervals(Term[] terms, Interval[] ranges) {
        this.terms = terms;
        this.ranges = ranges;
    }

    /** Knows the range of one term. */
    public static Intervals of(Term term, Interval range) {
        return ANY.with(term, range);
    }

    @Override
    public Interval range(Term term) {
        return new Evaluation(this).range(term, 0);
    }

    @Override
    public double limit(Signed left, Signed right) {
        return DifferenceBounds.rounded(limit(left) + limit(right));
    }

    double limit(Signed value) {
        return value.limit(stated(value.term()));
    }

    @Override
    public Intervals box() {
        return this;
    }

    @Override
    public Optional<Invariant> assume(Term condition, boolean truth) {
        return Optional.ofNullable(Narrowing.narrow(this, condition, Arithmetic.truth(truth)));
    }

    @Override
    public Optional<Invariant> equate(Term left, Term right) {
        return Optional.ofNullable(Narrowing.equate(this, left, right));
    }

    @Override
    public Optional<Invariant> within(Intervals box) {
        Intervals both = this;
        for (int index = 0; index < box.terms.length; index++) {
            Interval common = both.stated(box.terms[index]).meet(box.ranges[index]);
            if (common == null) {
                return Optional.empty();
            }
            both = both.with(box.terms[index], common);
        }
        return Optional.of(both);
    }

    @Override
    public Intervals retain(Predicate<Term> wanted) {
        return map((term, range) -> wanted.test(term) ? range : null);
    }

    @Override
    public Intervals join(Invariant other) {
        return map((term, range) -> range.join(other.box().stated(term)));
    }

    @Override
    public Intervals widen(Invariant next) {
        return map(
                (term, range) -> Arithmetic.widen(term.bits(), range, next.box().stated(term)));
    }

    @Override
    public boolean covers(Invariant other) {
        return IntStream.range(0, terms.length)
                .allMatch(index -> ranges[index].covers(other.box().stated(terms[index])));
    }

    /** The terms that have a range of their own. */
    List<Term> terms() {
        return List.of(terms);
    }

    /** The term's own range, without a look at its operands. */
    Interval stated(Term term) {
        int index = find(term);
        return index < 0 ? Arithmetic.any(term.bits()) : ranges[index];
    }

    Intervals with(Term term, Interval range) {
        int index = find(term);
        if (range.equals(index < 0 ? Arithmetic.any(term.bits()) : ranges[index])) {
            return this;
        } else if (index >= 0) {
            Interval[] changed = ranges.clone();
            changed[index] = range;
            return new Intervals(terms, changed);
        }
        return new Intervals(inserted(terms, -index - 1, term), inserted(ranges, -index - 1, range));
    }

    private Intervals map(BiFunction<Term, Interval, @Nullable Interval> change) {
        Term[] keptTerms = new Term[terms.length];
        Interval[] keptRanges = new Interval[terms.length];
        int count = 0;
        for (int index = 0; index < terms.length; index++) {
            Interval range = change.apply(terms[index], ranges[index]);
            if (range != null && !range.equals(Arithmetic.any(terms[index].bits()))) {
                keptTerms[count] = terms[index];
                keptRanges[count++] = range;
            }
        }
        return count == terms.length
                ? new Intervals(terms, keptRanges)
                : new Intervals(Arrays.copyOf(keptTerms, count), Arrays.copyOf(keptRanges, count));
    }

    private int find(Term term) {
        return Arrays.binarySearch(terms, term, BY_ID);
    }

    private static <T> T[] inserted(T[] items, int index, T item) {
        T[] longer = Arrays.copyOf(items, items.length + 1);
        System.arraycopy(items, index, longer, index + 1, items.length - index);
        longer[index] = item;
        return longer;
    }
}
