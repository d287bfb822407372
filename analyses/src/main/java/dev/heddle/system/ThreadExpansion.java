package dev.heddle.system;

import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Point;
import dev.heddle.model.AddressSpace;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Undefined;
import dev.heddle.system.Knowledge.InFrame;
import dev.heddle.system.LoopRanges.Loop;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.MachineArithmetic;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Follows one thread through its calls and the rounds of its unrolled loops, with the constants in its registers. It
 * makes the steps of control flow, and leaves those on memory and other threads to {@link Lowering}.
 */
final class ThreadExpansion {
    private static final int MAX_ATOMIC_DEPTH = 16;

    /** Limits on unrolling that only helps, and that a loop can do without. */
    private static final int MAX_OPTIONAL_ROUNDS = 64;

    private static final int MAX_SITES_FOR_OPTIONAL_ROUNDS = 10_000;

    private final Expansion expansion;
    private final ThreadInstance thread;
    private final Map<ControlPoint, StepSite> sites = new HashMap<>();
    private final Map<ControlPoint, ThreadInstance> children = new HashMap<>();
    private final BitSet open = new BitSet();

    ThreadExpansion(Expansion expansion, ThreadInstance thread) {
        this.expansion = expansion;
        this.thread = thread;
    }

    void run() {
        thread.entries.forEach(this::begin);
        for (int index = open.nextSetBit(0); index >= 0; index = open.nextSetBit(0)) {
            expansion.deadline().check();
            open.clear(index);
            StepSite site = thread.sites.get(index);
            site.clear();
            visit(site);
        }
    }

    private void begin(Context entry) {
        ControlPoint first = new ControlPoint(null, new Point(entry, 0), Map.of(), 0);
        Map<Variable, Expression> updates = new HashMap<>();
        if (expansion.extent().tracksWaiters()) {
            updates.put(
                    thread.wakeups,
                    expansion.pool().input(thread.wakeups.value().range()).value());
        }
        Expression argument = Objects.requireNonNullElse(thread.knownArgument, thread.argument.value());
        MachineArithmetic arithmetic = expansion.arithmetic((when, cause) -> {});
        Knowledge knowledge = bind(
                first,
                parameter -> parameter.index() > 0
                        ? Integers.ZERO
                        : arithmetic.convert(
                                argument, expansion.program().dataModel().pointer(), parameter.type()),
                new Knowledge(Map.of(), Set.of(), thread.parent == null),
                updates);
        Expression guard = Logic.and(
                thread.parent == null ? Logic.TRUE : Logic.equal(thread.status.value(), ThreadGraph.RUNNING),
                thread.entries.size() == 1 ? Logic.TRUE : isAddressOf(thread.routine.value(), entry));
        thread.firstSteps.add(new Edge(thread.index, 0, reach(first, knowledge), guard, updates, List.of()));
    }

    private void visit(StepSite site) {
        Instruction instruction = site.instruction();
        int following = site.control.point().index() + 1;
        if (instruction instanceof Instruction.Skip || instruction instanceof Instruction.Jump) {
            jump(site, instruction.successors(following - 1).get(0), Logic.TRUE, site.knowledge);
        } else if (instruction instanceof Instruction.Branch branch) {
            Expression condition = site.truth(branch.condition());
            jump(site, branch.ifTrue(), condition, counting(site, condition, branch.ifTrue(), branch.ifFalse()));
            Expression opposite = Logic.not(condition);
            jump(site, branch.ifFalse(), opposite, counting(site, opposite, branch.ifFalse(), branch.ifTrue()));
        } else if (instruction instanceof Instruction.Assume assume) {
            Expression condition = site.truth(assume.condition());
            jump(site, following, condition, site.knowledge);
            site.stepTo(Sink.HALTED.location(), Logic.not(condition), Map.of(), List.of());
        } else if (instruction instanceof Instruction.Assign assign) {
            assign(site, site.valueAs(assign.value(), assign.target().type()), List.of());
        } else if (instruction instanceof Instruction.Choose choose) {
            Expression input = site.arithmetic.anyValue(choose.target().type());
            assign(site, input, List.of(site.event(new Action.Plain(input))));
        } else if (instruction instanceof Instruction.Self) {
            assign(site, thread.handle(), List.of(site.event(Action.Plain.WITHOUT_INPUT)));
        } else if (instruction instanceof Instruction.Call call) {
            call(site, call);
        } else if (instruction instanceof Instruction.Terminal terminal) {
            leave(site, terminal);
        } else if (instruction instanceof Instruction.Fail) {
            site.stepTo(Sink.FAILED.location(), Logic.TRUE, Map.of(), List.of(site.event(new Action.Fails())));
        } else if (instruction instanceof Instruction.AtomicBegin || instruction instanceof Instruction.AtomicEnd) {
            nest(
                    site,
                    Math.max(
                            0, site.control.atomicDepth() + (instruction instanceof Instruction.AtomicBegin ? 1 : -1)));
        } else if (instruction instanceof Instruction.NewThread) {
            create(site);
        } else if (instruction instanceof Instruction.Start start) {
            start(site, start);
        } else if (instruction instanceof Instruction.Allocate allocate) {
            goOn(site, expansion.objects().allocatedAt(site, allocate).address());
        } else {
            goOn(site, null);
        }
    }

