package dev.heddle.unroll;

import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A path state with the terms that its paths give to some registers. A null term is 0, or will not be read. */
final class Branches {
    /** Up to this many arrivals, the closest relatives are merged first, which restores the guard before a split. */
    private static final int SEARCHED = 8;

    final PathState state;
    final @Nullable Term[] registers;

    Branches(PathState state, @Nullable Term[] registers) {
        this.state = state;
        this.registers = registers;
    }

    /** Merges the arrivals at one statement as far as their atomic sections allow. */
    static List<Branches> merge(Terms terms, List<Branches> arrivals, IntPredicate isLive) {
        List<Branches> open = new ArrayList<>(arrivals);
        List<Branches> merged = new ArrayList<>();
        while (!open.isEmpty()) {
            Branches last = open.remove(open.size() - 1);
            int partner = last.closestIn(open);
            if (partner < 0) {
                merged.add(last);
            } else {
                open.add(last.with(open.remove(partner), terms, isLive));
            }
        }
        return merged;
    }

    private int closestIn(List<Branches> others) {
        int best = -1;
        int bestShared = -1;
        for (int index = others.size() - 1; index >= 0 && (best < 0 || others.size() - index <= SEARCHED); index--) {
            PathState other = others.get(index).state;
            int shared = state.canMergeWith(other) ? state.guard().sharedLength(other.guard()) : -1;
            if (shared > bestShared) {
                best = index;
                bestShared = shared;
            }
        }
        return best;
    }

    private Branches with(Branches other, Terms terms, IntPredicate isLive) {
        Term mine = state.guard().apartFrom(other.state.guard());
        @Nullable Term[] both = new Term[registers.length];
        for (int index = 0; index < both.length; index++) {
            Term left = registers[index];
            Term right = other.registers[index];
            Term either = left != null ? left : right;
            if (either != null && isLive.test(index)) {
                Term zero = terms.constant(either.bits(), 0);
                both[index] = terms.choose(mine, left == null ? zero : left, right == null ? zero : right);
            }
        }
        return new Branches(state.merge(other.state), both);
    }
}
