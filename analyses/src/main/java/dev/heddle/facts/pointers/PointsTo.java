package dev.heddle.facts.pointers;

import dev.heddle.facts.pointers.AbstractObject.Kind;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Expr;
import dev.heddle.model.Global;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Allocate;
import dev.heddle.model.Instruction.Assign;
import dev.heddle.model.Instruction.Assume;
import dev.heddle.model.Instruction.Branch;
import dev.heddle.model.Instruction.Call;
import dev.heddle.model.Instruction.ExitThread;
import dev.heddle.model.Instruction.Join;
import dev.heddle.model.Instruction.MemoryAccess;
import dev.heddle.model.Instruction.NewThread;
import dev.heddle.model.Instruction.Return;
import dev.heddle.model.Instruction.Self;
import dev.heddle.model.Instruction.Start;
import dev.heddle.model.Instruction.Store;
import dev.heddle.model.Instruction.Update;
import dev.heddle.model.Program;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Storage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds what each pointer can point to, and with it the calls, the threads and the reachable statements. It tells
 * calling contexts, fields and the assignments of a register apart, keeps one summary of memory for all times, and
 * follows constants to leave out dead branches.
 */
public final class PointsTo {
    private final Program program;
    private final CallTree tree;
    private final Map<AbstractObject, Contents> memory = new HashMap<>();
    private final Set<AbstractObject> escaped = new HashSet<>();
    private final BitSet open = new BitSet();
    private final BitSet joiners = new BitSet();

    public PointsTo(Program program, Deadline deadline) {
        this.program = program;
        tree = new CallTree(program);
        threads().get(0).handle.add(Value.addressOf(new AbstractObject(Kind.THREAD, 0, null, "main")));
        open.set(0);
        while (!open.isEmpty()) {
            Context context = contexts().get(open.length() - 1);
            open.clear(context.id());
            for (int index = 0; index >= 0; index = context.reached.nextSetBit(index + 1)) {
                deadline.check();
                analyse(new Point(context, index));
            }
        }
        tree.markRepeated();
        findEscapes();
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
        return new Evaluator(program, point).value(expr);
    }

    /** Where {@code bytes} at the address can lie. A lock, or a whole object, takes 0. */
    public List<Target> targets(Point point, Expr address, int bytes) {
        List<Target> targets = new ArrayList<>();
        new Evaluator(program, point).accessed(address).targets().forEach((object, offsets) -> {
            Offsets inside = object.isMemory() ? offsets.within(contents(object).size(), bytes) : null;
            if (inside != null && bytes > 0 && isPlainAccess(point.instruction())) {
                inside = inside.from(contents(object).header);
            }
            if (inside != null) {
                targets.add(new Target(object, inside));
            }
        });
        return targets;
    }

    /** The object that an {@code Allocate} or a {@code NewThread} makes. */
    public AbstractObject objectMadeAt(Point point) {
        Kind kind = point.instruction() instanceof Allocate allocate
                ? allocate.storage() == Storage.HEAP ? Kind.HEAP : Kind.STACK
                : Kind.THREAD;
        return new AbstractObject(
                kind, point.index(), point.context(), point.statement().subject());
    }

    public AbstractObject global(int index, AbstractThread thread) {
        return Evaluator.global(program, index, thread);
    }

    /** Whether a thread other than its maker can get the object's address. */
    public boolean escapes(AbstractObject object) {
        return object.kind() == Kind.GLOBAL || escaped.contains(object);
    }

    /** The threads that a handle can name. */
    public List<AbstractThread> threadsOf(Value handle) {
        return threads().stream()
                .filter(thread -> !Collections.disjoint(
                        thread.handle.value().targets().keySet(),
                        handle.targets().keySet()))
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
                : instruction instanceof Call
                        && point.context().enteredAt(point.index()).stream().noneMatch(callee -> callee.returns);
        return stops ? List.of() : instruction.successors(point.index());
    }

    public Evaluator evaluator(Point point, Map<Integer, Long> knownRegisters) {
        return new Evaluator(program, point, knownRegisters);
    }

    /** The most bytes that an object in memory can have. */
    public long sizeOf(AbstractObject object) {
        return contents(object).size();
    }

    public int wordBytes() {
        return program.dataModel().word().bytes();
    }

    private static boolean isPlainAccess(Instruction instruction) {
        return (instruction instanceof Instruction.Load load && !load.atomic())
                || (instruction instanceof Store store && !store.atomic());
    }

    private void analyse(Point point) {
        Context context = point.context();
        Instruction instruction = point.instruction();
        Value result = effect(point, instruction);
        Expr.Register target = instruction.target();
        if (target != null
                && context.results
                        .computeIfAbsent(point.index(), unused -> new GrowingValue())
                        .add(result.convert(target.type()))
                && context.flow().inLoop(point.index())) {
            open.set(context.id());
        }
        if (instruction instanceof Update update) {
            store(point, update.address(), update.type(), update.value());
        }
        for (int successor : successors(point)) {
            if (!context.reached.get(successor) && successor <= point.index()) {
                open.set(context.id());
            }
            context.reached.set(successor);
        }
    }

