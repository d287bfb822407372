package dev.heddle.engine.pa.threads;

import dev.heddle.graph.Graphs;
import dev.heddle.limits.Deadline;
import dev.heddle.model.skeleton.LockUse;
import dev.heddle.model.skeleton.Operation;
import dev.heddle.model.skeleton.Routine;
import dev.heddle.model.skeleton.Skeleton;
import dev.heddle.model.skeleton.ThreadKind;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds the pushdown systems of a program's threads for one focus. They agree on the numbers of locks. */
public final class ThreadSystems {
    /** A thread as one of several that are checked together. Only read locks depend on the seat. */
    record Seat(int thread, int index, int seats) {}

    final Skeleton skeleton;
    final Focus focus;
    private final Deadline deadline;
    private final BitSet closesCycle = new BitSet();
    private final BitSet relevant;
    private final boolean hasReaders;
    private final Map<String, Integer> lockNumbers = new HashMap<>();
    private final Map<Seat, ThreadSystem> built = new HashMap<>();

    public ThreadSystems(Skeleton skeleton, Focus focus, Deadline deadline) {
        this.skeleton = skeleton;
        this.focus = focus;
        this.deadline = deadline;
        List<Integer> roots =
                skeleton.threads().stream().map(ThreadKind::routine).toList();
        Graphs.depthFirst(
                -1, routine -> routine < 0 ? roots : callees(routine), new HashSet<Integer>()::add, closesCycle::set);
        hasReaders = skeleton.routines().stream()
                .flatMap(routine -> routine.nodes().stream())
                .anyMatch(node -> node.operation() instanceof Operation.Acquire acquire
                        && acquire.lock().kind() == LockUse.Kind.READ);
        List<Integer> routines =
                IntStream.range(0, skeleton.routines().size()).boxed().toList();
        relevant = Graphs.reachableIndices(
                routines.stream().filter(this::matters).toList(), Graphs.reversed(routines, this::callees));
    }

    /**
     * One system for each of the threads.
     *
     * @throws NotNestedException if one of them may not nest its locks
     */
    public List<ThreadSystem> of(List<Integer> threads) {
        return IntStream.range(0, threads.size())
                .mapToObj(index -> built.computeIfAbsent(
                        hasReaders
                                ? new Seat(threads.get(index), index, threads.size())
                                : new Seat(threads.get(index), 0, 1),
                        seat -> new ThreadBuilder(this, seat).build(deadline)))
                .toList();
    }

    /** Every cycle of calls has a routine for which this is true. */
    boolean isRecursion(int routine) {
        return closesCycle.get(routine);
    }

    boolean isRelevant(int routine) {
        return relevant.get(routine);
    }

    int lockNumber(String name) {
        return lockNumbers.computeIfAbsent(name, unused -> lockNumbers.size());
    }

    private List<Integer> callees(int routine) {
        return skeleton.routines().get(routine).nodes().stream()
                .flatMap(node ->
                        node.operation() instanceof Operation.Call call ? call.routines().stream() : Stream.empty())
                .toList();
    }

    private boolean matters(int index) {
        Routine routine = skeleton.routines().get(index);
        return focus.isUnit(routine) || routine.nodes().stream().anyMatch(node -> matters(node.operation()));
    }

    private boolean matters(Operation operation) {
        if (operation instanceof Operation.Access access) {
            return focus.touches(access);
        }
        return !(operation instanceof Operation.Skip
                || operation instanceof Operation.Call
                || operation instanceof Operation.Exit
                || operation instanceof Operation.Unwind
                || operation instanceof Operation.Redefine);
    }
}
