package dev.heddle.system.templates;

import dev.heddle.facts.calls.ControlPoint;
import dev.heddle.facts.calls.Invocation;
import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Point;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.TooLargeException;
import dev.heddle.model.DeadEnd;
import dev.heddle.model.Effect;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Site;
import dev.heddle.system.Action;
import dev.heddle.system.Edge;
import dev.heddle.system.Event;
import dev.heddle.system.expansion.InstructionSteps;
import dev.heddle.system.memory.Element;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.MachineArithmetic;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One template with an edge for each instruction, and its calls inlined. */
final class StepGraph {
    static final int FIRST_NODE = Template.FAILED + 1;
    private static final int MAX_NODES = 20_000;

    final Vocabulary vocabulary;
    final AbstractThread thread;
    final Variable argument;
    final Set<Site> contested;

    /** The argument for the thread that has just been started. */
    final Variable passed;

    final List<Node> nodes = new ArrayList<>();
    final List<Edge> edges = new ArrayList<>();

    private final Set<Site> watched;
    private final Map<Node, Integer> locations = new HashMap<>();

    /**
     * Whether the thread's last read of an array was of another element than the watched one. The index can be any, so
     * a failure after such a read is also found with the index of that read.
     */
    private final Variable missed;

    /** A thread before a statement, which has just started another thread, if {@code started} says so. */
    record Node(ControlPoint control, Starts.@Nullable Child started) {
        Point point() {
            return control.point();
        }

        boolean isAtomic() {
            Effect effect = point().instruction().effect();
            return control.atomicDepth() > 0 || (effect.shared() == Effect.Shared.MEMORY && !effect.isPlain());
        }
    }

    StepGraph(Vocabulary vocabulary, AbstractThread thread, Set<Site> watched, Set<Site> contested, Deadline deadline) {
        this.vocabulary = vocabulary;
        this.thread = thread;
        this.watched = watched;
        this.contested = contested;
        argument = vocabulary.starts.argumentOf(thread);
        passed = vocabulary.local(thread, "passed", vocabulary.pointer);
        missed = vocabulary.local(thread, "missed", ScalarType.BOOL);
        ControlPoint first = ControlPoint.first(thread.entry());
        Map<Variable, Expression> bound = updates(
                first,
                InstructionSteps.firstValues(
                        thread.entry(), argument.value(), vocabulary.program.dataModel(), vocabulary.arithmetic));
        edges.add(new Edge(thread.id(), 0, locationOf(new Node(first, null)), Logic.TRUE, bound, List.of()));
        for (int index = 0; index < nodes.size(); index++) {
            deadline.check();
            new Steps(FIRST_NODE + index).translate();
        }
    }

    Node node(int location) {
        return nodes.get(location - FIRST_NODE);
    }

    boolean isWatched(Node node) {
        return watched.contains(node.point().site());
    }

    private Map<Variable, Expression> updates(ControlPoint frame, Map<Expr.Register, Expression> assigned) {
        Map<Variable, Expression> updates = new HashMap<>();
        assigned.forEach((register, value) ->
                updates.put(vocabulary.register(frame.point().context(), register), value));
        return updates;
    }

    private int locationOf(Node node) {
        return locations.computeIfAbsent(node, unused -> {
            if (nodes.size() >= MAX_NODES) {
                throw new TooLargeException("a thread has more than " + MAX_NODES + " statements after inlining");
            }
            nodes.add(node);
            return FIRST_NODE + nodes.size() - 1;
        });
    }

    /** The edges that leave one location. */
    private final class Steps extends InstructionSteps {
        private final int location;
        private final Point point;

        Steps(int location) {
            super(vocabulary.facts, node(location).control());
            this.location = location;
            point = control.point();
        }

        @Override
        protected Expression value(Expr expr, Map<Expr.Register, Expression> fresh) {
            return vocabulary.value(point, expr, fresh);
        }

        @Override
        protected MachineArithmetic arithmetic() {
            return vocabulary.arithmetic;
        }

        @Override
        protected void go(
                ControlPoint target, Expression guard, Map<Expr.Register, Expression> assigned, Action... actions) {
            if (target.atomicDepth() > MAX_ATOMIC_DEPTH) {
                throw new TooLargeException("atomic sections nest more than " + MAX_ATOMIC_DEPTH + " deep");
            } else if (!target.point().context().reached.get(target.point().index())) {
                // The static facts show that no run gets there without undefined behaviour.
                stopForEver(guard);
            } else if (!guard.isFalse()) {
                // Without a contested access, sections order nothing.
                Node node = new Node(contested.isEmpty() ? target.withAtomicDepth(0) : target, null);
                step(locationOf(node), guard, updates(target, assigned));
            }
        }

        @Override
        protected Expression enters(Invocation invocation) {
            return Invocation.at(point).size() == 1 ? Logic.TRUE : super.enters(invocation);
        }

        @Override
        protected boolean inlines(Context callee, Expression guard) {
            if (control.callsOf(callee) > 0) {
                throw new TooLargeException("calls of " + callee.procedure().name() + " can nest");
            }
            return true;
        }

        @Override
        protected void halt(Expression guard) {
            step(Template.HALTED, guard, Map.of());
        }

        /** Proofs assume that there is no undefined behaviour, but must rule out what is not modelled. */
        @Override
        protected void deadEnd(Expression guard, DeadEnd cause) {
            if (cause.isUndefined()) {
                stopForEver(guard);
            } else {
                step(Template.FAILED, guard, Map.of());
            }
        }

