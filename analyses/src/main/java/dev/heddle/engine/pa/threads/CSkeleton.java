package dev.heddle.engine.pa.threads;

import dev.heddle.facts.Facts;
import dev.heddle.facts.calls.Invocation;
import dev.heddle.facts.locks.Lockset;
import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.facts.pointers.Target;
import dev.heddle.facts.pointers.Value;
import dev.heddle.graph.Graphs;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Effect;
import dev.heddle.model.Instruction;
import dev.heddle.model.LockMode;
import dev.heddle.model.Position;
import dev.heddle.model.Procedure;
import dev.heddle.model.Program;
import dev.heddle.model.Statement;
import dev.heddle.model.skeleton.LockUse;
import dev.heddle.model.skeleton.Operation;
import dev.heddle.model.skeleton.Routine;
import dev.heddle.model.skeleton.RoutineNodes;
import dev.heddle.model.skeleton.Skeleton;
import dev.heddle.model.skeleton.ThreadKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The skeleton of a C program, from its static facts: one routine for each context. */
public final class CSkeleton {
    private final Facts facts;
    private final PointsTo pointsTo;
    private final CMemory memory;
    private final Map<Context, Integer> routineNumbers = new HashMap<>();
    private final List<Target> locks;
    private final Set<Target> readLocks;

    private CSkeleton(Facts facts) {
        this.facts = facts;
        pointsTo = facts.pointsTo();
        memory = new CMemory(pointsTo);
        pointsTo.contexts().forEach(context -> routineNumbers.put(context, routineNumbers.size()));
        locks = pointsTo.points().flatMap(this::locksAt).distinct().toList();
        readLocks = pointsTo.points()
                .filter(point -> isShared(point.instruction()))
                .flatMap(this::locksAt)
                .collect(Collectors.toSet());
    }

    public static Skeleton of(Program program, Deadline deadline) {
        Facts facts = Facts.of(program, deadline);
        facts.expectPrecise();
        CSkeleton builder = new CSkeleton(facts);
        return new Skeleton(
                builder.pointsTo.contexts().stream().map(builder::routine).toList(),
                builder.pointsTo.threads().stream().map(builder::thread).toList(),
                builder.memory.atomicSets(),
                program.procedures().stream().map(Procedure::name).collect(Collectors.toSet()),
                List.of(),
                builder.facts.obstacle().stream().map(Object::toString).toList());
    }

    private ThreadKind thread(AbstractThread thread) {
        Point start = thread.start();
        String name = start == null
                ? "main"
                : thread.entry().procedure().name() + " (" + start.statement().position() + ")";
        int parent = start == null || !thread.hasOneStart()
                ? ThreadKind.NO_PARENT
                : start.context().thread().id();
        return new ThreadKind(name, number(thread.entry()), parent, thread.isRepeated(), Set.of());
    }

    /** Statement {@code i} starts at node {@code i}; further nodes follow those of all statements. */
    private Routine routine(Context context) {
        RoutineNodes nodes = new RoutineNodes();
        List<Statement> statements = context.procedure().statements();
        statements.forEach(statement -> nodes.reserve(statement.position()));
        int threadExit = nodes.add(new Operation.Exit(true), statements.get(0).position(), List.of());
        Set<Integer> joinLoops = loopsWithUnsureJoins(context);
        context.points().forEach(point -> {
            Position position = point.statement().position();
            List<Integer> next = new ArrayList<>();
            for (int successor : pointsTo.successors(point)) {
                List<Operation> onEdge = successfulAttempts(point, new Point(context, successor));
                if (joinLoops.contains(point.index()) && !joinLoops.contains(successor)) {
                    onEdge.add(new Operation.Doubt("a loop that joins threads"));
                }
                next.addAll(nodes.sequence(onEdge, position, List.of(successor)));
            }
            List<Integer> choices = alternatives(point, threadExit).stream()
                    .flatMap(operations -> nodes.sequence(operations, position, next).stream())
                    .toList();
            nodes.link(point.index(), choices.isEmpty() ? next : choices);
        });
        return new Routine(context.procedure().name(), "", Routine.Standing.PLAIN, nodes.all());
    }

