package dev.heddle.facts.addresses;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Sets;
import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.ForwardFlow;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.facts.pointers.Target;
import dev.heddle.facts.threads.Parallelism;
import dev.heddle.facts.threads.Phase;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Instruction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which objects can get the address of one that has ended, and which threads the handle of one that has been joined. */
final class AddressReuse {
    private final PointsTo pointsTo;
    private final Deadline deadline;
    private final ListMultimap<AbstractObject, Point> ends = ArrayListMultimap.create();
    private final Map<Pair, Boolean> known = new HashMap<>();

    private record Pair(AbstractObject old, AbstractObject newer) {
        Point birth() {
            return new Point(Objects.requireNonNull(newer.context()), newer.index());
        }
    }

    AddressReuse(PointsTo pointsTo, Deadline deadline) {
        this.pointsTo = pointsTo;
        this.deadline = deadline;
        pointsTo.points().forEach(point -> endedAt(point).forEach(object -> ends.put(object, point)));
    }

    List<AddressUses.Comparison> affecting(List<AddressUses.Comparison> comparisons) {
        Set<AbstractObject> watched =
                comparisons.stream().flatMap(this::pairs).map(Pair::old).collect(Collectors.toSet());
        if (watched.isEmpty()) {
            return List.of();
        }
        Order order = new Order(watched);
        return comparisons.stream()
                .filter(comparison -> pairs(comparison)
                        .anyMatch(pair -> known.computeIfAbsent(
                                        pair, unused -> isResized(pair) || order.mayFollowEnd(pair.old(), pair.birth()))
                                && order.mayFollowEnd(pair.old(), comparison.point())))
                .toList();
    }

    /** Each object of one side that may have ended, with each of its kind on the other side. */
    private Stream<Pair> pairs(AddressUses.Comparison comparison) {
        deadline.check();
        Point point = comparison.point();
        Set<AbstractObject> left =
                pointsTo.value(point, comparison.test().left()).objects();
        Set<AbstractObject> right =
                pointsTo.value(point, comparison.test().right()).objects();
        return Stream.concat(pairs(point, left, right), pairs(point, right, left));
    }

    private Stream<Pair> pairs(Point point, Set<AbstractObject> older, Set<AbstractObject> newer) {
        return older.stream()
                .filter(old -> ends.containsKey(old) && !isInsideItsCall(point, old))
                .flatMap(old -> newer.stream()
                        .filter(other -> other.kind() == old.kind() && other.context() != null)
                        .map(other -> new Pair(old, other)));
    }

    /** The model of realloc makes the new block before it frees the old one, but the real one can keep the address. */
    private boolean isResized(Pair pair) {
        Point birth = pair.birth();
        return birth.instruction() instanceof Instruction.Allocate allocate
                && allocate.header() > 0
                && ends.get(pair.old()).stream()
                        .anyMatch(end -> end.context().equals(birth.context())
                                && end.statement()
                                        .position()
                                        .equals(birth.statement().position()));
    }

    private static boolean isInsideItsCall(Point point, AbstractObject object) {
        Context context = point.context();
        while (object.kind() == AbstractObject.Kind.STACK && context != null) {
            if (context.equals(object.context())) {
                return true;
            }
            context = context.isShared() ? null : context.firstCaller();
        }
        return false;
    }

    private Stream<AbstractObject> endedAt(Point point) {
        if (point.instruction() instanceof Instruction.Free) {
            return pointsTo.accessed(point).stream().map(Target::object);
        }
        return point.instruction() instanceof Instruction.Join join
                ? pointsTo.value(point, join.handle()).objects().stream()
                : Stream.empty();
    }

    /** What can come after the end of one of some objects. */
    private final class Order {
        private final Parallelism parallelism = new Parallelism(pointsTo, List.of(), deadline);
        private final ForwardFlow<Set<AbstractObject>> ended;
        private final Set<AbstractObject> endedBeforeAStart;

        Order(Set<AbstractObject> watched) {
            ended = new ForwardFlow<>(
                    pointsTo,
                    thread -> Set.of(),
                    (point, next, before) -> union(
                            before, endedAt(point).filter(watched::contains).collect(Collectors.toSet())),
                    AddressReuse::union,
                    deadline);
            endedBeforeAStart = pointsTo.points()
                    .filter(point -> point.instruction() instanceof Instruction.Start)
                    .flatMap(start -> endedBefore(start).stream())
                    .collect(Collectors.toSet());
        }

        boolean mayFollowEnd(AbstractObject object, Point point) {
            AbstractThread thread = point.thread();
            Phase phase = parallelism.before(point);
            return ends.get(object).stream().anyMatch(end -> {
                AbstractThread ender = end.thread();
                if (ender.equals(thread) && !thread.isRepeated()) {
                    return endedBefore(point).contains(object);
                }
                return ender.parent() == null
                        ? endedBeforeAStart.contains(object) || parallelism.mayOverlap(parallelism.before(end), phase)
                        : !phase.isSequential();
            });
        }

        private Set<AbstractObject> endedBefore(Point point) {
            return Objects.requireNonNullElse(ended.before(point), Set.of());
        }
    }

    private static Set<AbstractObject> union(Set<AbstractObject> left, Set<AbstractObject> right) {
        return left.containsAll(right) ? left : Sets.union(left, right).immutableCopy();
    }
}
