package dev.heddle.facts.pointers;

import dev.heddle.facts.pointers.AbstractObject.Kind;
import dev.heddle.facts.pointers.PlaceIndex.Place;
import dev.heddle.graph.Graphs;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.OutOfTimeException;
import dev.heddle.model.Assumption;
import dev.heddle.model.ControlFlow;
import dev.heddle.model.Effect;
import dev.heddle.model.Expr;
import dev.heddle.model.Global;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Allocate;
import dev.heddle.model.Instruction.Assign;
import dev.heddle.model.Instruction.Assume;
import dev.heddle.model.Instruction.Branch;
import dev.heddle.model.Instruction.Call;
import dev.heddle.model.Instruction.Join;
import dev.heddle.model.Instruction.MemoryAccess;
import dev.heddle.model.Instruction.Return;
import dev.heddle.model.Instruction.Start;
import dev.heddle.model.Instruction.Store;
import dev.heddle.model.Instruction.Update;
import dev.heddle.model.Program;
import dev.heddle.model.Storage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what each pointer can point to, and with it the calls, the threads and the reachable statements. It tells
 * calling contexts, fields and the assignments of a register apart, keeps one summary of memory for all times, and
 * follows constants to leave out dead branches. Where that takes too much work, it starts again with few contexts and with
 * {@linkplain MergedObjects merged objects}.
 */
public final class PointsTo {
    /** After so much work, in targets that it has looked at, an analysis gives way to a coarser one. */
    private static final long BASE_WORK = 4_000_000;

    private static final long WORK_PER_STATEMENT = 20;

    /** Null in the precise analysis. */
    private final @Nullable MergedObjects merged;

    private final Deque<AbstractObject> newlyMerged = new ArrayDeque<>();
    private long work;

    private final Program program;
    private final CallTree tree;
    private final Map<AbstractObject, Contents> memory = new HashMap<>();
    private final Map<AbstractObject, PlaceIndex<Set<Point>>> writers = new HashMap<>();
    private final Set<AbstractObject> escaped = new HashSet<>();
    private int sweep;

    /** The contexts that have stale statements. */
    private final BitSet open = new BitSet();

    /** The statements that read a thread's handle or result. */
    private final Set<Point> joiners = new HashSet<>();

    private PointsTo(Program program, @Nullable MergedObjects merged) {
        this.program = program;
        this.merged = merged;
        tree = new CallTree(program, merged != null);
        threads().get(0).handle.add(Value.addressOf(new AbstractObject(Kind.THREAD, 0, null, "main")));
        open.set(0);
    }

    public static PointsTo of(Program program, Deadline deadline) {
        return program.derived().get(PointsTo.class, () -> {
            PointsTo precise = new PointsTo(program, null);
            return precise.solve(budget(program), deadline) ? precise : coarse(program, deadline);
        });
    }

    private static long budget(Program program) {
        return BASE_WORK
                + WORK_PER_STATEMENT
                        * program.procedures().stream()
                                .mapToLong(procedure -> procedure.statements().size())
                                .sum();
    }

    /** The analysis that a large program gets. */
    public static PointsTo coarse(Program program, Deadline deadline) {
        MergedObjects merged = new MergedObjects(program);
        while (true) {
            int before = merged.count();
            PointsTo round = new PointsTo(program, merged);
            while (!round.solve(round.work + budget(program), deadline)) {
                merged.tighten();
            }

            if (merged.count() == before) {
                return round;
            }
        }
    }

    /** Whether some objects stand for many that have nothing to do with each other. */
    public boolean isCoarse() {
        return merged != null;
    }

    /** Says whether it has come to its end within the work. */
    private boolean solve(long mostWork, Deadline deadline) {
        Point first = new Point(contexts().get(0), 0);
        for (Global global : merged == null ? List.<Global>of() : merged.globalsOf(program)) {
            global.initializers().forEach(initializer -> storeInMerged(value(first, initializer.value())));
        }
        while (!open.isEmpty()) {
            if (work > mostWork) {
                return false;
            }
            Context context = contexts().get(nextOpen());
            open.clear(context.id());
            for (int index = context.stale.nextSetBit(0); index >= 0; index = context.stale.nextSetBit(index + 1)) {
                if (deadline.hasPassed()) {
                    throw new OutOfTimeException("in the pointer analysis, which had come to "
                            + contexts().stream()
                                    .mapToInt(Context::procedureIndex)
                                    .distinct()
                                    .count() + " of " + program.procedures().size() + " procedures");
                }
                context.stale.clear(index);
                analyse(new Point(context, index));
                moveMergedContents();
            }
        }
        tree.markRepeated();
        escaped.addAll(findEscapes());
        return true;
    }