        @Override
        protected void fail() {
            step(Template.FAILED, Logic.equal(missed.value(), 0), Map.of());
        }

        @Override
        protected void access(Instruction.MemoryAccess access) {
            Map<Variable, Expression> updates = new HashMap<>();
            Change change = changeOf(access, access.target() == null ? Integers.ZERO : read(access, updates));
            goOn(Logic.and(change.enabled(), Logic.not(change.writes())), updates);
            if (!change.writes().isFalse()) {
                updates.putAll(vocabulary.scalars.write(point, access, change.value()));
                updates.putAll(vocabulary.elements.write(point, access, change.value()));
                goOn(Logic.and(change.enabled(), change.writes()), updates);
            }
        }

        @Override
        protected void allocate(Instruction.Allocate allocate) {
            AbstractObject object = vocabulary.pointsTo.objectMadeAt(point);
            Map<Variable, Expression> contents = new HashMap<>(vocabulary.scalars.allocate(object, allocate.zeroed()));
            contents.putAll(vocabulary.elements.allocate(object, allocate.zeroed()));
            goOn(Logic.TRUE, withResult(contents, vocabulary.places.addressOf(object)));
        }

        @Override
        protected void free(Instruction.Free free) {
            goOn(Logic.TRUE, Map.of());
        }

        /** A try-lock can always fail, so that unlocking commutes with it. */
        @Override
        protected void lock(Instruction.LockOperation operation) {
            if (operation instanceof Instruction.Owns) {
                assign(anyResult());
                return;
            }
            Expression free = vocabulary.locks.isFree(point, operation);
            Map<Variable, Expression> updates = vocabulary.locks.after(point, operation);
            if (operation instanceof Instruction.TryAcquire) {
                Expression succeeds = Logic.and(Logic.nonZero(anyResult()), free);
                goOn(succeeds, withResult(updates, Integers.ONE));
                go(control.next(), Logic.not(succeeds), Map.of(target(), Integers.ZERO));
            } else {
                goOn(operation instanceof Instruction.Acquire ? free : Logic.TRUE, updates);
            }
        }

        /** A wait can wake spuriously, so it holds nothing up. */
        @Override
        protected void condition(Instruction.Condition condition) {
            goOn(Logic.TRUE, Map.of());
        }

        @Override
        protected Expression ownHandle() {
            return vocabulary.anyAddress();
        }

        @Override
        protected void newThread() {
            assign(vocabulary.anyAddress());
        }

        @Override
        protected void start(Instruction.Start start) {
            for (Invocation routine : Invocation.at(point)) {
                Expression named = enters(routine);
                AbstractThread child = routine.callee().thread();
                for (Starts.Case taken : vocabulary.starts.cases(point, start, child)) {
                    Map<Variable, Expression> updates = new HashMap<>(taken.updates());
                    updates.put(passed, valueAs(start.argument(), vocabulary.pointer));
                    step(locationOf(new Node(control.next(), taken.child())), Logic.and(named, taken.guard()), updates);
                }
                step(Template.FAILED, Logic.and(named, vocabulary.starts.breaks(point, start, child)), Map.of());
            }
        }

        @Override
        protected void join(Instruction.Join join) {
            go(control.next(), vocabulary.starts.passes(point, join), Map.of(target(), anyResult()));
        }

        @Override
        protected void endThread(Expr result) {
            step(Template.ENDED, Logic.TRUE, vocabulary.starts.end(thread));
        }

        /** The value that an access reads. Adds to the updates what is remembered of that. */
        private Expression read(Instruction.MemoryAccess access, Map<Variable, Expression> updates) {
            Expression old = vocabulary.elements.read(point, access, vocabulary.scalars.read(point, access), updates);
            Expression index = vocabulary.elements.watchedIndexAt(point, access);
            if (index != null) {
                updates.put(missed, Integers.indicator(Logic.not(Logic.equal(index, vocabulary.watchedIndex.value()))));
            }
            withResult(updates, old);
            return old;
        }

        private Expression anyResult() {
            return vocabulary.arithmetic.anyValue(target().type());
        }

        private Map<Variable, Expression> withResult(Map<Variable, Expression> updates, Expression value) {
            updates.put(vocabulary.register(point.context(), target()), value);
            return updates;
        }

        private void goOn(Expression guard, Map<Variable, Expression> updates) {
            if (!guard.isFalse()) {
                step(locationOf(new Node(control.next(), null)), guard, updates);
            }
        }

        private void step(int target, Expression guard, Map<Variable, Expression> updates) {
            if (!guard.isFalse()) {
                List<Event> events = isWatched(node(location)) ? List.of(touch()) : List.of();
                edges.add(new Edge(thread.id(), location, target, guard, updates, events));
            }
        }

        private Event touch() {
            Expression place = null;
            Element.Use use = null;
            int bytes = 0;
            if (instruction() instanceof Instruction.MemoryAccess access && !vocabulary.places.isExact(point)) {
                use = vocabulary.places.uniformElementAt(point, access);
                place = value(use == null ? access.address() : use.index());
                bytes = access.type().bytes();
            }
            Action touch = new Action.MayRace(
                    point, node(location).isAtomic(), place, bytes, use == null ? null : use.element());
            return new Event(point.site(), Logic.TRUE, touch);
        }
    }
}