    /** Records what the instruction does elsewhere, and gives the value of its target. */
    private Value effect(Point point, Instruction instruction) {
        Context context = point.context();
        if (instruction instanceof Assign assign) {
            return value(point, assign.value());
        } else if (instruction instanceof Store store) {
            store(point, store.address(), store.type(), store.value());
        } else if (instruction instanceof MemoryAccess read) {
            return load(point, read);
        } else if (instruction instanceof Allocate allocate) {
            return allocate(point, allocate);
        } else if (instruction instanceof Call call) {
            return call(point, call);
        } else if (instruction instanceof Return exit) {
            leave(context, exit.value() == null ? Value.of(0) : value(point, exit.value()));
        } else if (instruction instanceof ExitThread exit) {
            end(context.thread(), value(point, exit.value()));
        } else if (instruction instanceof NewThread) {
            return Value.addressOf(objectMadeAt(point));
        } else if (instruction instanceof Start start) {
            start(point, start);
        } else if (instruction instanceof Self) {
            joiners.set(context.id());
            return context.thread().handle.value();
        } else if (instruction instanceof Join join) {
            joiners.set(context.id());
            return threadsOf(value(point, join.handle())).stream()
                    .map(thread -> thread.result.value())
                    .reduce(Value.NOTHING, Value::join);
        }
        return Value.ANY_NUMBER;
    }

    private Value load(Point point, MemoryAccess read) {
        Value result = Value.NOTHING;
        watch(point, read.address());
        for (Target target : targets(point, read.address(), read.type().bytes())) {
            result = result.join(contents(target.object()).load(target.offsets(), read.type()));
        }
        return result;
    }

    private void store(Point point, Expr address, ScalarType type, Expr stored) {
        Value value = value(point, stored).convert(type);
        watch(point, address);
        for (Target target : targets(point, address, type.bytes())) {
            Contents contents = contents(target.object());
            if (contents.store(target.offsets(), type.bytes(), value)) {
                open.or(contents.readers);
            }
        }
    }

    /** Stores watch too: an object that turns out larger can take accesses that did not fit before. */
    private void watch(Point point, Expr address) {
        for (AbstractObject object : value(point, address).targets().keySet()) {
            if (object.isMemory() && (object.kind() != Kind.GLOBAL || !(point.instruction() instanceof Store))) {
                contents(object).readers.set(point.context().id());
            }
        }
    }

    private Value allocate(Point point, Allocate allocate) {
        AbstractObject object = objectMadeAt(point);
        Value size = value(point, allocate.size());
        Long bytes = size.constant();
        Contents contents = memory.computeIfAbsent(object, unused -> new Contents(0, allocate.zeroed()));
        contents.header = allocate.header();
        if (!size.isNothing() && contents.growTo(bytes == null || bytes < 0 ? Offsets.FAR : bytes)) {
            open.or(contents.readers);
        }
        return Value.addressOf(object);
    }

    private Value call(Point point, Call call) {
        Value result = Value.NOTHING;
        for (int procedure : procedures(point, call.callee())) {
            int known = contexts().size();
            Context callee = tree.call(point, procedure);
            enter(
                    callee,
                    known,
                    call.arguments().stream()
                            .map(argument -> value(point, argument))
                            .toList());
            result = result.join(callee.returned.value());
        }
        return result;
    }

    private void start(Point point, Start start) {
        for (int routine : procedures(point, start.routine())) {
            int known = contexts().size();
            Context entry = tree.start(point, routine);
            enter(entry, known, List.of(value(point, start.argument())));
            if (entry.thread().handle.add(value(point, start.handle()))) {
                open.or(joiners);
            }
        }
    }

    private void enter(Context callee, int knownContexts, List<Value> arguments) {
        boolean changed = callee.id() >= knownContexts;
        for (Expr.Register parameter : callee.procedure().parameters()) {
            Value argument = parameter.index() < arguments.size() ? arguments.get(parameter.index()) : Value.of(0);
            changed |= callee.parameters
                    .computeIfAbsent(parameter.index(), unused -> new GrowingValue())
                    .add(argument.convert(parameter.type()));
        }
        if (changed) {
            open.set(callee.id());
        }
    }

    private void leave(Context context, Value result) {
        if (context.returned.add(result) || !context.returns) {
            context.returns = true;
            context.callers.forEach(caller -> open.set(caller.context().id()));
        }
        if (context.equals(context.thread().entry())) {
            end(context.thread(), result);
        }
    }

    private void end(AbstractThread thread, Value result) {
        if (thread.result.add(result)) {
            open.or(joiners);
        }
    }

    private List<Integer> procedures(Point point, Expr address) {
        return value(point, address).targets().keySet().stream()
                .filter(object -> object.kind() == Kind.PROCEDURE)
                .map(AbstractObject::index)
                .toList();
    }

    private Contents contents(AbstractObject object) {
        return memory.computeIfAbsent(object, unused -> {
            Global global = program.globals().get(object.index());
            Contents contents = new Contents(global.size(), global.zeroed());
            Evaluator evaluator = new Evaluator(
                    program,
                    new Point(
                            Objects.requireNonNullElse(
                                    object.context(), contexts().get(0)),
                            0));
            for (Global.Initializer initializer : global.initializers()) {
                contents.initialize(
                        initializer.offset(), initializer.value().type().bytes(), evaluator.value(initializer.value()));
            }
            return contents;
        });
    }

    private void findEscapes() {
        Deque<AbstractObject> found = new ArrayDeque<>();
        memory.keySet().stream().filter(object -> object.kind() == Kind.GLOBAL).forEach(found::add);
        for (AbstractThread thread : threads()) {
            found.addAll(thread.result.value().targets().keySet());
            thread.starts.forEach(start -> found.addAll(value(start, ((Start) start.instruction()).argument())
                    .targets()
                    .keySet()));
        }
        while (!found.isEmpty()) {
            AbstractObject object = found.pop();
            if (object.isMemory() && escaped.add(object)) {
                contents(object).pointees().forEach(found::add);
            }
        }
    }
}
