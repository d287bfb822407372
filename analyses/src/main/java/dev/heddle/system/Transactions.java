package dev.heddle.system;

import dev.heddle.graph.Graphs;
import dev.heddle.model.Mover;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** Cuts a thread's graph into transactions by the rules of {@link Mover}. */
public final class Transactions {
    private Transactions() {}

    /**
     * Adds to the cuts each location at which a transaction that has committed cannot go on.
     *
     * @return the locations that a transaction can reach after its commit
     */
    public static BitSet cutAfterCommits(
            ThreadGraph thread, BitSet cuts, Function<Edge, Mover> movers, IntPredicate canWait) {
        List<Integer> commits = thread.edges().stream()
                .filter(edge -> movers.apply(edge).commits())
                .map(Edge::target)
                .toList();
        return Graphs.reachableIndices(commits, location -> {
            Mover next = thread.from(location).stream().map(movers).reduce(Mover.BOTH, Mover::and);
            // Asking whether it can wait may take a solver.
            if (!cuts.get(location) && !next.followsCommit(next.movesLeft() && canWait.test(location))) {
                cuts.set(location);
            }
            return cuts.get(location) ? List.of() : thread.successors(location);
        });
    }
}
