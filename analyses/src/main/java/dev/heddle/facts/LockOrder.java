package dev.heddle.facts;

import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.ForwardFlow;
import dev.heddle.facts.pointers.PlaceIndex;
import dev.heddle.facts.pointers.PlaceIndex.Place;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.facts.pointers.Target;
import dev.heddle.graph.Graphs;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Effect;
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
    private record Awaited(@Nullable Target lock, @Nullable AbstractThread thread) {}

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
        Effect effect = point.instruction().effect();
        if (effect == Effect.RELEASE) {
            List<Target> released = pointsTo.locks(point);
            return withoutOne(
                    holds,
                    hold -> hold.stream().anyMatch(lock -> released.stream().anyMatch(lock::mayBe)));
        } else if (effect == Effect.ATOMIC_END) {
            return holds.all.contains(SECTION) ? withoutOne(holds, SECTION::equals) : Stream.of(holds);
        }
        return switch (effect.shared()) {
            case LOCK ->
                effect == Effect.ACQUIRE
                        ? Stream.of(with(holds, pointsTo.locks(point)))
                        : effect.writes() ? Stream.of(holds, with(holds, pointsTo.locks(point))) : Stream.of(holds);
            case SCHEDULER -> Stream.of(with(holds, SECTION));
            case NOTHING, MEMORY, CONDITION, THREAD_NUMBERS, THREAD -> Stream.of(holds);
        };
    }

    /** Notes what the statement waits for; false if it can leave a thread waiting in a way that no order rules out. */
    private boolean record(Point point, Set<Holds> alternatives) {
        Instruction instruction = point.instruction();
        AbstractThread thread = point.thread();
        List<List<Target>> held =
                alternatives.stream().flatMap(holds -> holds.all.stream()).toList();
        return switch (instruction.effect().waits()) {
            case FOR_LOCK ->
                record(
                        thread,
                        held,
                        pointsTo.locks(point).stream()
                                .map(lock -> new Awaited(lock, null))
                                .toList());
            case FOR_THREAD ->
                record(
                        thread,
                        held,
                        pointsTo.threadsOf(pointsTo.value(point, ((Instruction.Join) instruction).handle())).stream()
                                .map(joined -> new Awaited(null, joined))
                                .toList());
            case FOR_SIGNAL, FOR_VALUE -> false;
            // When the main thread returns, the program ends.
            case NEVER, FOR_EVER ->
                held.isEmpty()
                        || !point.endsThread()
                        || (instruction instanceof Instruction.Return && thread.parent() == null);
        };
    }

    private boolean record(AbstractThread thread, List<List<Target>> held, List<Awaited> awaited) {
        Stream.concat(
                        Stream.of(new Awaited(null, thread)),
                        held.stream().flatMap(List::stream).map(lock -> new Awaited(lock, null)))
                .forEach(holder ->
                        waits.computeIfAbsent(holder, unused -> new HashSet<>()).addAll(awaited));
        return !held.contains(SECTION);
    }

    /** To wait for a lock is to wait for the holders of all that may be the same. */
    private boolean isAcyclic(Deadline deadline) {
        Map<AbstractObject, PlaceIndex<Awaited>> held = new HashMap<>();
        for (Awaited holder : waits.keySet()) {
            if (holder.lock != null) {
                held.computeIfAbsent(holder.lock.object(), unused -> new PlaceIndex<>())
                        .at(new Place(holder.lock.offsets(), 1), () -> holder);
            }
        }
        Map<Awaited, Set<Awaited>> next = new HashMap<>();
        waits.forEach((holder, awaited) -> {
            Set<Awaited> holders = new HashSet<>(awaited);
            for (Awaited one : awaited) {
                deadline.check();
                if (one.lock != null) {
                    held.getOrDefault(one.lock.object(), new PlaceIndex<>())
                            .forEachOverlapping(new Place(one.lock.offsets(), 1), (place, same) -> holders.add(same));
                }
            }
            next.put(holder, holders);
        });
        return Graphs.leadingToCycles(next).isEmpty();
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
