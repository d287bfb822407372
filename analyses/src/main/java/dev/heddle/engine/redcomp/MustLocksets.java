package dev.heddle.engine.redcomp;

import dev.heddle.system.Action;
import dev.heddle.system.Edge;
import dev.heddle.system.Event;
import dev.heddle.system.TransitionSystem;
import dev.heddle.terms.integer.Variable;
import java.util.List;
import java.util.Set;

/** The locks that each thread is sure to hold at each location (section V-A). */
final class MustLocksets {
    private final List<List<Set<HeldLock>>> held;

    record HeldLock(Variable lock, boolean shared) {}

    MustLocksets(TransitionSystem system) {
        held = system.threads().stream()
                .map(thread -> MustFlow.solve(thread, Set.of(), MustLocksets::after))
                .toList();
    }

    Set<HeldLock> at(int thread, int location) {
        return held.get(thread).get(location);
    }

    /** Whether two threads cannot hold these locks at once. */
    static boolean exclude(Set<HeldLock> one, Set<HeldLock> other) {
        return one.stream()
                .anyMatch(hold -> other.contains(new HeldLock(hold.lock(), false))
                        || (!hold.shared() && other.contains(new HeldLock(hold.lock(), true))));
    }

    private static void after(Edge edge, Set<HeldLock> locks) {
        for (Event event : edge.events()) {
            if (event.action() instanceof Action.Locks taken && event.when().isTrue()) {
                locks.add(new HeldLock(taken.lock(), taken.shared()));
            } else if (event.action() instanceof Action.Unlocks released) {
                locks.removeIf(hold -> hold.lock().equals(released.lock()));
            }
        }
    }
}
