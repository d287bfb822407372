package dev.heddle.engine.mat;

import dev.heddle.graph.Graphs;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.unroll.Transition;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the conjuncts of their guards show about transitions of one thread. A no means only "not evidently". */
final class Paths {
    /** Sets of numbered terms: all that a guard implies, those of them that are no conjunction, and those it denies. */
    private record Conjuncts(BitSet implied, BitSet leaves, BitSet denied) {}

    private final Map<Term, Integer> numbers = new HashMap<>();
    private final Map<Term, Conjuncts> guards = new HashMap<>();

    /** Whether every path through all the {@code given} transitions passes the {@code required} one. */
    boolean passes(Transition required, Transition... given) {
        BitSet missing = (BitSet) of(required).leaves().clone();
        for (Transition transition : given) {
            missing.andNot(of(transition).implied());
        }
        return missing.isEmpty();
    }

    /** Whether no path has both. */
    boolean exclude(Transition one, Transition other) {
        return of(one).implied().intersects(of(other).denied())
                || of(other).implied().intersects(of(one).denied());
    }

    private Conjuncts of(Transition transition) {
        return guards.computeIfAbsent(transition.guard(), this::split);
    }

    private Conjuncts split(Term guard) {
        Conjuncts conjuncts = new Conjuncts(new BitSet(), new BitSet(), new BitSet());
        for (Term term : Graphs.<Term>reachable(
                List.of(guard), part -> part.kind() == Term.Kind.AND ? part.operands() : List.of())) {
            if (term.isTrue()) {
                continue;
            }
            conjuncts.implied().set(numberOf(term));
            conjuncts.leaves().set(numberOf(term), term.kind() != Term.Kind.AND);
            if (term.kind() == Term.Kind.NOT) {
                conjuncts.denied().set(numberOf(term.operand(0)));
            }
        }
        return conjuncts;
    }

    private int numberOf(Term term) {
        return numbers.computeIfAbsent(term, unused -> numbers.size());
    }
}
