package dev.heddle.system.templates;

import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Point;
import dev.heddle.limits.Deadline;
import dev.heddle.model.AddressSpace;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Site;
import dev.heddle.system.Action;
import dev.heddle.system.Edge;
import dev.heddle.system.Event;
import dev.heddle.system.OversizeException;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One template with an edge for each instruction, and its calls inlined. */
final class StepGraph {
    static final int FIRST_NODE = Template.FAILED + 1;
    private static final int MAX_NODES = 20_000;
    private static final int MAX_ATOMIC_DEPTH = 16;

    final Vocabulary vocabulary;
    final AbstractThread thread;
    final Variable argument;
    final Set<Site> contested;

    /** The argument for the thread that has just been started. */
    final Variable passed;

    final List<Node> nodes = new ArrayList<>();
    final List<Edge> edges = new ArrayList<>();

    /** The watched accesses; an event names one by its place here, in place of an object. */
    final List<WatchedAccess> touches = new ArrayList<>();

    private final Set<Site> watched;
    private final Map<Node, Integer> locations = new HashMap<>();
    private final Map<Context, Point> callers = new HashMap<>();

    /**
     * Whether the thread's last read of an array was of another element than the watched one. The index can be any, so
     * a failure after such a read is also found with the index of that read.
     */
    private final Variable missed;

    /** A thread before a statement, which has just started another thread, if {@code started} says so. */
    record Node(Point point, int atomicDepth, Starts.@Nullable Child started) {}

    StepGraph(Vocabulary vocabulary, AbstractThread thread, Set<Site> watched, Set<Site> contested, Deadline deadline) {
        this.vocabulary = vocabulary;
        this.thread = thread;
        this.watched = watched;
        this.contested = contested;
        ScalarType pointer = vocabulary.program().dataModel().pointer();
        argument = vocabulary.starts().argumentOf(thread);
        passed = vocabulary.local(thread, "passed", pointer);
        missed = vocabulary.local(thread, "missed", ScalarType.BOOL);
        Map<Variable, Expression> bound = bind(
                thread.entry(),
                parameter -> parameter.index() == 0
                        ? vocabulary.arithmetic().convert(argument.value(), pointer, parameter.type())
                        : Integers.ZERO);
        edges.add(new Edge(
                thread.id(),
                0,
                locationOf(new Node(new Point(thread.entry(), 0), 0, null)),
                Logic.TRUE,
                bound,
                List.of()));
        for (int index = 0; index < nodes.size(); index++) {
            deadline.check();
            lower(nodes.get(index));
        }
    }

    Node node(int location) {
        return nodes.get(location - FIRST_NODE);
    }

    boolean isWatched(Node node) {
        return watched.contains(node.point.site());
    }

    static boolean isAtomic(Node node) {
        Instruction instruction = node.point.instruction();
        return node.atomicDepth > 0
                || instruction instanceof Instruction.Update
                || (instruction instanceof Instruction.Load load && load.atomic())
                || (instruction instanceof Instruction.Store store && store.atomic());
    }

    private void lower(Node node) {
        Point point = node.point;
        Instruction instruction = point.instruction();
        if (instruction instanceof Instruction.Jump jump) {
            step(node, at(node, jump.destination()), Logic.TRUE, Map.of());
        } else if (instruction instanceof Instruction.Branch branch) {
            branch(node, branch);
        } else if (instruction instanceof Instruction.Assume assume) {
            Expression holds = vocabulary.pointsTo().successors(point).isEmpty()
                    ? Logic.FALSE
                    : Logic.nonZero(vocabulary.value(point, assume.condition()));
            goOn(node, holds, Map.of());
            halt(node, Logic.not(holds));
        } else if (instruction instanceof Instruction.Assign assign) {
            assign(
                    node,
                    Logic.TRUE,
                    vocabulary.valueAs(point, assign.value(), assign.target().type()),
                    Map.of());
        } else if (instruction instanceof Instruction.Choose || instruction instanceof Instruction.Owns) {
            assign(node, Logic.TRUE, anyResult(point), Map.of());
        } else if (instruction instanceof Instruction.NewThread || instruction instanceof Instruction.Self) {
            assign(node, Logic.TRUE, vocabulary.anyAddress(), Map.of());
        } else if (instruction instanceof Instruction.Call call) {
            call(node, call);
        } else if (instruction instanceof Instruction.Terminal terminal) {
            leave(node, terminal);
        } else if (instruction instanceof Instruction.Fail) {
            step(node, Template.FAILED, Logic.equal(missed.value(), 0), Map.of());
        } else if (instruction instanceof Instruction.MemoryAccess access) {
            access(node, access);
        } else if (instruction instanceof Instruction.Allocate allocate) {
            AbstractObject object = vocabulary.pointsTo().objectMadeAt(point);
            Map<Variable, Expression> contents =
                    new HashMap<>(vocabulary.scalars().allocate(object, allocate.zeroed()));
            contents.putAll(vocabulary.elements().allocate(object, allocate.zeroed()));
            assign(node, Logic.TRUE, vocabulary.places().addressOf(object), contents);
        } else if (instruction instanceof Instruction.LockOperation operation) {
            lock(node, operation);
        } else if (instruction instanceof Instruction.Start start) {
            start(node, start);
        } else if (instruction instanceof Instruction.Join join) {
            assign(node, vocabulary.starts().passes(point, join), anyResult(point), Map.of());
        } else if (instruction instanceof Instruction.AtomicBegin || instruction instanceof Instruction.AtomicEnd) {
            // Without a contested access, sections order nothing.
            int depth = contested.isEmpty()
                    ? 0
                    : Math.max(0, node.atomicDepth + (instruction instanceof Instruction.AtomicBegin ? 1 : -1));
            step(node, locationOf(new Node(following(point), depth, null)), Logic.TRUE, Map.of());
        } else if (instruction instanceof Instruction.Skip
                || instruction instanceof Instruction.Condition
                || instruction instanceof Instruction.Free) {
            goOn(node, Logic.TRUE, Map.of());
        } else {
            throw new IllegalStateException("no step stands for " + instruction);
        }
    }

