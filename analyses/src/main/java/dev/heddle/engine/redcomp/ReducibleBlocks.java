package dev.heddle.engine.redcomp;

import dev.heddle.solver.horn.IntegerSolver;
import dev.heddle.system.Edge;
import dev.heddle.system.ThreadGraph;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the locations outside reducible blocks (section V-B). A block's effect is published only when it ends, so,
 * beyond the paper, a block also ends wherever a thread that has committed could wait or loop for ever.
 */
final class ReducibleBlocks {
    private final ThreadGraph thread;
    private final IdentityHashMap<Edge, Mover> movers = new IdentityHashMap<>();
    private final IntPredicate canAlwaysMove;
    private final BitSet out;

    private ReducibleBlocks(ThreadGraph thread, Movers classes, BitSet observed, IntegerSolver solver) {
        this.thread = thread;
        thread.edges().forEach(edge -> movers.put(edge, classes.of(edge)));
        out = (BitSet) observed.clone();
        out.set(0);
        IntStream.range(0, thread.locations().size())
                .filter(location -> thread.from(location).isEmpty())
                .forEach(out::set);
        Map<Integer, Boolean> total = new HashMap<>();
        canAlwaysMove = location -> total.computeIfAbsent(
                location, unused -> solver.satisfy(isStuck(location)).isEmpty());
    }

    /** The set Out of a thread. It includes the {@code observed} locations, which the property talks about. */
    static BitSet outside(ThreadGraph thread, Movers movers, BitSet observed, IntegerSolver solver) {
        ReducibleBlocks blocks = new ReducibleBlocks(thread, movers, observed, solver);
        BitSet committed = blocks.postCommit();
        BitSet cuts = new BitSet();
        cuts.set(0, thread.locations().size());
        cuts.andNot(committed);
        cuts.or(blocks.out);
        BitSet spinning = thread.loopHeads(cuts);
        if (spinning.isEmpty()) {
            return blocks.out;
        }
        // A loop head that ends a block begins the next, so what follows it need no longer be committed.
        spinning.or(observed);
        return outside(thread, movers, spinning, solver);
    }

    /** The locations that a block can reach after its commit. Those that cannot go on by left movers end it. */
    private BitSet postCommit() {
        BitSet committed = new BitSet();
        Deque<Integer> open = new ArrayDeque<>();
        thread.edges().stream().filter(edge -> !moverOf(edge).movesRight()).forEach(edge -> open.add(edge.target()));
        while (!open.isEmpty()) {
            int location = open.pop();
            if (committed.get(location) || out.get(location)) {
                continue;
            }
            committed.set(location);
            if (thread.from(location).stream().allMatch(edge -> moverOf(edge).movesLeft())
                    && canAlwaysMove.test(location)) {
                thread.from(location).forEach(edge -> open.add(edge.target()));
            } else {
                out.set(location);
            }
        }
        return committed;
    }

    private Expression isStuck(int location) {
        return Logic.not(
                Logic.any(thread.from(location).stream().map(Edge::guard).toList()));
    }

    private Mover moverOf(Edge edge) {
        return Objects.requireNonNull(movers.get(edge));
    }
}
