package dev.heddle.engine.pa.threads;

import dev.heddle.limits.Deadline;
import dev.heddle.model.skeleton.LockUse;
import dev.heddle.model.skeleton.Operation;
import dev.heddle.model.skeleton.Skeleton;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Builds the pushdown systems of a program's threads for one focus. They agree on the numbers of locks. */
public final class ThreadSystems {
    /** A thread as one of several that are checked together. Only read locks depend on the seat. */
    record Seat(int thread, int index, int seats) {}

    private final Skeleton skeleton;
    private final Focus focus;
    private final Deadline deadline;
    private final CallGraph calls;
    private final BitSet relevant;
    private final boolean hasReaders;
    private final Map<String, Integer> lockNumbers = new HashMap<>();
    private final Map<Seat, ThreadSystem> built = new HashMap<>();

    public ThreadSystems(Skeleton skeleton, Focus focus, Deadline deadline) {
        this.skeleton = skeleton;
        this.focus = focus;
        this.deadline = deadline;
        calls = new CallGraph(skeleton);
        hasReaders = skeleton.routines().stream()
                .flatMap(routine -> routine.nodes().stream())
                .anyMatch(node -> node.operation() instanceof Operation.Acquire acquire
                        && acquire.lock().kind() == LockUse.Kind.READ);
        relevant = calls.leadingTo(routine ->
                focus.isUnit(routine) || routine.nodes().stream().anyMatch(node -> matters(node.operation(), focus)));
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

    Skeleton skeleton() {
        return skeleton;
    }

    Focus focus() {
        return focus;
    }

    boolean isRecursion(int routine) {
        return calls.closesCycle(routine);
    }

    boolean isRelevant(int routine) {
        return relevant.get(routine);
    }

    int lockNumber(String name) {
        return lockNumbers.computeIfAbsent(name, unused -> lockNumbers.size());
    }

    private static boolean matters(Operation operation, Focus focus) {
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