    private void branch(Node node, Instruction.Branch branch) {
        List<Integer> successors =
                vocabulary.pointsTo().successors(node.point).stream().distinct().toList();
        Expression condition = Logic.nonZero(vocabulary.value(node.point, branch.condition()));
        for (int successor : successors) {
            Expression guard = successor == branch.ifTrue() ? condition : Logic.not(condition);
            step(node, at(node, successor), successors.size() == 1 ? Logic.TRUE : guard, Map.of());
        }
        halt(node, Logic.of(successors.isEmpty()));
    }

    private void access(Node node, Instruction.MemoryAccess access) {
        Point point = node.point;
        if (access instanceof Instruction.Store store) {
            goOn(node, Logic.TRUE, write(point, store, vocabulary.value(point, store.value())));
            return;
        }
        TrackedElements.Reading reading =
                vocabulary.elements().read(point, access, vocabulary.scalars().read(point, access));
        Expression old = reading.value();
        Map<Variable, Expression> updates = new HashMap<>(reading.updates());
        Expression index = vocabulary.elements().watchedIndexAt(point, access);
        if (index != null) {
            updates.put(
                    missed,
                    Integers.indicator(Logic.not(
                            Logic.equal(index, vocabulary.watchedIndex().value()))));
        }
        if (!(access instanceof Instruction.Update update)) {
            assign(node, Logic.TRUE, old, updates);
            return;
        }
        Map<Expr.Register, Expression> read = Map.of(update.target(), old);
        Expression enabled = Logic.nonZero(vocabulary.value(point, update.enabled(), read));
        Expression writes = Logic.nonZero(vocabulary.value(point, update.writes(), read));
        assign(node, Logic.and(enabled, Logic.not(writes)), old, updates);
        Expression value = vocabulary.value(point, update.value(), read);
        updates.putAll(write(
                point,
                update,
                vocabulary.arithmetic().convert(value, update.value().type(), update.type())));
        assign(node, Logic.and(enabled, writes), old, updates);
    }

    private Map<Variable, Expression> write(Point point, Instruction.MemoryAccess access, Expression value) {
        Map<Variable, Expression> updates = new HashMap<>(vocabulary.scalars().write(point, access, value));
        updates.putAll(vocabulary.elements().write(point, access, value));
        return updates;
    }

    /** A try-lock can always fail, so that unlocking commutes with it. */
    private void lock(Node node, Instruction.LockOperation operation) {
        Expression free = vocabulary.locks().isFree(node.point, operation);
        Map<Variable, Expression> updates = vocabulary.locks().after(node.point, operation);
        if (operation instanceof Instruction.TryAcquire) {
            Expression succeeds = Logic.and(Logic.nonZero(anyResult(node.point)), free);
            assign(node, succeeds, Integers.ONE, updates);
            assign(node, Logic.not(succeeds), Integers.ZERO, Map.of());
        } else {
            goOn(node, operation instanceof Instruction.Release ? Logic.TRUE : free, updates);
        }
    }

    private void start(Node node, Instruction.Start start) {
        Point point = node.point;
        ScalarType pointer = vocabulary.program().dataModel().pointer();
        for (Context entry : point.context().enteredAt(point.index())) {
            Expression named = names(point, start.routine(), entry);
            for (Starts.Case taken : vocabulary.starts().cases(point, start, entry.thread())) {
                Map<Variable, Expression> updates = new HashMap<>(taken.updates());
                updates.put(passed, vocabulary.valueAs(point, start.argument(), pointer));
                int after = locationOf(new Node(following(point), node.atomicDepth, taken.child()));
                step(node, after, Logic.and(named, taken.guard()), updates);
            }
            step(
                    node,
                    Template.FAILED,
                    Logic.and(named, vocabulary.starts().breaks(point, start, entry.thread())),
                    Map.of());
        }
    }

