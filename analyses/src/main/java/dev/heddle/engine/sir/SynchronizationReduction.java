package dev.heddle.engine.sir;

import dev.heddle.facts.Facts;
import dev.heddle.facts.locks.Lockset;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.Target;
import dev.heddle.facts.threads.Phase;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Effect;
import dev.heddle.model.Instruction;
import dev.heddle.model.LockMode;
import dev.heddle.model.Mover;
import dev.heddle.unroll.Cell;
import dev.heddle.unroll.Touch;
import dev.heddle.unroll.Transition;
import dev.heddle.unroll.UnrolledProgram;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Synchronization-based reduction, after Lipton: some right movers, one transaction of any kind, and then left movers
 * that cannot wait are joined into one transaction.
 */
final class SynchronizationReduction {
    private final Facts facts;
    private final Deadline deadline;

    /** The cells that are touched only by waits and by what ends those waits: mutexes, and the status of threads. */
    private final BitSet synchronizing = new BitSet();

    /** Where a thread stands, for the static facts. Those say nothing about a thread's beginning or end. */
    private record Place(Lockset locks, Phase phase, boolean concernsThreads) {}

    SynchronizationReduction(Facts facts, UnrolledProgram program, Deadline deadline) {
        this.facts = facts;
        this.deadline = deadline;
        program.cells().stream()
                .filter(cell -> cell.space() != Cell.Space.DATA && cell.space() != Cell.Space.FREED)
                .forEach(cell -> synchronizing.set(cell.index()));
        program.transitions()
                .filter(step -> !acquires(step) && !releases(step))
                .flatMap(step -> step.touches().stream())
                .filter(touch -> touch.cell().space() == Cell.Space.LOCK)
                .forEach(touch -> synchronizing.clear(touch.cell().index()));
    }

    /** Joins single transitions, by the locks that they hold and by the order of starts and joins. */
    Slice joinTransitions(Slice slice) {
        Map<Transaction, Place> places =
                slice.transactions().collect(Collectors.toMap(transaction -> transaction, this::placeOf));
        return join(
                slice,
                (one, other) ->
                        mayMeet(Objects.requireNonNull(places.get(one)), Objects.requireNonNull(places.get(other))),
                step -> step.completes().isTrue() || releasesHeldLock(step));
    }

    /** Joins transactions, given the conflicting pairs whose order {@code matters} where both can run next. */
    Slice join(Slice slice, BiPredicate<Transaction, Transaction> matters) {
        return join(slice, matters, step -> step.completes().isTrue());
    }

    private Slice join(Slice slice, BiPredicate<Transaction, Transaction> matters, Predicate<Transition> neverWaits) {
        Conflicts conflicts = new Conflicts(slice);
        Set<Transition> racing = slice.racingSteps();
        List<List<Transaction>> threads = new ArrayList<>();
        for (List<Transaction> thread : slice.threads()) {
            List<Transaction> joined = new ArrayList<>();
            boolean committed = false;
            for (Transaction next : thread) {
                Mover mover = moverOf(next, conflicts, matters);
                if (joined.isEmpty()
                        || racing.contains(next.steps().get(0))
                        || (committed
                                && !mover.followsCommit(!next.steps().stream().allMatch(neverWaits)))) {
                    joined.add(next);
                    committed = false;
                } else {
                    joined.add(joined.remove(joined.size() - 1).then(next));
                }
                committed |= mover.commits();
            }
            threads.add(joined);
        }
        return slice.withThreads(threads);
    }

    private Mover moverOf(Transaction own, Conflicts conflicts, BiPredicate<Transaction, Transaction> matters) {
        deadline.check();
        Map<Mover, BitSet> cells = new EnumMap<>(Mover.class);
        for (Transition step : own.steps()) {
            for (Touch touch : step.touches()) {
                int cell = touch.cell().index();
                cells.computeIfAbsent(
                                effectOf(step, touch).mover().unlessPolled(!synchronizing.get(cell)),
                                unused -> new BitSet())
                        .set(cell);
            }
        }
        return cells.entrySet().stream()
                .map(touched -> touched.getKey()
                        .ifContested(conflicts.on(touched.getValue(), own).anyMatch(other -> matters.test(own, other))))
                .reduce(Mover.BOTH, Mover::and);
    }

    /** What a touch is to a mutex or to a thread's status. */
    private static Effect effectOf(Transition step, Touch touch) {
        if (touch.cell().space() == Cell.Space.LOCK
                ? acquires(step)
                : touch.writes().isFalse()) {
            return acquires(step) ? Effect.ACQUIRE : Effect.JOIN;
        }
        return releases(step) ? Effect.RELEASE : touch.before() == null ? Effect.EXIT_THREAD : Effect.UPDATE;
    }

    private Place placeOf(Transaction single) {
        Point point = single.steps().get(0).point();
        return new Place(
                facts.locksets().before(point),
                facts.parallelism().before(point),
                single.touches()
                        .map(touch -> touch.cell().space())
                        .anyMatch(space -> space == Cell.Space.STATUS || space == Cell.Space.RESULT));
    }

    private boolean mayMeet(Place one, Place other) {
        return one.concernsThreads()
                || other.concernsThreads()
                || (!one.locks().excludes(other.locks()) && facts.parallelism().mayOverlap(one.phase(), other.phase()));
    }

    /** Its only stop is then the one for a lock that is not held. */
    private boolean releasesHeldLock(Transition step) {
        Target lock =
                releases(step) && step.stops().size() == 1 ? facts.locksets().surelyOneLock(step.point()) : null;
        return lock != null
                && step.canComplete()
                && facts.locksets().before(step.point()).holds().containsKey(lock);
    }

    private static boolean acquires(Transition step) {
        return step.role() == Transition.Role.STATEMENT
                && step.point().instruction() instanceof Instruction.Acquire acquire
                && acquire.mode() != LockMode.SHARED;
    }

    private static boolean releases(Transition step) {
        return step.role() == Transition.Role.STATEMENT && step.point().instruction() instanceof Instruction.Release;
    }
}
