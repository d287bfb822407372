package dev.heddle.system.expansion;

import com.google.common.collect.Maps;
import dev.heddle.facts.Facts;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.TooLargeException;
import dev.heddle.model.ConditionStep;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.Site;
import dev.heddle.model.Undefined;
import dev.heddle.numeric.Interval;
import dev.heddle.system.Action;
import dev.heddle.system.Edge;
import dev.heddle.system.Event;
import dev.heddle.system.Extent;
import dev.heddle.system.Location;
import dev.heddle.system.Sink;
import dev.heddle.system.ThreadGraph;
import dev.heddle.system.TransitionSystem;
import dev.heddle.system.passes.ConstantPropagation;
import dev.heddle.system.passes.PathCompression;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Builds a transition system. After the {@link Expansion}, it makes the steps that need all threads and objects. */
public final class SystemBuilder {
    final MemorySteps memory;
    final LockSteps locks;

    private final Expansion expansion;
    private final List<ThreadExpansion> waiters;

    private SystemBuilder(Expansion expansion) {
        this.expansion = expansion;
        List<StepSite> sites = expansion.threads.stream()
                .flatMap(thread -> thread.sites.values().stream())
                .toList();
        // A global gets its address when an expression first names it.
        sites.forEach(site -> site.instruction()
                .operands()
                .forEach(operand -> operand.forEachNode(node -> {
                    if (node instanceof Expr.GlobalAddress global) {
                        expansion.objects.global(global.global(), site.thread.owner);
                    }
                })));
        memory = new MemorySteps(expansion, sites);
        locks = new LockSteps(expansion, memory, sites);
        waiters = sites.stream()
                .filter(site ->
                        site.instruction() instanceof Instruction.Condition step && step.step() == ConditionStep.ENLIST)
                .map(site -> site.thread)
                .distinct()
                .toList();
    }

    /**
     * Builds the system in which each edge is one step that other threads can notice, or one atomic section, followed
     * by the thread's own computation, starts and end.
     *
     * @throws TooLargeException if it would be too large
     */
    public static TransitionSystem build(Facts facts, Extent extent, Deadline deadline) {
        facts.expectPrecise();
        Expansion expansion = new Expansion(facts, extent, deadline);
        TransitionSystem fine = ConstantPropagation.simplify(new SystemBuilder(expansion).stepByStep(), deadline);
        PathCompression compression = new PathCompression(fine, extent.tracksWaiters(), deadline);
        return fine.with(
                fine.threads().stream()
                        .map(thread -> compression.compress(thread, expansion.threads.get(thread.index())::isAtomic))
                        .toList(),
                deadline);
    }

    /** The system with an edge for each instruction. The main thread's first edge sets the globals that start open. */
    private TransitionSystem stepByStep() {
        Map<Variable, Expression> globals = memory.initialGlobals();
        Map<Variable, Expression> openGlobals = Maps.filterValues(globals, value -> !value.isConstant());
        List<ThreadGraph> graphs = new ArrayList<>();
        for (ThreadExpansion thread : expansion.threads) {
            Site first = thread.sites.isEmpty()
                    ? new Site(expansion.program.entry(), 0)
                    : thread.firstSite().site();
            List<Location> locations = new ArrayList<>(List.of(new Location(Location.Kind.RUNNING, first)));
            Arrays.stream(Sink.values()).forEach(sink -> locations.add(new Location(sink.kind(), first)));
            List<Edge> steps = new ArrayList<>();
            for (Edge step : thread.firstSteps) {
                Map<Variable, Expression> updates = new HashMap<>(step.updates());
                updates.putAll(thread.parent == null ? openGlobals : Map.of());
                steps.add(step.with(step.guard(), updates));
            }
            for (StepSite site : thread.sites.values()) {
                expansion.deadline.check();
                site.deferred.accept(this);
                locations.add(new Location(Location.Kind.RUNNING, site.site()));
                steps.addAll(site.steps);
            }
            graphs.add(new ThreadGraph(
                    thread.index,
                    thread.name,
                    thread.parent == null ? -1 : thread.parent.index,
                    thread.status,
                    locations,
                    steps));
        }
        Map<Variable, BigInteger> initial =
                Maps.transformValues(Maps.filterValues(globals, Expression::isConstant), Expression::number);
        return new TransitionSystem(expansion.program, graphs, new HashMap<>(initial), expansion.deadline);
    }

