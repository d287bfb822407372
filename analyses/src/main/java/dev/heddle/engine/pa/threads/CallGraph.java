package dev.heddle.engine.pa.threads;

import dev.heddle.model.skeleton.Operation;
import dev.heddle.model.skeleton.Routine;
import dev.heddle.model.skeleton.Skeleton;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Which routines call which. */
final class CallGraph {
    private final List<Routine> routines;
    private final List<List<Integer>> callees = new ArrayList<>();
    private final Map<Integer, List<Integer>> callers = new HashMap<>();
    private final BitSet closesCycle = new BitSet();

    CallGraph(Skeleton skeleton) {
        routines = skeleton.routines();
        for (Routine routine : routines) {
            List<Integer> own = new ArrayList<>();
            for (Routine.Node node : routine.nodes()) {
                if (node.operation() instanceof Operation.Call call) {
                    own.addAll(call.routines());
                }
            }
            own.forEach(callee ->
                    callers.computeIfAbsent(callee, unused -> new ArrayList<>()).add(callees.size()));
            callees.add(own);
        }
        BitSet seen = new BitSet();
        skeleton.threads().forEach(thread -> findCycles(thread.routine(), seen, new BitSet()));
    }

    /** Every cycle of calls has a routine for which this is true. */
    boolean closesCycle(int routine) {
        return closesCycle.get(routine);
    }

    /** The routines that are wanted, or call one that is. */
    BitSet leadingTo(Predicate<Routine> wanted) {
        BitSet found = new BitSet();
        Deque<Integer> open = new ArrayDeque<>();
        IntStream.range(0, routines.size())
                .filter(index -> wanted.test(routines.get(index)))
                .forEach(open::add);
        while (!open.isEmpty()) {
            int routine = open.pop();
            if (!found.get(routine)) {
                found.set(routine);
                open.addAll(callers.getOrDefault(routine, List.of()));
            }
        }
        return found;
    }

    private void findCycles(int routine, BitSet seen, BitSet active) {
        if (active.get(routine)) {
            closesCycle.set(routine);
        } else if (!seen.get(routine)) {
            seen.set(routine);
            active.set(routine);
            callees.get(routine).forEach(callee -> findCycles(callee, seen, active));
            active.clear(routine);
        }
    }
}
