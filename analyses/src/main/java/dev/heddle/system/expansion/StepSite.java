package dev.heddle.system.expansion;

import dev.heddle.facts.calls.ControlPoint;
import dev.heddle.facts.calls.Invocation;
import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Point;
import dev.heddle.model.DeadEnd;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.Site;
import dev.heddle.model.Undefined;
import dev.heddle.system.Action;
import dev.heddle.system.Edge;
import dev.heddle.system.Event;
import dev.heddle.system.Sink;
import dev.heddle.system.ThreadGraph;
import dev.heddle.system.expansion.Knowledge.InFrame;
import dev.heddle.system.memory.MemoryObject;
import dev.heddle.system.memory.ObjectTable;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.MachineArithmetic;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The steps that leave one control point of a transition system. Those on memory, locks and other threads are put off
 * until all threads and objects are known.
 */
final class StepSite extends InstructionSteps {
    /** Limits on unrolling that only helps, and that a loop can do without. */
    private static final int MAX_OPTIONAL_ROUNDS = 64;

    private static final int MAX_SITES_FOR_OPTIONAL_ROUNDS = 10_000;

    final ThreadExpansion thread;
    final MachineArithmetic arithmetic;
    final List<Edge> steps = new ArrayList<>();

    /** Makes the steps that have been put off, which lead to the location {@link #next}. */
    Consumer<SystemBuilder> deferred = builder -> {};

    int next = -1;

    private final Expansion expansion;
    private final int location;
    private final Knowledge knowledge;
    private final List<Event> remarks = new ArrayList<>();

    StepSite(Expansion expansion, ThreadExpansion thread, ControlPoint control, int location, Knowledge knowledge) {
        super(expansion.facts, control);
        this.expansion = expansion;
        this.thread = thread;
        this.location = location;
        this.knowledge = knowledge;
        arithmetic = expansion.arithmetic((when, cause) -> {
            if (!when.isFalse()) {
                remarks.add(new Event(site(), when, new Action.Approximates(cause)));
            }
        });
    }

    Site site() {
        return control.point().site();
    }

    Variable variable(Expr.Register register) {
        return thread.register(control, register);
    }

    List<ObjectTable.Spots> spots(Expr address, int bytes) {
        return expansion.objects.spots(control.point(), address, value(address), bytes);
    }

    MemoryObject objectOf(Instruction.Allocate allocate) {
        return expansion.objects.allocatedAt(thread.owner, control, allocate, value(allocate.size()));
    }

    /** Adds a step to the next statement. */
    void step(Expression guard, Map<Variable, Expression> updates, Action action) {
        stepTo(next, guard, updates, List.of(event(action)));
    }

    void stepTo(int target, Expression guard, Map<Variable, Expression> updates, List<Event> events) {
        if (!guard.isFalse()) {
            List<Event> all = Stream.concat(remarks.stream(), events.stream()).toList();
            steps.add(new Edge(thread.index, location, target, guard, updates, all));
        }
    }

    void waitWhile(Expression guard) {
        if (isAtomic() && expansion.extent.tracksWaiters()) {
            unsupported(guard, "a wait inside an atomic section");
        } else {
            stepTo(Sink.WAITING.location(), guard, Map.of(), List.of());
        }
    }

    void unsupported(Expression guard, String cause) {
        deadEnd(guard, DeadEnd.notModelled(cause));
    }

    boolean isAtomic() {
        return control.atomicDepth() > 0;
    }

    Event event(Action action) {
        return new Event(site(), Logic.TRUE, action);
    }

    @Override
    protected Expression value(Expr expr, Map<Expr.Register, Expression> fresh) {
        return arithmetic.translate(
                expr,
                register -> {
                    Expression known = fresh.getOrDefault(register, knowledge.valueOf(control, register));
                    return known != null
                            ? known
                            : orStaticConstant(register, variable(register).value());
                },
                global ->
                        expansion.objects.global(global.global(), thread.owner).address());
    }

    @Override
    protected MachineArithmetic arithmetic() {
        return arithmetic;
    }

    @Override
    protected void go(
            ControlPoint target, Expression guard, Map<Expr.Register, Expression> assigned, Action... actions) {
        if (target.atomicDepth() > MAX_ATOMIC_DEPTH) {
            unsupported(guard, "atomic sections nested more than " + MAX_ATOMIC_DEPTH + " deep");
        } else if (!guard.isFalse()) {
            boolean inSameCall = target.depth() == control.depth();
            Knowledge after = (inSameCall && guard.isTrue()
                            ? counting(target.point().index())
                            : knowledge)
                    .with(target, assigned);
            if (inSameCall && target.point().index() <= control.point().index()) {
                repeat(target, guard, after);
            } else {
                stepTo(
                        thread.reach(target, after),
                        guard,
                        thread.updates(target, assigned),
                        Stream.of(actions).map(this::event).toList());
            }
        }
    }

    @Override
    protected boolean inlines(Context callee, Expression guard) {
        int calls = control.callsOf(callee);
        if (calls > expansion.extent.rounds()) {
            bound(guard, "calls of " + callee.procedure().name() + " can nest more than " + calls + " deep");
            return false;
        }
        return true;
    }

    @Override
    protected void halt(Expression guard) {
        stepTo(Sink.HALTED.location(), guard, Map.of(), List.of());
    }

    @Override
    protected void deadEnd(Expression guard, DeadEnd cause) {
        stop(
                isAtomic() ? Sink.UNSUPPORTED_IN_SECTION : Sink.UNSUPPORTED,
                guard,
                new Action.Stops(cause.text(), cause.isUndefined()));
    }