    /** Contexts that many calls share are taken in sweeps, so that each sees many changes at once. */
    private int nextOpen() {
        sweep = isCoarse() && open.nextSetBit(sweep + 1) >= 0
                ? open.nextSetBit(sweep + 1)
                : isCoarse() ? open.nextSetBit(0) : open.length() - 1;
        return sweep;
    }

    /** Only spares rounds: what a newly merged object holds is mostly merged next. */
    private void moveMergedContents() {
        while (!newlyMerged.isEmpty()) {
            Contents old = memory.get(newlyMerged.pop());
            if (old != null) {
                old.values().toList().forEach(this::storeInMerged);
            }
        }
    }

    private void storeInMerged(Value value) {
        store(new Target(MergedObjects.MEMORY, Offsets.ANY), wordBytes(), value);
    }

    private void charge(int targets) {
        work += targets;
    }

    private Value bounded(Value value) {
        return bounded(value, false);
    }

    private Value bounded(Value value, boolean isInMergedMemory) {
        work += value.targets().size();
        return merged == null ? value : merged.bounded(value, isInMergedMemory, newlyMerged::add);
    }

    private AbstractObject representative(AbstractObject object) {
        return merged == null ? object : merged.representative(object);
    }

    public List<Context> contexts() {
        return tree.contexts();
    }

    public List<AbstractThread> threads() {
        return tree.threads();
    }

    /** Every statement that a run can reach, in each of its contexts. */
    public Stream<Point> points() {
        return contexts().stream().flatMap(Context::points);
    }

    public Value value(Point point, Expr expr) {
        return evaluator(point, Map.of()).value(expr);
    }

    /** Where {@code bytes} at the address can lie. A lock, or a whole object, takes 0. */
    public List<Target> targets(Point point, Expr address, int bytes) {
        List<Target> targets = new ArrayList<>();
        evaluator(point, Map.of()).accessed(address).targets().forEach((object, offsets) -> {
            if (object.kind() == Kind.MERGED) {
                if (!(object.equals(MergedObjects.LITERALS)
                        && point.instruction().effect().writes())) {
                    targets.add(new Target(object, Offsets.ANY));
                }
                return;
            }
            Offsets inside = object.isMemory() ? offsets.within(contents(object).size(), bytes) : null;
            if (inside != null && bytes > 0 && point.instruction().effect().isPlain()) {
                inside = inside.from(contents(object).header);
            }
            if (inside != null) {
                targets.add(new Target(object, inside));
            }
        });
        return targets;
    }

    /** Where a statement's access can lie; nowhere, unless its effect is on memory. A free lies at the object's start. */
    public List<Target> accessed(Point point) {
        Instruction instruction = point.instruction();
        if (instruction.effect().shared() != Effect.Shared.MEMORY) {
            return List.of();
        }
        return instruction instanceof Instruction.Free free
                ? targets(point, free.address(), 0)
                : targets(
                        point,
                        ((MemoryAccess) instruction).address(),
                        ((MemoryAccess) instruction).type().bytes());
    }

    /** The locks that a statement with an effect on a lock can be on. */
    public List<Target> locks(Point point) {
        return targets(point, ((Instruction.LockOperation) point.instruction()).lock(), 0);
    }

    /** The statements that can store into some of the bytes. */
    public List<Point> writersOf(Target target, int bytes) {
        List<Point> found = new ArrayList<>();
        writers.getOrDefault(target.object(), new PlaceIndex<>())
                .forEachOverlapping(new Place(target.offsets(), bytes), (place, stores) -> found.addAll(stores));
        return found;
    }

    /** The object that an {@code Allocate} or a {@code NewThread} makes. */
    public AbstractObject objectMadeAt(Point point) {
        Kind kind = point.instruction() instanceof Allocate allocate
                ? allocate.storage() == Storage.HEAP ? Kind.HEAP : Kind.STACK
                : Kind.THREAD;
        return representative(new AbstractObject(
                kind, point.index(), point.context(), point.statement().subject()));
    }

    public AbstractObject global(int index, AbstractThread thread) {
        return representative(Evaluator.global(program, index, thread));
    }

    /** Whether a thread other than its maker can get the object's address. */
    public boolean escapes(AbstractObject object) {
        return isShared(object) || escaped.contains(object);
    }

    private static boolean isShared(AbstractObject object) {
        return object.kind() == Kind.GLOBAL || object.kind() == Kind.MERGED;
    }

    /** The threads that a handle can name. */
    public List<AbstractThread> threadsOf(Value handle) {
        return threads().stream()
                .filter(thread -> !Collections.disjoint(thread.handle.value().objects(), handle.objects()))
                .toList();
    }

