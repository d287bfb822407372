package dev.heddle.facts.numeric;

import dev.heddle.graph.Graphs;
import dev.heddle.terms.bitvector.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Sorts numeric terms into clusters: two are in one if a value flows between them, or if they are compared. */
public final class Clusters {
    /** The cluster of constants, truth values and terms that were never mentioned. */
    public static final int NONE = -1;

    private final Map<Term, Integer> numbers = new HashMap<>();

    /** A value that is copied from one term to another. */
    public record Flow(Term from, Term to) {}

    /** Follows the flows, and the operations inside their terms and inside the conditions. */
    public Clusters(Collection<Flow> flows, Collection<Term> conditions) {
        Map<Term, List<Term>> neighbours = new LinkedHashMap<>();
        BitSet seen = new BitSet();
        flows.forEach(flow -> link(neighbours, List.of(flow.from(), flow.to())));
        Stream.concat(flows.stream().flatMap(flow -> Stream.of(flow.from(), flow.to())), conditions.stream())
                .forEach(root -> root.visitNew(
                        seen,
                        term -> link(
                                neighbours,
                                Stream.concat(Stream.of(term), term.operands().stream())
                                        .toList())));
        for (Term start : neighbours.keySet()) {
            if (!numbers.containsKey(start)) {
                Graphs.<Term>reachable(List.of(start), term -> neighbours.getOrDefault(term, List.of()))
                        .forEach(term -> numbers.put(term, start.id()));
            }
        }
    }

    /** A number that two terms share if they are in one cluster. */
    public int of(Term term) {
        return numbers.getOrDefault(term, NONE);
    }

    private static void link(Map<Term, List<Term>> neighbours, List<Term> terms) {
        List<Term> numeric = terms.stream()
                .filter(term -> term.bits() > 1 && !term.isConstant())
                .toList();
        numeric.forEach(term ->
                neighbours.computeIfAbsent(term, unused -> new ArrayList<>()).addAll(numeric));
    }
}
