package dev.heddle.engine.redcomp;

import dev.heddle.model.Mover;
import dev.heddle.solver.horn.IntegerSolver;
import dev.heddle.system.Edge;
import dev.heddle.system.ThreadGraph;
import dev.heddle.terms.integer.Logic;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.stream.IntStream;

/**
 * Finds the locations outside reducible blocks (section V-B). A block's effect is published only when it ends, so,
 * beyond the paper, a block also ends wherever a thread that has committed could wait or loop for ever.
 */
final class ReducibleBlocks {
    private ReducibleBlocks() {}

    /** The set Out of a thread. It includes the {@code observed} locations, which the property talks about. */
    static BitSet outside(ThreadGraph thread, MoverAnalysis classes, BitSet observed, IntegerSolver solver) {
        IdentityHashMap<Edge, Mover> movers = new IdentityHashMap<>();
        BitSet out = (BitSet) observed.clone();
        out.set(0);
        IntStream.range(0, thread.locations().size())
                .filter(location -> thread.from(location).isEmpty())
                .forEach(out::set);
        BitSet committed = thread.cutAfterCommits(
                out,
                edge -> movers.computeIfAbsent(edge, classes::of),
                location -> solver.satisfy(Logic.not(Logic.any(
                                thread.from(location).stream().map(Edge::guard).toList())))
                        .isPresent());
        BitSet cuts = new BitSet();
        cuts.set(0, thread.locations().size());
        cuts.andNot(committed);
        cuts.or(out);
        BitSet spinning = thread.loopHeads(cuts);
        if (spinning.isEmpty()) {
            return out;
        }
        // A loop head that ends a block begins the next, so what follows it need no longer be committed.
        spinning.or(observed);
        return outside(thread, classes, spinning, solver);
    }
}