    /** The statements that can follow in the same context; for a call, once the callee has returned. */
    public List<Integer> successors(Point point) {
        Instruction instruction = point.instruction();
        if (instruction instanceof Branch branch) {
            Value condition = value(point, branch.condition());
            if (condition.canBe(true) && condition.canBe(false)) {
                return instruction.successors(point.index());
            }
            return condition.isNothing()
                    ? List.of()
                    : List.of(condition.canBe(true) ? branch.ifTrue() : branch.ifFalse());
        }
        boolean stops = instruction instanceof Assume assume
                ? !value(point, assume.condition()).canBe(true)
                : instruction instanceof Call && point.entered().stream().noneMatch(callee -> callee.returns);
        return stops ? List.of() : instruction.successors(point.index());
    }

    public Evaluator evaluator(Point point, Map<Integer, Long> knownRegisters) {
        return new Evaluator(program, point, knownRegisters, this::representative);
    }

    /** The most bytes that an object in memory can have. */
    public long sizeOf(AbstractObject object) {
        return contents(object).size();
    }

    public int wordBytes() {
        return program.dataModel().word().bytes();
    }

    private void analyse(Point point) {
        Context context = point.context();
        Instruction instruction = point.instruction();
        Value result = effect(point, instruction);
        Expr.Register target = instruction.target();
        if (target != null) {
            define(context, point.index(), result.convert(target.type()));
            if (context.flow().hasSummary(target)) {
                define(context, ControlFlow.summaryOf(target), result.convert(target.type()));
            }
        }
        if (instruction instanceof Update update) {
            store(point, update, update.value());
        }
        for (int successor : successors(point)) {
            if (!context.reached.get(successor)) {
                context.reached.set(successor);
                markStale(new Point(context, successor));
            }
        }
    }

    private void define(Context context, int definition, Value value) {
        if (context.results
                .computeIfAbsent(definition, unused -> new GrowingValue())
                .add(value, this::bounded)) {
            markUsesStale(context, definition);
        }
    }

    private void markStale(Point point) {
        point.context().stale.set(point.index());
        open.set(point.context().id());
    }

    private void markUsesStale(Context context, int definition) {
        context.flow().knownUses(definition).stream()
                .filter(context.reached::get)
                .forEach(use -> markStale(new Point(context, use)));
    }

    /** Records what the instruction does elsewhere, and gives the value of its target. */
    private Value effect(Point point, Instruction instruction) {
        return switch (instruction.effect()) {
            case ASSIGN -> value(point, ((Assign) instruction).value());
            case CHOOSE, TRY_ACQUIRE, QUERY_LOCK -> Value.ANY_NUMBER;
            case LOAD, ATOMIC_LOAD, UPDATE, BLOCKING_UPDATE -> load(point, (MemoryAccess) instruction);
            case STORE, ATOMIC_STORE -> store(point, (Store) instruction, ((Store) instruction).value());
            case ALLOCATE -> allocate(point, (Allocate) instruction);
            case CALL -> call(point, (Call) instruction);
            case RETURN, EXIT_THREAD -> leave(point);
            case NEW_THREAD -> Value.addressOf(objectMadeAt(point));
            case START -> start(point, (Start) instruction);
            case SELF -> {
                joiners.add(point);
                yield point.thread().handle.value();
            }
            case JOIN -> {
                joiners.add(point);
                yield threadsOf(value(point, ((Join) instruction).handle())).stream()
                        .map(thread -> thread.result.value())
                        .reduce(Value.NOTHING, Value::join);
            }
            case NOTHING, JUMP, ASSUME, FAIL, EXIT, DEAD_END, FREE -> Value.NOTHING;
            case ACQUIRE, RELEASE, NOTIFY_OR_ENLIST, AWAIT, ATOMIC_BEGIN, ATOMIC_END -> Value.NOTHING;
        };
    }

    private Value load(Point point, MemoryAccess read) {
        Value all = Value.NOTHING;
        for (Target target : watched(point, read)) {
            Value one = contents(target.object())
                    .load(point, new Place(target.offsets(), read.type().bytes()));
            all = all.join(one.convert(read.type()));
            work += 1 + one.targets().size();
        }
        return all;
    }

    private Value store(Point point, MemoryAccess write, Expr stored) {
        Value value = value(point, stored).convert(write.type());
        for (Target target : watched(point, write)) {
            Place place = new Place(target.offsets(), write.type().bytes());
            store(target, write.type().bytes(), value);
            writers.computeIfAbsent(target.object(), unused -> new PlaceIndex<>())
                    .at(place, () -> new LinkedHashSet<>(4))
                    .add(point);
        }
        return Value.NOTHING;
    }

    private void store(Target target, int bytes, Value value) {
        boolean isMerged = target.object().isMerged();
        contents(target.object())
                .store(new Place(target.offsets(), bytes), value, sum -> bounded(sum, isMerged), this::markStale);
    }

