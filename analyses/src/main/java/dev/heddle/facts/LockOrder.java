package dev.heddle.facts;

import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.ForwardFlow;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.facts.pointers.Target;
import dev.heddle.limits.Deadline;
import dev.heddle.model.ConditionStep;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rules out deadlocks for any number of threads: nothing waits but for locks and joins, no thread ends with a lock, and
 * no cycle is formed by what a thread may hold, or be, and what it then waits for.
 */
public final class LockOrder {
    private static final int MAX_ALTERNATIVES = 64;
    private static final int MAX_HOLDS = 8;

    /** An open atomic section, as a hold that names no lock. */
    private static final List<Target> SECTION = List.of();

    private final PointsTo pointsTo;
    private final Map<Awaited, Set<Awaited>> waits = new HashMap<>();
    private boolean tooMany;

    /** A lock, or else the end of a thread. */
    private record Awaited(@Nullable Target lock, @Nullable AbstractThread thread) {
        boolean mayBe(Awaited other) {
            return (lock != null && other.lock != null) ? lock.mayBe(other.lock) : equals(other);
        }
    }

    /** The holds of a thread on one path, each as the locks that it may be on. */
    private record Holds(List<List<Target>> all) {}

    private LockOrder(PointsTo pointsTo) {
        this.pointsTo = pointsTo;
    }

    /** Whether no run deadlocks before it meets an {@linkplain Facts#obstacle obstacle}. */
    public static boolean excludesDeadlock(PointsTo pointsTo, Deadline deadline) {
        LockOrder order = new LockOrder(pointsTo);
        ForwardFlow<Set<Holds>> flow = new ForwardFlow<>(
                pointsTo,
                thread -> Set.of(new Holds(List.of())),
                (point, next, before) -> order.after(point, before),
                order::union,
                deadline);
        return !order.tooMany
                && pointsTo.points()
                        .allMatch(
                                point -> order.record(point, Objects.requireNonNullElse(flow.before(point), Set.of())))
                && order.isAcyclic(deadline);
    }

    private Set<Holds> union(Set<Holds> left, Set<Holds> right) {
        Set<Holds> both = new HashSet<>(left);
        both.addAll(right);
        tooMany |= both.size() > MAX_ALTERNATIVES || both.stream().anyMatch(holds -> holds.all.size() > MAX_HOLDS);
        return tooMany ? left : both;
    }

    private Set<Holds> after(Point point, Set<Holds> before) {
        return before.stream().flatMap(holds -> after(point, holds)).collect(Collectors.toSet());
    }

    /** A path on which a thread unlocks what it does not hold has undefined behaviour, and ends. */
    private Stream<Holds> after(Point point, Holds holds) {
        Instruction instruction = point.instruction();
        if (instruction instanceof Instruction.Acquire) {
            return Stream.of(with(holds, locksAt(point)));
        } else if (instruction instanceof Instruction.TryAcquire) {
            return Stream.of(holds, with(holds, locksAt(point)));
        } else if (instruction instanceof Instruction.Release) {
            List<Target> released = locksAt(point);
            return withoutOne(
                    holds,
                    hold -> hold.stream().anyMatch(lock -> released.stream().anyMatch(lock::mayBe)));
        } else if (instruction instanceof Instruction.AtomicBegin) {
            return Stream.of(with(holds, SECTION));
        } else if (instruction instanceof Instruction.AtomicEnd && holds.all.contains(SECTION)) {
            return withoutOne(holds, SECTION::equals);
        }
        return Stream.of(holds);
    }

    /** Notes what the statement waits for; false if it can leave a thread waiting in a way that no order rules out. */
    private boolean record(Point point, Set<Holds> alternatives) {
        Instruction instruction = point.instruction();
        AbstractThread thread = point.context().thread();
        List<List<Target>> held =
                alternatives.stream().flatMap(holds -> holds.all.stream()).toList();
        List<Awaited> awaited;
        if (instruction instanceof Instruction.Acquire) {
            awaited =
                    locksAt(point).stream().map(lock -> new Awaited(lock, null)).toList();
        } else if (instruction instanceof Instruction.Join join) {
            awaited = pointsTo.threadsOf(pointsTo.value(point, join.handle())).stream()
                    .map(joined -> new Awaited(null, joined))
                    .toList();
        } else {
            boolean ends = instruction instanceof Instruction.ExitThread
                    || (instruction instanceof Instruction.Return
                            && thread.parent() != null
                            && point.context().equals(thread.entry()));
            return !(ends && !held.isEmpty())
                    && !(instruction instanceof Instruction.Condition step && step.step() == ConditionStep.AWAIT)
                    && !(instruction instanceof Instruction.Update update
                            && !update.enabled().equals(Expr.Constant.TRUE));
        }
        Stream.concat(
                        Stream.of(new Awaited(null, thread)),
                        held.stream().flatMap(List::stream).map(lock -> new Awaited(lock, null)))
                .forEach(holder ->
                        waits.computeIfAbsent(holder, unused -> new HashSet<>()).addAll(awaited));
        return !held.contains(SECTION);
    }

    /** Takes away what waits only for things whose holders wait for nothing. */
    private boolean isAcyclic(Deadline deadline) {
        for (boolean shrinking = true; shrinking; ) {
            deadline.check();
            Set<Awaited> holders = Set.copyOf(waits.keySet());
            shrinking = waits.values()
                    .removeIf(awaited ->
                            awaited.stream().noneMatch(next -> holders.stream().anyMatch(next::mayBe)));
        }
        return waits.isEmpty();
    }

    private List<Target> locksAt(Point point) {
        return pointsTo.targets(point, ((Instruction.LockOperation) point.instruction()).lock(), 0);
    }

    private static Holds with(Holds holds, List<Target> hold) {
        return new Holds(Stream.concat(holds.all.stream(), Stream.of(hold)).toList());
    }

    private static Stream<Holds> withoutOne(Holds holds, Predicate<List<Target>> ended) {
        return IntStream.range(0, holds.all.size())
                .filter(index -> ended.test(holds.all.get(index)))
                .mapToObj(index -> {
                    List<List<Target>> rest = new ArrayList<>(holds.all);
                    rest.remove(index);
                    return new Holds(rest);
                });
    }
}
