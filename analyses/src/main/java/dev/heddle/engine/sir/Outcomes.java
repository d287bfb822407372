package dev.heddle.engine.sir;

import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Numbers the atoms of conditions, and collects the outcomes that they have. A set has two bits for each atom. */
final class Outcomes {
    private final Map<Term, Integer> numbers = new HashMap<>();
    private final List<Term> atoms = new ArrayList<>();
    private final BitSet all = new BitSet();
    private BitSet recent = new BitSet();

    void add(Term atom, boolean truth) {
        if (numbers.putIfAbsent(atom, atoms.size()) == null) {
            atoms.add(atom);
        }
        int bit = 2 * Objects.requireNonNull(numbers.get(atom)) + (truth ? 1 : 0);
        all.set(bit);
        recent.set(bit);
    }

    /** The outcomes since the last call. */
    BitSet takeRecent() {
        BitSet taken = recent;
        recent = new BitSet();
        return taken;
    }

    /** The atoms that go both ways in the set. */
    Stream<Term> undecidedIn(BitSet outcomes) {
        return outcomes.stream()
                .filter(bit -> bit % 2 == 0 && outcomes.get(bit + 1))
                .mapToObj(bit -> atoms.get(bit / 2));
    }

    /** The truth value of each atom that has only ever gone one way. */
    Map<Term, Term> decided(Terms terms) {
        return all.stream()
                .filter(bit -> !all.get(bit ^ 1))
                .boxed()
                .collect(Collectors.toMap(bit -> atoms.get(bit / 2), bit -> terms.truth(bit % 2 == 1)));
    }
}
