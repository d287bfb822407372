package dev.heddle.engine.mat;

import dev.heddle.limits.Deadline;
import dev.heddle.model.Instruction;
import dev.heddle.model.LockMode;
import dev.heddle.unroll.Cell;
import dev.heddle.unroll.Touch;
import dev.heddle.unroll.Transition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Locksets and lock acquisition histories of unrolled threads. Only locks that exclude all other threads count. */
final class LockHistories {
    /** A transition that can change a lock; it {@code acquires} the lock if its thread surely holds it afterwards. */
    private record Event(Transition transition, boolean acquires) {}

    /**
     * The locks around one access.
     *
     * @param held for each lock that is surely held before it, the locks surely acquired since
     * @param acquired the lock that the access itself acquires
     */
    record Locks(Map<Cell, Set<Cell>> held, @Nullable Cell acquired) {
        /** Whether no run has an access of another thread, with the other locks, right before or after this one. */
        boolean keepApart(Locks other) {
            if (acquired != null && acquired.equals(other.acquired)) {
                return true;
            }
            for (Map.Entry<Cell, Set<Cell>> mine : held.entrySet()) {
                for (Map.Entry<Cell, Set<Cell>> theirs : other.held.entrySet()) {
                    if (mine.getKey().equals(theirs.getKey())
                            || (mine.getValue().contains(theirs.getKey())
                                    && theirs.getValue().contains(mine.getKey()))) {
                        return true;
                    }
                }
            }
            return false;
        }
    }

    private final Paths paths;

    /** For each lock, one thread's events so far, the latest first. */
    private final Map<Cell, Deque<Event>> events = new LinkedHashMap<>();

    private LockHistories(Paths paths) {
        this.paths = paths;
    }

    /** The locks around each access. */
    static Map<Transition, Locks> of(Steps steps, Paths paths, Deadline deadline) {
        Map<Transition, Locks> locks = new HashMap<>();
        for (int thread : steps.threads()) {
            LockHistories histories = new LockHistories(paths);
            for (Step step : steps.of(thread)) {
                deadline.check();
                if (step.access() != null) {
                    locks.put(step.access(), histories.next(step.access()));
                }
            }
        }
        return locks;
    }

    private Locks next(Transition access) {
        Map<Cell, Set<Cell>> held = new HashMap<>();
        events.forEach((lock, own) -> {
            List<Event> possible = own.stream()
                    .filter(event -> !paths.exclude(event.transition(), access))
                    .toList();
            if (isHeld(possible, access)) {
                held.put(lock, acquiredBetween(possible.get(0).transition(), access));
            }
        });
        List<Touch> changes = access.touches().stream()
                .filter(touch -> touch.cell().space() == Cell.Space.LOCK
                        && !touch.writes().isFalse())
                .toList();
        boolean acquires = access.role() == Transition.Role.STATEMENT
                && access.point().instruction() instanceof Instruction.Acquire acquire
                && acquire.mode() != LockMode.SHARED
                && changes.size() == 1
                && changes.get(0).writes().isTrue();
        changes.forEach(touch -> events.computeIfAbsent(touch.cell(), unused -> new ArrayDeque<>())
                .push(new Event(access, acquires)));
        return new Locks(held, acquires ? changes.get(0).cell() : null);
    }

    /** Whether, on every path to the access, the last event is an acquisition. */
    private boolean isHeld(List<Event> latestFirst, Transition access) {
        List<Transition> laterAcquisitions = new ArrayList<>();
        for (Event event : latestFirst) {
            if (event.acquires() && paths.passes(event.transition(), access)) {
                return true;
            } else if (event.acquires()) {
                laterAcquisitions.add(event.transition());
            } else if (laterAcquisitions.stream().noneMatch(later -> paths.passes(later, event.transition(), access))) {
                return false;
            }
        }
        return false;
    }

    private Set<Cell> acquiredBetween(Transition start, Transition access) {
        return events.entrySet().stream()
                .filter(lock -> lock.getValue().stream()
                        .takeWhile(event -> event.transition().index() > start.index())
                        .anyMatch(event -> event.acquires() && paths.passes(event.transition(), access)))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }
}