    private void goOn(StepSite site, @Nullable Expression result) {
        Expr.Register target = site.instruction().target();
        site.next = reach(
                following(site.control),
                target == null
                        ? site.knowledge
                        : site.knowledge.with(new InFrame(site.control.depth(), target.index()), result));
    }

    private void assign(StepSite site, Expression value, List<Event> events) {
        goOn(site, value);
        site.stepTo(
                site.next,
                Logic.TRUE,
                Map.of(site.variable(Objects.requireNonNull(site.instruction().target())), value),
                events);
    }

    private void nest(StepSite site, int depth) {
        if (depth > MAX_ATOMIC_DEPTH) {
            site.unsupported(Logic.TRUE, "atomic sections nested more than " + MAX_ATOMIC_DEPTH + " deep");
        } else {
            site.next = reach(following(site.control).withAtomicDepth(depth), site.knowledge);
            site.step(Logic.TRUE, Map.of(), Action.Plain.WITHOUT_INPUT);
        }
    }

    private Knowledge counting(StepSite site, Expression condition, int taken, int other) {
        Knowledge knowledge = site.knowledge;
        for (Loop loop : loopsAround(site.control.point())) {
            if (condition.isTrue() && loop.contains(taken) && !loop.contains(other)) {
                knowledge = knowledge.withCounted(new InFrame(site.control.depth(), loop.head()), true);
            }
        }
        return knowledge;
    }

    private void jump(StepSite site, int index, Expression guard, Knowledge before) {
        if (guard.isFalse()) {
            return;
        }
        ControlPoint target = moved(site.control, index);
        Knowledge knowledge = before;
        if (index <= site.control.point().index()) {
            Loop loop = loopsAround(target.point()).stream()
                    .filter(around -> around.head() == index)
                    .findFirst()
                    .orElseThrow();
            InFrame head = new InFrame(target.depth(), index);
            boolean counted = before.counted().contains(head);
            knowledge = before.withCounted(head, false);
            int round = target.rounds().getOrDefault(index, 0) + 1;
            int limit = counted
                    ? expansion.extent().countedRounds()
                    : expansion.extent().rounds() - 1;
            if (loop.creates() && round > limit) {
                site.bound(guard, "a loop that starts threads or allocates can run more than " + round + " times");
                return;
            }
            boolean helps = counted && (before.alone() || site.isAtomic() || loop.joins());
            if (loop.creates()
                    || (helps
                            && round <= (loop.joins() ? limit : MAX_OPTIONAL_ROUNDS)
                            && sites.size() < MAX_SITES_FOR_OPTIONAL_ROUNDS)) {
                Map<Integer, Integer> rounds = new HashMap<>(target.rounds());
                rounds.keySet().removeIf(inner -> inner > index);
                rounds.put(index, round);
                target = new ControlPoint(target.caller(), target.point(), rounds, target.atomicDepth());
            }
        }
        site.stepTo(reach(target, knowledge), guard, Map.of(), List.of());
    }

    private void call(StepSite site, Instruction.Call call) {
        Expression callee = site.value(call.callee());
        List<Expression> guards = new ArrayList<>();
        for (Context context :
                site.control.point().context().enteredAt(site.control.point().index())) {
            Expression guard = isAddressOf(callee, context);
            guards.add(guard);
            if (site.control.callsOf(context) > expansion.extent().rounds()) {
                site.bound(
                        guard,
                        "calls of " + context.procedure().name() + " can nest more than "
                                + site.control.callsOf(context) + " deep");
            } else if (!guard.isFalse()) {
                ControlPoint entry = new ControlPoint(
                        site.control.withAtomicDepth(0), new Point(context, 0), Map.of(), site.control.atomicDepth());
                Map<Variable, Expression> updates = new HashMap<>();
                Knowledge knowledge = bind(
                        entry,
                        parameter -> parameter.index() < call.arguments().size()
                                ? site.valueAs(call.arguments().get(parameter.index()), parameter.type())
                                : Integers.ZERO,
                        site.knowledge,
                        updates);
                site.stepTo(reach(entry, knowledge), guard, updates, List.of());
            }
        }
        site.unsupported(Logic.not(Logic.any(guards)), Undefined.INVALID_CALL.text());
    }

    /** Gives a value to each register that a procedure can read before it writes it. */
    private Knowledge bind(
            ControlPoint entry,
            Function<Expr.Register, Expression> arguments,
            Knowledge before,
            Map<Variable, Expression> updates) {
        Context context = entry.point().context();
        Knowledge knowledge = before;
        for (Expr.Register register : context.procedure().registers()) {
            if (context.flow().isLive(0, register.index())) {
                Expression value = register.index() < context.procedure().parameterCount()
                        ? arguments.apply(register)
                        : Integers.ZERO;
                updates.put(thread.register(entry, register), value);
                knowledge = knowledge.with(new InFrame(entry.depth(), register.index()), value);
            }
        }
        return knowledge;
    }

