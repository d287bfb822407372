package dev.heddle.engine.sir;

import dev.heddle.graph.Graphs;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.unroll.Touch;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** For a condition, the cells from which a def-use chain leads to it. */
final class CellSources {
    private final Map<Term, BitSet> direct = new HashMap<>();
    private final BitSet visited = new BitSet();
    private final Map<Integer, BitSet> writtenFrom = new HashMap<>();
    private final Map<Term, BitSet> closed = new HashMap<>();

    CellSources(Slice slice) {
        List<Touch> touches = slice.transactions().flatMap(Transaction::touches).toList();
        touches.stream()
                .filter(touch -> touch.before() != null)
                .forEach(touch -> direct.computeIfAbsent(touch.before(), unused -> new BitSet())
                        .set(touch.cell().index()));
        for (Touch touch : touches) {
            BitSet sources = writtenFrom.computeIfAbsent(touch.cell().index(), unused -> new BitSet());
            sources.or(readIn(touch.after()));
            sources.or(readIn(touch.cell().initial()));
        }
    }

    /** The indices of the cells; the caller must not change the set. */
    BitSet of(Term condition) {
        return closed.computeIfAbsent(
                condition,
                unused -> Graphs.reachableIndices(
                        readIn(condition).stream().boxed().toList(),
                        cell -> writtenFrom.getOrDefault(cell, new BitSet()).stream()
                                .boxed()
                                .toList()));
    }

    private BitSet readIn(Term root) {
        root.visitNew(visited, term -> {
            BitSet cells = direct.computeIfAbsent(term, unused -> new BitSet());
            term.operands().forEach(operand -> cells.or(Objects.requireNonNull(direct.get(operand))));
        });
        return Objects.requireNonNull(direct.get(root));
    }
}
