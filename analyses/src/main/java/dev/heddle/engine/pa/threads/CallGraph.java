package dev.heddle.engine.pa.threads;

import dev.heddle.graph.Graphs;
import dev.heddle.model.skeleton.Operation;
import dev.heddle.model.skeleton.Routine;
import dev.heddle.model.skeleton.Skeleton;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which routines call which. */
final class CallGraph {
    private final List<Routine> routines;
    private final Function<Integer, List<Integer>> callers;
    private final BitSet closesCycle = new BitSet();

    CallGraph(Skeleton skeleton) {
        routines = skeleton.routines();
        callers = Graphs.reversed(IntStream.range(0, routines.size()).boxed().toList(), this::callees);
        List<Integer> roots =
                skeleton.threads().stream().map(thread -> thread.routine()).toList();
        Graphs.depthFirst(
                -1, routine -> routine < 0 ? roots : callees(routine), new HashSet<Integer>()::add, closesCycle::set);
    }

    /** Every cycle of calls has a routine for which this is true. */
    boolean closesCycle(int routine) {
        return closesCycle.get(routine);
    }

    /** The routines that are wanted, or call one that is. */
    BitSet leadingTo(Predicate<Routine> wanted) {
        return Graphs.reachableIndices(
                IntStream.range(0, routines.size())
                        .filter(index -> wanted.test(routines.get(index)))
                        .boxed()
                        .toList(),
                callers);
    }

    private List<Integer> callees(int routine) {
        return routines.get(routine).nodes().stream()
                .flatMap(node ->
                        node.operation() instanceof Operation.Call call ? call.routines().stream() : Stream.empty())
                .toList();
    }
}
