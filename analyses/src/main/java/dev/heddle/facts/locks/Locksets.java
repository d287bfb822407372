package dev.heddle.facts.locks;

import com.google.common.collect.Sets;
import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.ForwardFlow;
import dev.heddle.facts.pointers.PlaceIndex;
import dev.heddle.facts.pointers.PlaceIndex.Place;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.facts.pointers.Target;
import dev.heddle.limits.Deadline;
import dev.heddle.model.ControlFlow;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Acquire;
import dev.heddle.model.Instruction.Assign;
import dev.heddle.model.Instruction.AtomicBegin;
import dev.heddle.model.Instruction.Branch;
import dev.heddle.model.Instruction.Owns;
import dev.heddle.model.Instruction.Release;
import dev.heddle.model.Instruction.TryAcquire;
import dev.heddle.model.LockMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the lockset before each statement. A try-lock, or a test whether the thread owns a lock, counts from the branch that has seen it succeed. */
public final class Locksets {
    private static final int MAX_DEFINITION_CHAIN = 8;

    private final PointsTo pointsTo;
    private final Set<AbstractObject> handedOver = new HashSet<>();
    private final List<Point> foreignReleases = new ArrayList<>();
    private final ForwardFlow<Fact> flow;

    /** The {@code attempts} are the try-locks whose lock, if they got it, is still held and is not yet counted. */
    private record Fact(Lockset held, Set<Point> attempts) {
        Fact meet(Fact other) {
            return equals(other)
                    ? this
                    : new Fact(
                            held.meet(other.held),
                            Sets.intersection(attempts, other.attempts).immutableCopy());
        }
    }

    public Locksets(PointsTo pointsTo, Deadline deadline) {
        this.pointsTo = pointsTo;
        findForeignReleases();
        flow = new ForwardFlow<>(
                pointsTo, thread -> new Fact(Lockset.EMPTY, Set.of()), this::after, Fact::meet, deadline);
    }

    public Lockset before(Point point) {
        Fact fact = flow.before(point);
        return fact == null ? Lockset.EMPTY : fact.held();
    }

    /** The unlocks of something that their thread never locks. Such a lock protects nothing. */
    public List<Point> foreignReleases() {
        return List.copyOf(foreignReleases);
    }

    /** The lock that an operation is sure to be on, or null. */
    public @Nullable Target surelyOneLock(Point point) {
        List<Target> locks = pointsTo.locks(point);
        Target lock = locks.size() == 1 ? locks.get(0) : null;
        return lock != null && lock.offsets().isExact() && lock.object().isSingle() && !isHandedOver(lock)
                ? lock
                : null;
    }

    boolean isHandedOver(Target lock) {
        return handedOver.contains(lock.object());
    }

    private void findForeignReleases() {
        record Taken(AbstractThread thread, AbstractObject object) {}
        Map<Taken, PlaceIndex<Point>> acquired = new HashMap<>();
        pointsTo.points()
                .filter(point -> point.instruction() instanceof Acquire || point.instruction() instanceof TryAcquire)
                .forEach(point -> pointsTo.locks(point)
                        .forEach(lock -> acquired.computeIfAbsent(
                                        new Taken(point.thread(), lock.object()), unused -> new PlaceIndex<>())
                                .at(new Place(lock.offsets(), 1), () -> point)));
        pointsTo.points()
                .filter(point -> point.instruction() instanceof Release)
                .forEach(point -> {
                    List<Target> locks = pointsTo.locks(point);
                    List<Point> matching = new ArrayList<>();
                    locks.forEach(lock -> acquired.getOrDefault(
                                    new Taken(point.thread(), lock.object()), new PlaceIndex<>())
                            .forEachOverlapping(new Place(lock.offsets(), 1), (place, taker) -> matching.add(taker)));
                    if (matching.isEmpty()) {
                        foreignReleases.add(point);
                        locks.forEach(lock -> handedOver.add(lock.object()));
                    }
                });
    }

    private Fact after(Point point, int next, Fact before) {
        Instruction instruction = point.instruction();
        return switch (instruction.effect().shared()) {
            case LOCK -> afterLock(point, before);
            case SCHEDULER ->
                new Fact(before.held().nest(instruction instanceof AtomicBegin ? 1 : -1), before.attempts());
            case NOTHING, MEMORY, CONDITION, THREAD_NUMBERS, THREAD ->
                instruction instanceof Branch branch && branch.ifTrue() != branch.ifFalse()
                        ? afterBranch(point, branch.condition(), next == branch.ifTrue(), before)
                        : before;
        };
    }

    /** What is not known to keep a lock may release it. */
    private Fact afterLock(Point point, Fact before) {
        Instruction instruction = point.instruction();
        if (instruction instanceof Acquire acquire) {
            Target lock = surelyOneLock(point);
            return lock == null ? before : new Fact(before.held().acquire(lock, acquire.mode()), before.attempts());
        } else if (instruction instanceof TryAcquire || (instruction instanceof Owns owns && !owns.anyHold())) {
            return new Fact(
                    before.held(), Sets.union(before.attempts(), Set.of(point)).immutableCopy());
        } else if (!instruction.effect().writes()) {
            return before;
        }
        List<Target> locks = pointsTo.locks(point);
        return new Fact(before.held().release(lock -> locks.stream().anyMatch(lock::mayBe)), Set.of());
    }

    private Fact afterBranch(Point point, Expr condition, boolean truth, Fact before) {
        for (Point attempt : before.attempts()) {
            Target lock = surelyOneLock(attempt);
            boolean sameCall = attempt.context().equals(point.context())
                    && point.context().callers.size() <= 1
                    && (point.context().callers.isEmpty() || point.context().firstCaller() != null);
            if (!sameCall) {
                continue;
            }
            Expr test = ifFailed(attempt, point.index(), condition, MAX_DEFINITION_CHAIN);
            Long ifFailed = !test.mentions(register -> true)
                    ? pointsTo.value(point, test).constant()
                    : null;
            if (lock != null && ifFailed != null && (ifFailed != 0) != truth) {
                Set<Point> others =
                        Sets.difference(before.attempts(), Set.of(attempt)).immutableCopy();
                if (attempt.instruction() instanceof TryAcquire taking) {
                    return new Fact(before.held().acquire(lock, taking.mode()), others);
                }
                boolean counted = before.held().holds().containsKey(lock);
                return new Fact(counted ? before.held() : before.held().acquire(lock, LockMode.EXCLUSIVE), others);
            }
        }
        return before;
    }

    /** An expression before statement {@code index}, with what its registers hold if the attempt failed, where that is known. */
    private static Expr ifFailed(Point attempt, int index, Expr expr, int chain) {
        if (!(expr instanceof Expr.Register register)) {
            return expr.mapOperands(operand -> ifFailed(attempt, index, operand, chain));
        }
        List<Integer> definitions = attempt.context().flow().definitions(index, register);
        int definition = definitions.size() == 1 ? definitions.get(0) : ControlFlow.ENTRY;
        if (definition == attempt.index()) {
            return new Expr.Constant(register.type(), 0);
        }
        return definition != ControlFlow.ENTRY
                        && chain > 0
                        && attempt.context().procedure().instruction(definition) instanceof Assign assign
                ? ifFailed(attempt, definition, assign.value(), chain - 1)
                : expr;
    }
}
