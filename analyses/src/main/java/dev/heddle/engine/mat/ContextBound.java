package dev.heddle.engine.mat;

import dev.heddle.encoding.Interleavings;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** Step 7 of the paper's Figure 3: a limit on how often each thread is given control. */
final class ContextBound {
    private ContextBound() {}

    /** {@code handovers} has, for each thread, whether it is given control at each of the places where it can be. */
    static Interleavings.Cutoff of(int bound, Collection<List<Term>> handovers, Terms terms) {
        return new Interleavings.Cutoff(
                terms.any(handovers.stream()
                        .map(own -> moreThan(bound, own, terms))
                        .toList()),
                "there is no violation within the context bound of " + bound + ", but some schedules exceed it");
    }

    private static Term moreThan(int bound, List<Term> conditions, Terms terms) {
        if (conditions.size() <= bound) {
            return terms.truth(false);
        }
        Term[] moreThan = new Term[bound + 1];
        Arrays.fill(moreThan, terms.truth(false));
        for (Term condition : conditions) {
            for (int count = bound; count >= 0; count--) {
                moreThan[count] =
                        terms.or(moreThan[count], count == 0 ? condition : terms.and(condition, moreThan[count - 1]));
            }
        }
        return moreThan[bound];
    }
}