    private List<Target> watched(Point point, MemoryAccess access) {
        for (AbstractObject object : value(point, access.address()).objects()) {
            if (object.kind() == Kind.HEAP || object.kind() == Kind.STACK) {
                contents(object).accesses.add(point);
            }
        }
        return accessed(point);
    }

    private Value allocate(Point point, Allocate allocate) {
        AbstractObject object = objectMadeAt(point);
        if (object.isMerged()) {
            return Value.addressOf(object);
        }
        Value size = value(point, allocate.size());
        Long bytes = size.constant();
        Contents contents = memory.computeIfAbsent(object, unused -> new Contents(0, allocate.zeroed(), this::charge));
        contents.header = allocate.header();
        if (!size.isNothing() && contents.growTo(bytes == null || bytes < 0 ? Offsets.FAR : bytes)) {
            contents.accesses.forEach(this::markStale);
        }
        return Value.addressOf(object);
    }

    private Value call(Point point, Call call) {
        Value result = Value.NOTHING;
        List<Value> arguments = call.arguments().stream()
                .map(argument -> value(point, argument))
                .toList();
        for (int procedure : procedures(point, call.callee())) {
            Context callee = tree.call(point, procedure);
            enter(callee, arguments);
            result = result.join(callee.returned.value());
        }
        return result;
    }

    private Value start(Point point, Start start) {
        // A function without a body can call back only if it has got hold of a function.
        if (point.statement().assumptions().contains(Assumption.EXTERNALS_ARE_CONFINED)
                && procedures(point, start.argument()).isEmpty()) {
            return Value.NOTHING;
        }
        for (int routine : procedures(point, start.routine())) {
            Context entry = tree.start(point, routine);
            enter(entry, List.of(value(point, start.argument())));
            if (entry.thread().handle.add(value(point, start.handle()))) {
                joiners.forEach(this::markStale);
            }
        }
        return Value.NOTHING;
    }

    private void enter(Context callee, List<Value> arguments) {
        for (Expr.Register parameter : callee.procedure().parameters()) {
            Value argument = parameter.index() < arguments.size() ? arguments.get(parameter.index()) : Value.of(0);
            if (callee.parameters
                    .computeIfAbsent(parameter.index(), unused -> new GrowingValue())
                    .add(argument.convert(parameter.type()), this::bounded)) {
                markUsesStale(callee, ControlFlow.ENTRY);
            }
        }
        if (!callee.stale.isEmpty()) {
            open.set(callee.id());
        }
    }

    private Value leave(Point exit) {
        Context context = exit.context();
        List<Expr> operands = exit.instruction().operands();
        Value result = operands.isEmpty() ? Value.of(0) : value(exit, operands.get(0));
        if (exit.instruction() instanceof Return && (context.returned.add(result, this::bounded) || !context.returns)) {
            context.returns = true;
            context.callers.forEach(this::markStale);
        }
        if (exit.endsThread() && context.thread().result.add(result, this::bounded)) {
            joiners.forEach(this::markStale);
        }
        return Value.NOTHING;
    }

    private List<Integer> procedures(Point point, Expr address) {
        Value value = value(point, address);
        Stream<Integer> many = merged != null && value.objects().contains(MergedObjects.PROCEDURES)
                ? merged.procedures().stream()
                : Stream.of();
        return Stream.concat(value.objects(Kind.PROCEDURE).map(AbstractObject::index), many)
                .toList();
    }

    private Contents contents(AbstractObject object) {
        return memory.computeIfAbsent(object, unused -> {
            if (object.isMerged()) {
                return new Contents(Offsets.FAR, false, this::charge);
            }
            Global global = program.globals().get(object.index());
            Contents contents = new Contents(global.size(), global.zeroed(), this::charge);
            Point start = new Point(
                    Objects.requireNonNullElse(object.context(), contexts().get(0)), 0);
            for (Global.Initializer initializer : global.initializers()) {
                contents.initialize(
                        initializer.offset(), initializer.value().type().bytes(), value(start, initializer.value()));
            }
            return contents;
        });
    }

    private Set<AbstractObject> findEscapes() {
        Stream<Value> handedOver = threads().stream()
                .flatMap(thread -> Stream.concat(
                        Stream.of(thread.result.value()),
                        thread.starts.stream().map(start -> value(start, ((Start) start.instruction()).argument()))));
        return Graphs.reachable(
                Stream.concat(
                                memory.keySet().stream().filter(PointsTo::isShared),
                                handedOver.flatMap(value -> value.objects().stream()))
                        .filter(AbstractObject::isMemory)
                        .toList(),
                object -> contents(object)
                        .pointees()
                        .filter(AbstractObject::isMemory)
                        .toList());
    }
}
