package dev.heddle.system;

import dev.heddle.facts.pointers.Context;
import dev.heddle.model.Expr;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Interval;
import dev.heddle.terms.integer.Variable;
import dev.heddle.terms.integer.VariablePool;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One thread while the system is built: its variables, and a step site for each of its control points. */
final class ThreadInstance {
    final int index;
    final @Nullable ThreadInstance parent;
    final Variable status;
    final Variable routine;
    final Variable argument;
    final Variable result;
    /** The condition variable on which it has enlisted and not been woken, or 0. */
    final Variable awaited;
    /** How often it can still wake spuriously. */
    final Variable wakeups;

    final List<StepSite> sites = new ArrayList<>();
    final List<Edge> firstSteps = new ArrayList<>();
    final List<Context> entries;
    final String name;

    /** Its argument, if its start knows it. */
    @Nullable
    Expression knownArgument;

    private final Expansion expansion;
    private final Map<RegisterKey, Variable> registers = new HashMap<>();

    private record RegisterKey(int depth, int procedure, int register) {}

    /** The {@code entries} are the routines that it may run. */
    ThreadInstance(Expansion expansion, int index, @Nullable ThreadInstance parent, List<Context> entries) {
        this.expansion = expansion;
        this.index = index;
        this.parent = parent;
        this.entries = entries;
        name = parent == null
                ? "main"
                : (entries.size() == 1 ? entries.get(0).procedure().name() : "thread") + "#" + index;
        Interval address = expansion.rangeOf(expansion.program().dataModel().pointer());
        VariablePool pool = expansion.pool();
        status = pool.state("status(" + name + ")", Interval.of(ThreadGraph.NOT_STARTED, ThreadGraph.ENDED));
        routine = pool.state("routine(" + name + ")", address);
        argument = pool.state("argument(" + name + ")", address);
        result = pool.state("result(" + name + ")", address);
        awaited = pool.state("awaited(" + name + ")", address);
        wakeups = pool.state("wakeups(" + name + ")", new Interval(BigInteger.ZERO, Variable.FAR));
    }

    static boolean isTemporary(Variable local) {
        return local.name().matches(".*\\.tmp\\d+(~\\d+)?");
    }

    static int locationOf(int siteIndex) {
        return Sink.COUNT + 1 + siteIndex;
    }

    Expression handle() {
        return Integers.of(index + 1L);
    }

    boolean isAtomic(int location) {
        return location >= locationOf(0)
                && sites.get(location - locationOf(0)).control.atomicDepth() > 0;
    }

    Variable register(ControlPoint frame, Expr.Register register) {
        return registers.computeIfAbsent(
                new RegisterKey(frame.depth(), frame.point().context().procedureIndex(), register.index()),
                key -> expansion
                        .pool()
                        .state(
                                name + "." + (register.name().isEmpty() ? "tmp" + register.index() : register.name()),
                                expansion.rangeOf(register.type())));
    }

    /** How many of it and its ancestors may run the routine. */
    int generationsOf(Context entry) {
        boolean runsIt = entries.stream().anyMatch(own -> own.procedureIndex() == entry.procedureIndex());
        return (runsIt ? 1 : 0) + (parent == null ? 0 : parent.generationsOf(entry));
    }
}
