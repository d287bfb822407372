package dev.heddle.facts.threads;

import dev.heddle.facts.locks.AccessGuard;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.model.Instruction.Join;
import dev.heddle.model.Instruction.Load;
import dev.heddle.model.Instruction.MemoryAccess;
import dev.heddle.model.Instruction.Start;
import dev.heddle.model.Instruction.Store;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The threads that one statement starts in a counted loop, each known by the counter of its round. A later loop may join
 * them through an array of their handles.
 *
 * @param joins the loops whose round with a counter joins the thread that has it, each with its join
 */
public record ThreadPool(Point start, CountedLoop loop, Map<CountedLoop, Point> joins) {
    public static List<ThreadPool> findAll(PointsTo pointsTo) {
        return pointsTo.points()
                .filter(point -> point.instruction() instanceof Start
                        && point.context().flow().inLoop(point.index()))
                .flatMap(start -> CountedLoop.around(start).stream()
                        .map(loop -> new ThreadPool(start, loop, joinsOf(start, loop, pointsTo))))
                .toList();
    }

    /** Whether all its threads have ended once control goes from the point to the statement {@code next}. */
    boolean endsAt(Point point, int next, PointsTo pointsTo) {
        return joins.keySet().stream()
                .anyMatch(joining -> joining.endsAt(point, next)
                        && joining.first() <= loop.first()
                        && loop.hasBoundOf(joining, pointsTo));
    }

    /**
     * The guard of an access to an element whose index no other running thread of the pool has: by a thread to its own, or
     * by their parent before it starts that thread or after it has joined it.
     */
    public Optional<AccessGuard> guardOf(Point point, MemoryAccess access, PointsTo pointsTo) {
        return loopThatNumbers(point)
                .flatMap(numbering -> CounterAddress.of(point, access.address(), numbering, pointsTo))
                .map(address -> new AccessGuard.OwnElement(
                        start, address.stride(), address.span(access.type().bytes())));
    }

    private Optional<CountedLoop> loopThatNumbers(Point point) {
        if (start.ownThreads().anyMatch(point.thread()::equals)) {
            return Optional.of(loop);
        }
        for (Point outer = point; outer != null; outer = outer.caller()) {
            if (loop.hasInBody(outer) && loop.precedes(outer.index(), start.index())) {
                return Optional.of(loop);
            }
            for (Map.Entry<CountedLoop, Point> join : joins.entrySet()) {
                if (join.getKey().hasInBody(outer)
                        && outer.context().flow().dominates(join.getValue().index(), outer.index())) {
                    return Optional.of(join.getKey());
                }
            }
        }
        return Optional.empty();
    }

    private static Map<CountedLoop, Point> joinsOf(Point start, CountedLoop loop, PointsTo pointsTo) {
        Point before = start.onlyPredecessor();
        if (before == null
                || !(before.instruction() instanceof Store store)
                || !store.value().equals(((Start) start.instruction()).handle())) {
            return Map.of();
        }
        int bytes = store.type().bytes();
        Optional<CounterAddress> handles = CounterAddress.of(before, store.address(), loop, pointsTo)
                .filter(address -> address.reach() == 0 && address.stride() >= bytes)
                .filter(address -> pointsTo.accessed(before).stream()
                        .flatMap(cells -> pointsTo.writersOf(cells, bytes).stream())
                        .allMatch(writer -> writer.equals(before) || loop.follows(writer)));
        Map<CountedLoop, Point> joins = new LinkedHashMap<>();
        start.context()
                .points()
                .filter(point -> handles.isPresent() && point.instruction() instanceof Join)
                .forEach(join -> CountedLoop.around(join)
                        .filter(joining -> joining.follows(start)
                                && joining.alwaysRuns(join.index())
                                && handles.equals(handleOf(join, joining, bytes, pointsTo)))
                        .ifPresent(joining -> joins.put(joining, join)));
        return joins;
    }

    /** Where the join has just read its handle. */
    private static Optional<CounterAddress> handleOf(Point join, CountedLoop loop, int bytes, PointsTo pointsTo) {
        Point before = join.onlyPredecessor();
        return before != null
                        && before.instruction() instanceof Load load
                        && load.type().bytes() == bytes
                        && load.target().equals(((Join) join.instruction()).handle())
                ? CounterAddress.of(before, load.address(), loop, pointsTo)
                : Optional.empty();
    }
}
