package dev.heddle.system;

import dev.heddle.model.ConditionStep;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.Site;
import dev.heddle.model.Undefined;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Interval;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The second stage of building a system: makes the steps that need all threads and objects to be known. */
final class Lowering {
    private final Expansion expansion;
    private final MemorySteps memory;
    private final LockSteps locks;
    private final List<ThreadInstance> waiters;

    Lowering(Expansion expansion) {
        this.expansion = expansion;
        List<StepSite> sites = expansion.threads().stream()
                .flatMap(thread -> thread.sites.stream())
                .toList();
        // A global gets its address when an expression first names it.
        sites.forEach(site -> site.instruction()
                .operands()
                .forEach(operand -> operand.forEachNode(node -> {
                    if (node instanceof Expr.GlobalAddress global) {
                        expansion.objects().global(global.global(), site.thread);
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

    /** Each thread with a step for each instruction. */
    List<ThreadGraph> threads() {
        Map<Variable, Expression> openGlobals = memory.initializeGlobals();
        List<ThreadGraph> graphs = new ArrayList<>();
        for (ThreadInstance thread : expansion.threads()) {
            Site first = thread.sites.isEmpty()
                    ? new Site(expansion.program().entry(), 0)
                    : thread.sites.get(0).site();
            List<Location> locations = new ArrayList<>(List.of(location(Location.Kind.RUNNING, first)));
            Arrays.stream(Sink.values()).forEach(sink -> locations.add(location(sink.kind(), first)));
            List<Edge> steps = new ArrayList<>();
            for (Edge step : thread.firstSteps) {
                Map<Variable, Expression> updates = new HashMap<>(step.updates());
                updates.putAll(thread.parent == null ? openGlobals : Map.of());
                steps.add(new Edge(step.thread(), step.source(), step.target(), step.guard(), updates, step.events()));
            }
            for (StepSite site : thread.sites) {
                expansion.deadline().check();
                lower(site);
                locations.add(location(Location.Kind.RUNNING, site.site()));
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
        return graphs;
    }

    private static Location location(Location.Kind kind, Site site) {
        return new Location(kind, site, Logic.FALSE, List.of());
    }

    private void lower(StepSite site) {
        Instruction instruction = site.instruction();
        if (instruction instanceof Instruction.MemoryAccess access) {
            memory.access(site, access);
        } else if (instruction instanceof Instruction.Allocate allocate) {
            memory.allocate(site, allocate, locks::allFreeIn);
        } else if (instruction instanceof Instruction.Free free) {
            memory.free(site, free);
        } else if (instruction instanceof Instruction.LockOperation operation) {
            locks.lower(site, operation);
        } else if (instruction instanceof Instruction.Join join) {
            join(site, join);
        } else if (instruction instanceof Instruction.Condition condition) {
            condition(site, condition);
        } else if (site.steps.isEmpty() && site.next >= 0) {
            throw new IllegalStateException("no step stands for " + instruction);
        }
    }

    private void join(StepSite site, Instruction.Join join) {
        Expression handle = site.value(join.handle());
        List<Expression> guards = new ArrayList<>();
        for (ThreadInstance joined : expansion.threads()) {
            Expression named = Logic.equal(handle, joined.handle());
            if (joined.index == site.thread.index) {
                guards.add(named);
                site.unsupported(named, Undefined.OWN_JOIN.text());
            } else if (!named.isFalse()) {
                guards.add(named);
                Expression ended = Logic.equal(joined.status.value(), ThreadGraph.ENDED);
                Expression result = site.arithmetic.convert(
                        joined.result.value(),
                        expansion.program().dataModel().pointer(),
                        join.target().type());
                site.step(
                        Logic.and(named, ended),
                        Map.of(site.variable(join.target()), result),
                        new Action.Joins(joined.index));
                site.waitWhile(Logic.and(named, Logic.not(ended)));
            }
        }
        site.unsupported(Logic.not(Logic.any(guards)), Undefined.INVALID_JOIN.text());
    }

    private void condition(StepSite site, Instruction.Condition condition) {
        Action move = Action.Plain.WITHOUT_INPUT;
        if (!expansion.extent().tracksWaiters()) {
            site.step(Logic.TRUE, Map.of(), move);
            return;
        }
        ThreadInstance thread = site.thread;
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
                site.unsupported(awaited, Undefined.AWAITED_CONDITION.text());
            }
            case SIGNAL, BROADCAST -> wake(site, address, condition.step() == ConditionStep.BROADCAST);
        }
    }

    /** A signal wakes the waiter that an input names, or else the first. */
    private void wake(StepSite site, Expression address, boolean all) {
        List<ThreadInstance> others = waiters.stream()
                .filter(waiter -> waiter.index != site.thread.index)
                .toList();
        Function<ThreadInstance, Expression> waits =
                waiter -> Logic.and(Logic.nonZero(address), Logic.equal(waiter.awaited.value(), address));
        Expression input = expansion
                .pool()
                .input(Interval.of(0, expansion.threads().size()))
                .value();
        Expression woken = Integers.ZERO;
        for (ThreadInstance waiter : others) {
            woken = Integers.choose(waits.apply(waiter), Integers.of(waiter.index), woken);
        }
        for (ThreadInstance waiter : others.size() > 1 ? others : List.<ThreadInstance>of()) {
            woken = Integers.choose(
                    Logic.and(waits.apply(waiter), Logic.equal(input, waiter.index)), Integers.of(waiter.index), woken);
        }
        Map<Variable, Expression> updates = new HashMap<>();
        List<Event> events = new ArrayList<>();
        for (ThreadInstance waiter : others) {
            Expression chosen = Logic.and(waits.apply(waiter), all ? Logic.TRUE : Logic.equal(woken, waiter.index));
            updates.put(waiter.awaited, Integers.choose(chosen, Integers.ZERO, waiter.awaited.value()));
            events.add(new Event(site.site(), waits.apply(waiter), new Action.Waits(waiter.index)));
        }
        events.add(site.event(all ? Action.Plain.WITHOUT_INPUT : new Action.Signals(woken)));
        site.stepTo(site.next, Logic.TRUE, updates, events);
    }
}