    /** The sequences of operations that a statement can be; none if it does nothing. */
    private List<List<Operation>> alternatives(Point point, int threadExit) {
        Instruction instruction = point.instruction();
        List<Context> entered =
                Invocation.at(point).stream().map(Invocation::callee).toList();
        return switch (instruction.effect()) {
            case LOAD, ATOMIC_LOAD -> only(access(Operation.Mode.READ, point));
            case STORE, ATOMIC_STORE -> only(access(Operation.Mode.WRITE, point));
            case UPDATE -> only(access(Operation.Mode.UPDATE, point));
            case BLOCKING_UPDATE, ATOMIC_BEGIN ->
                only(new Operation.Doubt("a semaphore, barrier, once or atomic section"));
            case ACQUIRE -> {
                LockUse lock = lockUse(point);
                yield lock.identity() == null
                        ? only(new Operation.Doubt("a lock that can be one of several"), new Operation.Acquire(lock))
                        : only(new Operation.Acquire(lock));
            }
            case RELEASE -> only(new Operation.Release(lockUse(point), false));
            case CALL ->
                only(new Operation.Call(entered.stream().map(this::number).toList(), Map.of(), List.of(threadExit)));
            case RETURN, EXIT_THREAD -> only(new Operation.Exit(instruction.effect() == Effect.EXIT_THREAD));
            case START ->
                entered.stream()
                        .map(entry -> List.<Operation>of(
                                new Operation.Start(entry.thread().id())))
                        .toList();
            case JOIN ->
                isUnsureJoin(point)
                        ? only(new Operation.Doubt("a join of one of several threads"))
                        : List.of(joins(point));
            // These touch no location. To leave out a wait only adds schedules, and a try-lock counts where it
            // succeeds.
            case NOTHING,
                    ASSIGN,
                    CHOOSE,
                    JUMP,
                    SELF,
                    FAIL,
                    ASSUME,
                    ALLOCATE,
                    FREE,
                    TRY_ACQUIRE,
                    QUERY_LOCK,
                    NOTIFY_OR_ENLIST,
                    AWAIT,
                    NEW_THREAD,
                    EXIT,
                    DEAD_END,
                    ATOMIC_END -> List.of();
        };
    }

    private static List<List<Operation>> only(Operation... sequence) {
        return List.of(List.of(sequence));
    }

    private Operation access(Operation.Mode mode, Point point) {
        return new Operation.Access(mode, memory.cellsAt(point), null, false);
    }

    private List<Operation> joins(Point point) {
        Value handle = pointsTo.value(point, ((Instruction.Join) point.instruction()).handle());
        return pointsTo.threadsOf(handle).stream()
                .filter(thread -> handle.targets().size() == 1 && !thread.isRepeated())
                .<Operation>map(thread -> new Operation.Join(thread.id()))
                .toList();
    }

    private boolean isUnsureJoin(Point point) {
        return point.instruction() instanceof Instruction.Join && joins(point).isEmpty();
    }

    /** Without data, a loop can be left before its first join. */
    private Set<Integer> loopsWithUnsureJoins(Context context) {
        Set<Integer> loops = new HashSet<>();
        context.points().filter(this::isUnsureJoin).forEach(join -> {
            Set<Integer> loop = closure(join.index(), context.flow()::predecessors);
            loop.retainAll(closure(
                    join.index(),
                    index -> context.procedure().instruction(index).successors(index)));
            loops.addAll(loop);
        });
        return loops;
    }

    private static Set<Integer> closure(int start, Function<Integer, List<Integer>> neighbours) {
        return Graphs.reachable(neighbours.apply(start), neighbours);
    }

    /** A try-lock counts from the branch that has seen it succeed. */
    private List<Operation> successfulAttempts(Point from, Point to) {
        List<Operation> acquired = new ArrayList<>();
        if (from.instruction() instanceof Instruction.Branch) {
            Map<Target, Lockset.Hold> before = facts.locksets().before(from).holds();
            facts.locksets().before(to).holds().forEach((lock, hold) -> {
                if (hold.count()
                        > before.getOrDefault(lock, new Lockset.Hold(0, false)).count()) {
                    acquired.add(new Operation.Acquire(lockUse(
                            kind(List.of(lock), hold.shared()), lock.object().name(), List.of(lock), lock)));
                }
            });
        }
        return acquired;
    }

    private LockUse lockUse(Point point) {
        List<Target> targets = locksAt(point).toList();
        LockUse.Kind kind = point.instruction() instanceof Instruction.Release
                ? LockUse.Kind.MUTEX
                : kind(targets, isShared(point.instruction()));
        return lockUse(
                kind, point.statement().subject(), targets, facts.locksets().surelyOneLock(point));
    }

    private LockUse lockUse(LockUse.Kind kind, String label, List<Target> targets, @Nullable Target surely) {
        Set<Integer> objects = IntStream.range(0, locks.size())
                .filter(index -> targets.stream()
                        .anyMatch(target -> target.object()
                                        .equals(locks.get(index).object())
                                && target.offsets().overlaps(1, locks.get(index).offsets(), 1)))
                .boxed()
                .collect(Collectors.toSet());
        return new LockUse(
                kind, label, objects, surely == null ? null : "lock " + locks.indexOf(surely), null, List.of());
    }

    private LockUse.Kind kind(List<Target> targets, boolean shared) {
        return shared
                ? LockUse.Kind.READ
                : Collections.disjoint(targets, readLocks) ? LockUse.Kind.MUTEX : LockUse.Kind.WRITE;
    }

    private Stream<Target> locksAt(Point point) {
        return point.instruction() instanceof Instruction.LockOperation operation
                ? pointsTo.targets(point, operation.lock(), 0).stream()
                : Stream.empty();
    }

    private static boolean isShared(Instruction instruction) {
        return (instruction instanceof Instruction.Acquire acquire && acquire.mode() == LockMode.SHARED)
                || (instruction instanceof Instruction.TryAcquire attempt && attempt.mode() == LockMode.SHARED);
    }

    private int number(Context context) {
        return Objects.requireNonNull(routineNumbers.get(context));
    }
}
