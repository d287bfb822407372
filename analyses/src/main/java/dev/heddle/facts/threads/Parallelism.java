package dev.heddle.facts.threads;

import com.google.common.collect.Sets;
import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.ForwardFlow;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.facts.pointers.Value;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Effect;
import dev.heddle.model.Instruction.Join;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The may-happen-in-parallel relation that starts and joins leave open. */
public final class Parallelism {
    private final PointsTo pointsTo;
    private final List<ThreadPool> pools;
    private final ForwardFlow<Children> flow;
    private final Map<AbstractThread, Children> atEnd = new HashMap<>();

    private record Children(Set<Integer> started, Set<Integer> running) {
        static final Children NONE = new Children(Set.of(), Set.of());

        Children union(Children other) {
            return equals(other)
                    ? this
                    : new Children(
                            Sets.union(started, other.started).immutableCopy(),
                            Sets.union(running, other.running).immutableCopy());
        }

        Children without(Set<Integer> ended) {
            return Collections.disjoint(running, ended)
                    ? this
                    : new Children(started, Sets.difference(running, ended).immutableCopy());
        }
    }

    /** Also counts the loops that join these pools. */
    public Parallelism(PointsTo pointsTo, List<ThreadPool> pools, Deadline deadline) {
        this.pointsTo = pointsTo;
        this.pools = pools;
        Map<Point, Set<Integer>> idle = JoinLoops.idleThreads(pointsTo);
        flow = new ForwardFlow<>(
                pointsTo,
                thread -> Children.NONE,
                (point, next, before) -> after(point, before)
                        .without(idle.getOrDefault(new Point(point.context(), next), Set.of()))
                        .without(joinedByLoop(point, next)),
                Children::union,
                deadline);
        pointsTo.points()
                .filter(Point::endsThread)
                .forEach(point -> atEnd.merge(point.thread(), children(point), Children::union));
    }

    public Phase before(Point point) {
        Children children = children(point);
        return new Phase(point.thread(), children.started(), children.running());
    }

    /** Whether two different threads of one run can be in these phases at once. */
    public boolean mayOverlap(Phase left, Phase right) {
        if (left.isSequential() || right.isSequential()) {
            return false;
        }
        if (left.thread().hasManyOrigins() || right.thread().hasManyOrigins()) {
            return true;
        }
        List<AbstractThread> leftLine = lineage(left.thread());
        List<AbstractThread> rightLine = lineage(right.thread());
        int common = 1;
        while (common < Math.min(leftLine.size(), rightLine.size())
                && leftLine.get(common).id() == rightLine.get(common).id()) {
            common++;
        }
        if (leftLine.get(common - 1).isRepeated()) {
            return true;
        }
        List<AbstractThread> leftBelow = leftLine.subList(common, leftLine.size());
        List<AbstractThread> rightBelow = rightLine.subList(common, rightLine.size());
        return mayBeAlive(rightBelow, whereLineLeaves(leftBelow, left))
                || mayBeAlive(leftBelow, whereLineLeaves(rightBelow, right));
    }

    /** The common ancestor's children when it starts the first of {@code below}, or in {@code own} if it is there itself. */
    private Children whereLineLeaves(List<AbstractThread> below, Phase own) {
        return below.isEmpty()
                ? new Children(own.started(), own.running())
                : children(Objects.requireNonNull(below.get(0).start()));
    }

    /** Whether the last of a line of descendants can be alive when the parent of its first has these children. */
    private boolean mayBeAlive(List<AbstractThread> line, Children children) {
        if (line.isEmpty() || !children.started().contains(line.get(0).id())) {
            return false;
        }
        return children.running().contains(line.get(0).id())
                || mayBeAlive(line.subList(1, line.size()), atEnd.getOrDefault(line.get(0), Children.NONE));
    }

    private static List<AbstractThread> lineage(AbstractThread thread) {
        List<AbstractThread> line = new ArrayList<>();
        for (AbstractThread ancestor = thread; ancestor != null; ancestor = ancestor.parent()) {
            line.add(0, ancestor);
        }
        return line;
    }

    private Children after(Point point, Children before) {
        if (point.instruction().effect().shared() == Effect.Shared.THREAD
                && !point.entered().isEmpty()) {
            Set<Integer> ids =
                    point.entered().stream().map(entry -> entry.thread().id()).collect(Collectors.toSet());
            return before.union(new Children(ids, ids));
        }
        if (point.instruction() instanceof Join join) {
            Value handle = pointsTo.value(point, join.handle());
            if (handle.targets().size() == 1) {
                return before.without(pointsTo.threadsOf(handle).stream()
                        .filter(thread -> !thread.isRepeated())
                        .map(AbstractThread::id)
                        .collect(Collectors.toSet()));
            }
        }
        return before;
    }

    private Set<Integer> joinedByLoop(Point point, int next) {
        return pools.stream()
                .filter(pool -> pool.endsAt(point, next, pointsTo))
                .flatMap(pool -> pool.start().ownThreads())
                .map(AbstractThread::id)
                .collect(Collectors.toSet());
    }

    private Children children(Point point) {
        return Objects.requireNonNullElse(flow.before(point), Children.NONE);
    }
}
