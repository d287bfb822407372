package dev.heddle.system.expansion;

import dev.heddle.facts.calls.ControlPoint;
import dev.heddle.facts.pointers.Context;
import dev.heddle.graph.DataFlow;
import dev.heddle.model.AddressSpace;
import dev.heddle.model.Expr;
import dev.heddle.numeric.Interval;
import dev.heddle.system.Edge;
import dev.heddle.system.Sink;
import dev.heddle.system.ThreadGraph;
import dev.heddle.system.memory.ObjectTable;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import dev.heddle.terms.integer.VariablePool;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One thread while the system is built: its variables, and the control points that constant propagation reaches. */
final class ThreadExpansion {
    private static final int FIRST_SITE = Sink.COUNT + 1;

    final int index;
    final @Nullable ThreadExpansion parent;
    final String name;
    final ObjectTable.Owner owner;
    final Variable status;
    final Variable routine;
    final Variable argument;
    final Variable result;

    /** The condition variable on which it has enlisted and not been woken, or 0. */
    final Variable awaited;

    /** How often it can still wake spuriously. */
    final Variable wakeups;

    final List<Edge> firstSteps = new ArrayList<>();

    /** By their locations, which follow the sinks. */
    final NavigableMap<Integer, StepSite> sites = new TreeMap<>();

    /** Its argument, if its start knows it. */
    @Nullable
    Expression knownArgument;

    private final Expansion expansion;
    private final List<ControlPoint> controls = new ArrayList<>();
    private final Map<ControlPoint, Integer> locations = new HashMap<>();
    private final DataFlow<Integer, Knowledge> known = new DataFlow<>(Integer::compare, Knowledge::meet);
    private final Map<ControlPoint, ThreadExpansion> children = new HashMap<>();
    private final Map<RegisterKey, Variable> registers = new HashMap<>();

    private record RegisterKey(int depth, int procedure, int register) {}

    /** The {@code entries} are the routines that it may run. */
    ThreadExpansion(Expansion expansion, int index, @Nullable ThreadExpansion parent, List<Context> entries) {
        this.expansion = expansion;
        this.index = index;
        this.parent = parent;
        name = parent == null
                ? "main"
                : (entries.size() == 1 ? entries.get(0).procedure().name() : "thread") + "#" + index;
        owner = new ObjectTable.Owner(index, name, entries);
        Interval address = expansion.rangeOf(expansion.program.dataModel().pointer());
        VariablePool pool = expansion.pool;
        status = pool.state("status(" + name + ")", Interval.of(ThreadGraph.NOT_STARTED, ThreadGraph.ENDED));
        routine = pool.state("routine(" + name + ")", address);
        argument = pool.state("argument(" + name + ")", address);
        result = pool.state("result(" + name + ")", address);
        awaited = pool.state("awaited(" + name + ")", address);
        wakeups = pool.state("wakeups(" + name + ")", new Interval(BigInteger.ZERO, Variable.FAR));
    }

    /** Translates each control point, and again whenever less is known there. */
    void run() {
        owner.entries().forEach(this::begin);
        known.solve((location, knowledge) -> {
            expansion.deadline.check();
            StepSite site = new StepSite(expansion, this, controls.get(location - FIRST_SITE), location, knowledge);
            sites.put(location, site);
            site.translate();
        });
    }

    /** The location of a control point, at which a step arrives with this knowledge. */
    int reach(ControlPoint target, Knowledge arriving) {
        Map<Integer, Integer> rounds = new HashMap<>(target.rounds());
        rounds.keySet()
                .retainAll(expansion.loopsAround(target.point()).stream()
                        .map(LoopRange::head)
                        .toList());
        int location = locations.computeIfAbsent(target.withRounds(rounds), control -> {
            expansion.countSite();
            controls.add(control);
            return FIRST_SITE + controls.size() - 1;
        });
        known.reach(location, arriving.at(target));
        return location;
    }

    StepSite firstSite() {
        return sites.firstEntry().getValue();
    }

    int size() {
        return controls.size();
    }

    Expression handle() {
        return Integers.of(index + 1L);
    }

    boolean isAtomic(int location) {
        return location >= FIRST_SITE && controls.get(location - FIRST_SITE).atomicDepth() > 0;
    }

    Variable register(ControlPoint frame, Expr.Register register) {
        return registers.computeIfAbsent(
                new RegisterKey(frame.depth(), frame.point().context().procedureIndex(), register.index()),
                key -> expansion.pool.register(name, register, expansion.rangeOf(register.type())));
    }

    Map<Variable, Expression> updates(ControlPoint frame, Map<Expr.Register, Expression> assigned) {
        Map<Variable, Expression> updates = new HashMap<>();
        assigned.forEach((register, value) -> updates.put(register(frame, register), value));
        return updates;
    }

    ThreadExpansion childAt(ControlPoint creation, List<Context> entries) {
        return children.computeIfAbsent(creation, unused -> expansion.newThread(this, entries));
    }

    /** How many of it and its ancestors may run the routine. */
    int generationsOf(Context entry) {
        boolean runsIt = owner.entries().stream().anyMatch(own -> own.procedureIndex() == entry.procedureIndex());
        return (runsIt ? 1 : 0) + (parent == null ? 0 : parent.generationsOf(entry));
    }

    static Expression isAddressOf(Expression address, Context procedure) {
        return Logic.equal(address, AddressSpace.ofProcedure(procedure.procedureIndex()));
    }

    private void begin(Context entry) {
        ControlPoint first = ControlPoint.first(entry);
        Map<Variable, Expression> updates = new HashMap<>();
        if (expansion.extent.tracksWaiters()) {
            updates.put(wakeups, expansion.pool.input(wakeups.value().range()).value());
        }
        Map<Expr.Register, Expression> bound = InstructionSteps.firstValues(
                entry,
                Objects.requireNonNullElse(knownArgument, argument.value()),
                expansion.program.dataModel(),
                expansion.arithmetic((when, cause) -> {}));
        updates.putAll(updates(first, bound));
        Expression guard = Logic.and(
                parent == null ? Logic.TRUE : Logic.equal(status.value(), ThreadGraph.RUNNING),
                owner.entries().size() == 1 ? Logic.TRUE : isAddressOf(routine.value(), entry));
        Knowledge knowledge = new Knowledge(Map.of(), Set.of(), parent == null).with(first, bound);
        firstSteps.add(new Edge(index, 0, reach(first, knowledge), guard, updates, List.of()));
    }
}