    private void leave(StepSite site, Instruction.Terminal terminal) {
        ControlPoint caller = site.control.caller();
        Function<ScalarType, Expression> result = type -> terminal.operands().isEmpty()
                ? Integers.ZERO
                : site.valueAs(terminal.operands().get(0), type);
        if (terminal instanceof Instruction.Unsupported unsupported) {
            site.unsupported(Logic.TRUE, unsupported.cause().text());
        } else if (terminal instanceof Instruction.Return && caller != null) {
            Expr.Register target = caller.point().instruction().target();
            Map<Variable, Expression> updates = new HashMap<>();
            Knowledge knowledge = site.knowledge;
            if (target != null) {
                Expression value = result.apply(target.type());
                updates.put(thread.register(caller, target), value);
                knowledge = knowledge.with(new InFrame(caller.depth(), target.index()), value);
            }
            site.stepTo(
                    reach(following(caller).withAtomicDepth(site.control.atomicDepth()), knowledge),
                    Logic.TRUE,
                    updates,
                    List.of());
        } else if (terminal instanceof Instruction.Exit
                || (terminal instanceof Instruction.Return && thread.parent == null)) {
            site.stepTo(Sink.HALTED.location(), Logic.TRUE, Map.of(), List.of());
        } else {
            Expression value = result.apply(expansion.program().dataModel().pointer());
            site.stepTo(
                    Sink.ENDED.location(),
                    Logic.TRUE,
                    Map.of(thread.status, Integers.of(ThreadGraph.ENDED), thread.result, value),
                    List.of());
        }
    }

    private void create(StepSite site) {
        Point point = site.control.point();
        List<Context> entries = point.context()
                .points()
                .filter(later -> later.index() > point.index() && later.instruction() instanceof Instruction.Start)
                .limit(1)
                .flatMap(start -> start.context().enteredAt(start.index()).stream())
                .toList();
        if (entries.stream()
                .anyMatch(entry ->
                        thread.generationsOf(entry) > expansion.extent().rounds())) {
            site.bound(
                    Logic.TRUE,
                    "threads can start each other more than "
                            + expansion.extent().rounds() + " times");
            return;
        }
        ThreadInstance child = children.computeIfAbsent(site.control, unused -> expansion.newThread(thread, entries));
        assign(site, child.handle(), List.of(site.event(new Action.Creates(child.index))));
    }

    private void start(StepSite site, Instruction.Start start) {
        Expression handle = site.value(start.handle());
        if (!handle.isConstant()
                || (site.isAtomic() && !expansion.extent().watched().isEmpty())) {
            site.unsupported(
                    Logic.TRUE,
                    handle.isConstant() ? "a start inside an atomic section" : "a start of an unknown thread");
            return;
        }
        ThreadInstance child = expansion.threads().get(handle.number().intValue() - 1);
        Expression routine = site.value(start.routine());
        Expression argument =
                site.valueAs(start.argument(), expansion.program().dataModel().pointer());
        child.knownArgument = argument.isConstant() ? argument : null;
        Expression valid = Logic.any(
                child.entries.stream().map(entry -> isAddressOf(routine, entry)).toList());
        site.next = reach(
                following(site.control), new Knowledge(site.knowledge.constants(), site.knowledge.counted(), false));
        site.step(
                valid,
                Map.of(
                        child.status,
                        Integers.of(ThreadGraph.RUNNING),
                        child.routine,
                        routine,
                        child.argument,
                        argument),
                new Action.Starts(child.index));
        site.unsupported(Logic.not(valid), Undefined.INVALID_CALL.text());
    }

    private static Expression isAddressOf(Expression address, Context procedure) {
        return Logic.equal(address, AddressSpace.ofProcedure(procedure.procedureIndex()));
    }

    private ControlPoint following(ControlPoint control) {
        return moved(control, control.point().index() + 1);
    }

    private ControlPoint moved(ControlPoint control, int index) {
        Point point = new Point(control.point().context(), index);
        Map<Integer, Integer> rounds = new HashMap<>(control.rounds());
        rounds.keySet().retainAll(loopsAround(point).stream().map(Loop::head).toList());
        return new ControlPoint(control.caller(), point, rounds, control.atomicDepth());
    }

    private List<Loop> loopsAround(Point point) {
        return expansion.loops(point.context()).around(point.index());
    }

    private int reach(ControlPoint control, Knowledge arriving) {
        Knowledge knowledge = arriving.at(control);
        StepSite site = sites.get(control);
        if (site == null) {
            expansion.countSite();
            site = new StepSite(expansion, thread, control, ThreadInstance.locationOf(thread.sites.size()), knowledge);
            sites.put(control, site);
            thread.sites.add(site);
        } else if (site.knowledge.meet(knowledge).equals(site.knowledge)) {
            return site.location;
        }
        site.knowledge = site.knowledge.meet(knowledge);
        open.set(site.location - ThreadInstance.locationOf(0));
        return site.location;
    }
}
