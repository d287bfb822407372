package dev.heddle.facts;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Statements whose accesses of one variable the static facts cannot keep apart: those on two lines, or on all lines. */
public final class RaceWarning {
    private final String variable;
    private final SitePair first;
    private final SitePair shown;
    private final Supplier<List<SitePair>> pairs;
    private final @Nullable Predicate<SitePair> membership;

    private RaceWarning(
            String variable,
            SitePair first,
            SitePair shown,
            Supplier<List<SitePair>> pairs,
            @Nullable Predicate<SitePair> membership) {
        this.variable = variable;
        this.first = first;
        this.shown = shown;
        this.pairs = pairs;
        this.membership = membership;
    }

    static RaceWarning of(String variable, List<SitePair> pairs) {
        List<SitePair> kept = List.copyOf(pairs);
        return new RaceWarning(variable, kept.get(0), kept.get(0), () -> kept, null);
    }

    static RaceWarning wide(
            String variable, SitePair first, Supplier<List<SitePair>> pairs, Predicate<SitePair> membership) {
        return new RaceWarning(variable, first, first, Suppliers.memoize(pairs::get), membership);
    }

    public String variable() {
        return variable;
    }

    /** The pair that stands for all. */
    public SitePair shown() {
        return shown;
    }

    /** An equal warning, for which another of its pairs stands. */
    public RaceWarning showing(SitePair pair) {
        return new RaceWarning(variable, first, pair, pairs, membership);
    }

    /** The statements that may race. For a wide warning, listing them can take more memory than there is. */
    public List<SitePair> pairs() {
        return pairs.get();
    }

    /** Whether it is of a program with millions of pairs, in which all warnings are wide. */
    public boolean isWide() {
        return membership != null;
    }

    public boolean has(SitePair pair) {
        return membership != null ? membership.test(pair) : pairs().contains(pair);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RaceWarning that
                && variable.equals(that.variable)
                && first.equals(that.first)
                && isWide() == that.isWide()
                && (isWide() || pairs().equals(that.pairs()));
    }

    @Override
    public int hashCode() {
        return Objects.hash(variable, first);
    }

    @Override
    public String toString() {
        return variable + " at " + first;
    }
}