    @Override
    protected void fail() {
        stepTo(Sink.FAILED.location(), Logic.TRUE, Map.of(), List.of(event(new Action.Fails())));
    }

    @Override
    protected void access(Instruction.MemoryAccess access) {
        defer(null, builder -> builder.memory.access(this, access));
    }

    @Override
    protected void allocate(Instruction.Allocate allocate) {
        defer(
                objectOf(allocate).address(),
                builder -> builder.memory.allocate(this, allocate, builder.locks::allFreeIn));
    }

    @Override
    protected void free(Instruction.Free free) {
        defer(null, builder -> builder.memory.free(this, free));
    }

    @Override
    protected void lock(Instruction.LockOperation operation) {
        defer(null, builder -> builder.locks.lower(this, operation));
    }

    @Override
    protected void condition(Instruction.Condition condition) {
        defer(null, builder -> builder.condition(this, condition));
    }

    @Override
    protected void join(Instruction.Join join) {
        defer(null, builder -> builder.join(this, join));
    }

    @Override
    protected Expression ownHandle() {
        return thread.handle();
    }

    @Override
    protected void newThread() {
        Point point = control.point();
        List<Context> entries = point.context()
                .points()
                .filter(later -> later.index() > point.index() && later.instruction() instanceof Instruction.Start)
                .limit(1)
                .flatMap(start -> Invocation.at(start).stream().map(Invocation::callee))
                .toList();
        int rounds = expansion.extent.rounds();
        if (entries.stream().anyMatch(entry -> thread.generationsOf(entry) > rounds)) {
            bound(Logic.TRUE, "threads can start each other more than " + rounds + " times");
        } else {
            ThreadExpansion child = thread.childAt(control, entries);
            assign(child.handle(), new Action.Creates(child.index));
        }
    }

    @Override
    protected void start(Instruction.Start start) {
        Expression handle = value(start.handle());
        if (!handle.isConstant() || (isAtomic() && !expansion.extent.watched().isEmpty())) {
            unsupported(
                    Logic.TRUE,
                    handle.isConstant() ? "a start inside an atomic section" : "a start of an unknown thread");
            return;
        }
        ThreadExpansion child = expansion.threads.get(handle.number().intValue() - 1);
        Expression routine = value(start.routine());
        Expression argument =
                valueAs(start.argument(), expansion.program.dataModel().pointer());
        child.knownArgument = argument.isConstant() ? argument : null;
        Expression valid = Logic.any(child.owner.entries().stream()
                .map(entry -> ThreadExpansion.isAddressOf(routine, entry))
                .toList());
        next = thread.reach(control.next(), new Knowledge(knowledge.constants(), knowledge.counted(), false));
        step(
                valid,
                Map.of(
                        child.status,
                        Integers.of(ThreadGraph.RUNNING),
                        child.routine,
                        routine,
                        child.argument,
                        argument),
                new Action.Starts(child.index));
        deadEnd(Logic.not(valid), Undefined.INVALID_CALL.deadEnd());
    }

    @Override
    protected void endThread(Expr result) {
        stepTo(
                Sink.ENDED.location(),
                Logic.TRUE,
                Map.of(thread.status, Integers.of(ThreadGraph.ENDED), thread.result, value(result)),
                List.of());
    }

    private void defer(@Nullable Expression result, Consumer<SystemBuilder> rest) {
        Expr.Register target = instruction().target();
        next = thread.reach(
                control.next(),
                target == null ? knowledge : knowledge.with(control, Collections.singletonMap(target, result)));
        deferred = rest;
    }

    /** What is known once constants have decided to go to a statement: each loop that is not left is counted. */
    private Knowledge counting(int taken) {
        int index = control.point().index();
        Knowledge after = knowledge;
        for (LoopRange loop : expansion.loopsAround(control.point())) {
            if (loop.contains(taken)
                    && !instruction().successors(index).stream().allMatch(loop::contains)) {
                after = after.withCounted(new InFrame(control.depth(), loop.head()), true);
            }
        }
        return after;
    }

    /** Jumps back to a loop's head, or to a new copy of it if the loop is unrolled. */
    private void repeat(ControlPoint target, Expression guard, Knowledge before) {
        int index = target.point().index();
        LoopRange loop = expansion.loopsAround(target.point()).stream()
                .filter(around -> around.head() == index)
                .findFirst()
                .orElseThrow();
        InFrame head = new InFrame(target.depth(), index);
        boolean counted = before.counted().contains(head);
        int round = target.rounds().getOrDefault(index, 0) + 1;
        int limit = counted ? expansion.extent.countedRounds() : expansion.extent.rounds() - 1;
        if (loop.creates() && round > limit) {
            bound(guard, "a loop that starts threads or allocates can run more than " + round + " times");
            return;
        }
        boolean helps = counted && (before.alone() || isAtomic() || loop.joins());
        Map<Integer, Integer> rounds = new HashMap<>(target.rounds());
        if (loop.creates()
                || (helps
                        && round <= (loop.joins() ? limit : MAX_OPTIONAL_ROUNDS)
                        && thread.size() < MAX_SITES_FOR_OPTIONAL_ROUNDS)) {
            rounds.keySet().removeIf(inner -> inner > index);
            rounds.put(index, round);
        }
        stepTo(thread.reach(target.withRounds(rounds), before.withCounted(head, false)), guard, Map.of(), List.of());
    }

    private void bound(Expression guard, String cause) {
        stop(isAtomic() ? Sink.BOUND_IN_SECTION : Sink.BOUND, guard, new Action.Stops(cause));
    }

    private void stop(Sink sink, Expression guard, Action.Stops cause) {
        stepTo(sink.location(), guard, Map.of(), List.of(event(cause)));
    }
}