    private void call(Node node, Instruction.Call call) {
        Point point = node.point;
        for (Context callee : point.context().enteredAt(point.index())) {
            if (callee.equals(thread.entry()) || !point.equals(callers.computeIfAbsent(callee, unused -> point))) {
                throw new OversizeException("calls of " + callee.procedure().name() + " can nest");
            }
            Map<Variable, Expression> bound = bind(
                    callee,
                    parameter -> parameter.index() < call.arguments().size()
                            ? vocabulary.valueAs(point, call.arguments().get(parameter.index()), parameter.type())
                            : Integers.ZERO);
            int entry = locationOf(new Node(new Point(callee, 0), node.atomicDepth, null));
            step(node, entry, names(point, call.callee(), callee), bound);
        }
    }

    private Expression names(Point point, Expr address, Context callee) {
        return point.context().enteredAt(point.index()).size() == 1
                ? Logic.TRUE
                : Logic.equal(vocabulary.value(point, address), AddressSpace.ofProcedure(callee.procedureIndex()));
    }

    private Map<Variable, Expression> bind(Context callee, Function<Expr.Register, Expression> arguments) {
        Map<Variable, Expression> updates = new HashMap<>();
        for (Expr.Register register : callee.procedure().registers()) {
            if (callee.flow().isLive(0, register.index())) {
                updates.put(
                        vocabulary.register(callee, register),
                        register.index() < callee.procedure().parameterCount()
                                ? arguments.apply(register)
                                : Integers.ZERO);
            }
        }
        return updates;
    }

    private void leave(Node node, Instruction.Terminal terminal) {
        Point caller = callers.get(node.point.context());
        if (terminal instanceof Instruction.Return exit && caller != null) {
            Expr.Register target = caller.instruction().target();
            Expr value = exit.value();
            step(
                    node,
                    locationOf(new Node(following(caller), node.atomicDepth, null)),
                    Logic.TRUE,
                    target == null
                            ? Map.of()
                            : Map.of(
                                    vocabulary.register(caller.context(), target),
                                    value == null
                                            ? Integers.ZERO
                                            : vocabulary.valueAs(node.point, value, target.type())));
        } else if (terminal instanceof Instruction.Return || terminal instanceof Instruction.ExitThread) {
            step(node, Template.ENDED, Logic.TRUE, vocabulary.starts().end(thread));
        } else {
            halt(node, Logic.TRUE);
        }
    }

    /** A thread that halts in an atomic section halts all, which is as if it had never entered. */
    private void halt(Node node, Expression guard) {
        if (node.atomicDepth == 0) {
            step(node, Template.HALTED, guard, Map.of());
        }
    }

    private Expression anyResult(Point point) {
        return vocabulary
                .arithmetic()
                .anyValue(Objects.requireNonNull(point.instruction().target()).type());
    }

    private void assign(Node node, Expression guard, Expression value, Map<Variable, Expression> others) {
        Map<Variable, Expression> updates = new HashMap<>(others);
        updates.put(
                vocabulary.register(
                        node.point.context(),
                        Objects.requireNonNull(node.point.instruction().target())),
                value);
        goOn(node, guard, updates);
    }

    private void goOn(Node node, Expression guard, Map<Variable, Expression> updates) {
        if (!guard.isFalse()) {
            step(node, at(node, node.point.index() + 1), guard, updates);
        }
    }

    private void step(Node node, int target, Expression guard, Map<Variable, Expression> updates) {
        if (!guard.isFalse()) {
            List<Event> events = isWatched(node) ? List.of(touch(node)) : List.of();
            edges.add(new Edge(thread.id(), locationOf(node), target, guard, updates, events));
        }
    }

    private Event touch(Node node) {
        Point point = node.point;
        WatchedAccess touch = new WatchedAccess(0, point, isAtomic(node), Logic.TRUE, null, 0, null, Integers.ZERO);
        if (point.instruction() instanceof Instruction.MemoryAccess access
                && !vocabulary.places().isExact(point, access)) {
            Element.Use use = vocabulary.places().uniformElementAt(point, access);
            touch = new WatchedAccess(
                    0,
                    point,
                    touch.atomic(),
                    Logic.TRUE,
                    use == null ? vocabulary.value(point, access.address()) : null,
                    access.type().bytes(),
                    use == null ? null : use.element(),
                    use == null ? Integers.ZERO : vocabulary.value(point, use.index()));
        }
        touches.add(touch);
        Expression address = Objects.requireNonNullElse(touch.address(), Integers.ZERO);
        return new Event(
                point.site(),
                Logic.TRUE,
                new Action.Touches(touches.size() - 1, address, Integers.ZERO, true, touch.atomic(), touch.index()));
    }

    private int at(Node node, int index) {
        return locationOf(new Node(new Point(node.point.context(), index), node.atomicDepth, null));
    }

    private static Point following(Point point) {
        return new Point(point.context(), point.index() + 1);
    }

    private int locationOf(Node node) {
        return locations.computeIfAbsent(node, unused -> {
            if (nodes.size() >= MAX_NODES || node.atomicDepth > MAX_ATOMIC_DEPTH) {
                throw new OversizeException("a thread has more than " + MAX_NODES + " statements after inlining, or "
                        + MAX_ATOMIC_DEPTH + " nested atomic sections");
            }
            nodes.add(node);
            return FIRST_NODE + nodes.size() - 1;
        });
    }
}