    void join(StepSite site, Instruction.Join join) {
        Expression handle = site.value(join.handle());
        List<Expression> guards = new ArrayList<>();
        for (ThreadExpansion joined : expansion.threads) {
            Expression named = Logic.equal(handle, joined.handle());
            if (joined.index == site.thread.index) {
                guards.add(named);
                site.deadEnd(named, Undefined.OWN_JOIN.deadEnd());
            } else if (!named.isFalse()) {
                guards.add(named);
                Expression ended = Logic.equal(joined.status.value(), ThreadGraph.ENDED);
                Expression result = site.arithmetic.convert(
                        joined.result.value(),
                        expansion.program.dataModel().pointer(),
                        join.target().type());
                site.step(
                        Logic.and(named, ended),
                        Map.of(site.variable(join.target()), result),
                        new Action.Joins(joined.index));
                site.waitWhile(Logic.and(named, Logic.not(ended)));
            }
        }
        site.deadEnd(Logic.not(Logic.any(guards)), Undefined.INVALID_JOIN.deadEnd());
    }

    void condition(StepSite site, Instruction.Condition condition) {
        Action move = Action.Plain.WITHOUT_INPUT;
        if (!expansion.extent.tracksWaiters()) {
            site.step(Logic.TRUE, Map.of(), move);
            return;
        }
        ThreadExpansion thread = site.thread;
        Expression address = site.value(condition.address());
        switch (condition.step()) {
            case ENLIST -> site.step(Logic.TRUE, Map.of(thread.awaited, address), move);
            case AWAIT -> {
                Expression asleep = Logic.nonZero(thread.awaited.value());
                site.step(Logic.not(asleep), Map.of(), move);
                site.waitWhile(asleep);
                site.step(
                        site.isAtomic()
                                ? Logic.FALSE
                                : Logic.and(asleep, Logic.less(Integers.ZERO, thread.wakeups.value())),
                        Map.of(
                                thread.awaited,
                                Integers.ZERO,
                                thread.wakeups,
                                Integers.plus(thread.wakeups.value(), -1)),
                        move);
            }
            case AWAIT_BRIEFLY -> site.step(Logic.TRUE, Map.of(thread.awaited, Integers.ZERO), move);
            case EXPECT_NO_WAITER -> {
                Expression awaited = Logic.any(waiters.stream()
                        .map(waiter -> Logic.equal(waiter.awaited.value(), address))
                        .toList());
                site.step(Logic.not(awaited), Map.of(), move);
                site.deadEnd(awaited, Undefined.AWAITED_CONDITION.deadEnd());
            }
            case SIGNAL, BROADCAST -> wake(site, address, condition.step() == ConditionStep.BROADCAST);
        }
    }

    /** A signal wakes the waiter that an input names, or else the first. */
    private void wake(StepSite site, Expression address, boolean all) {
        List<ThreadExpansion> others = waiters.stream()
                .filter(waiter -> waiter.index != site.thread.index)
                .toList();
        Function<ThreadExpansion, Expression> waits =
                waiter -> Logic.and(Logic.nonZero(address), Logic.equal(waiter.awaited.value(), address));
        Expression input =
                expansion.pool.input(Interval.of(0, expansion.threads.size())).value();
        Expression woken = Integers.ZERO;
        for (ThreadExpansion waiter : others) {
            woken = Integers.choose(waits.apply(waiter), Integers.of(waiter.index), woken);
        }
        for (ThreadExpansion waiter : others.size() > 1 ? others : List.<ThreadExpansion>of()) {
            woken = Integers.choose(
                    Logic.and(waits.apply(waiter), Logic.equal(input, waiter.index)), Integers.of(waiter.index), woken);
        }
        Map<Variable, Expression> updates = new HashMap<>();
        List<Event> events = new ArrayList<>();
        for (ThreadExpansion waiter : others) {
            Expression chosen = Logic.and(waits.apply(waiter), all ? Logic.TRUE : Logic.equal(woken, waiter.index));
            updates.put(waiter.awaited, Integers.choose(chosen, Integers.ZERO, waiter.awaited.value()));
            events.add(new Event(site.site(), waits.apply(waiter), new Action.Waits(waiter.index)));
        }
        events.add(site.event(all ? Action.Plain.WITHOUT_INPUT : new Action.Signals(woken)));
        site.stepTo(site.next, Logic.TRUE, updates, events);
    }
}
