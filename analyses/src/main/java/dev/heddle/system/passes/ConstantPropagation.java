package dev.heddle.system.passes;

import dev.heddle.graph.DataFlow;
import dev.heddle.limits.Deadline;
import dev.heddle.system.Action;
import dev.heddle.system.Edge;
import dev.heddle.system.Event;
import dev.heddle.system.ThreadGraph;
import dev.heddle.system.TransitionSystem;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Replaces variables by their values where these are known, and drops the edges that cannot be taken. That resolves
 * most handles and pointers that pass through memory.
 */
public final class ConstantPropagation {
    private static final int MAX_PASSES = 5;

    private final TransitionSystem system;
    private final Interference interference;
    private final Deadline deadline;
    private final Map<Integer, Map<Variable, Expression>> atStart = new HashMap<>();

    private ConstantPropagation(TransitionSystem system, Deadline deadline) {
        this.system = system;
        this.deadline = deadline;
        interference = new Interference(system);
        Map<Variable, Expression> initial = new HashMap<>();
        system.variables().stream()
                .filter(system::isShared)
                .forEach(variable -> initial.put(variable, Integers.of(system.initial(variable))));
        atStart.put(0, initial);
    }

    /** An edge that is dropped no longer interferes, so a further pass can find more. */
    public static TransitionSystem simplify(TransitionSystem original, Deadline deadline) {
        TransitionSystem system = original;
        long size = Long.MAX_VALUE;
        for (int pass = 0; pass < MAX_PASSES && sizeOf(system) < size; pass++) {
            size = sizeOf(system);
            ConstantPropagation folding = new ConstantPropagation(system, deadline);
            List<ThreadGraph> threads = new ArrayList<>();
            system.threads().forEach(thread -> threads.add(folding.fold(thread)));
            system = system.with(threads, deadline);
        }
        return system;
    }

    private static long sizeOf(TransitionSystem system) {
        return system.edges().count() + system.variables().size();
    }

    private ThreadGraph fold(ThreadGraph thread) {
        Map<Variable, Expression> inherited = atStart.get(thread.index());
        if (inherited == null) {
            return thread.with(List.of());
        }
        Map<Variable, Expression> first = new HashMap<>(inherited);
        // The first edge has to go on waiting for the start.
        first.remove(thread.status());
        system.live(thread.index(), 0).forEach(local -> first.put(local, Integers.of(system.initial(local))));
        DataFlow<Integer, Map<Variable, Expression>> known = new DataFlow<>(Integer::compare, DataFlow::agreement);
        Map<Integer, List<Edge>> folded = new TreeMap<>();
        known.reach(0, lasting(first, thread.index(), 0));
        known.solve((location, before) -> {
            deadline.check();
            Substitution values = Substitution.of(before);
            List<Edge> edges = thread.from(location).stream()
                    .filter(edge -> !values.apply(edge.guard()).isFalse())
                    .map(edge -> edge.map(values))
                    .toList();
            folded.put(location, edges);
            edges.forEach(
                    edge -> known.reach(edge.target(), lasting(after(before, edge), thread.index(), edge.target())));
        });
        return thread.with(folded.values().stream().flatMap(List::stream).toList());
    }

    private Map<Variable, Expression> after(Map<Variable, Expression> before, Edge edge) {
        Map<Variable, Expression> after = new HashMap<>(before);
        after.putAll(edge.updates());
        after.values().removeIf(value -> !value.isConstant());
        for (Event event : edge.events()) {
            if (event.action() instanceof Action.Starts start) {
                atStart.merge(start.thread(), new HashMap<>(after), DataFlow::agreement);
            }
        }
        return after;
    }

    private Map<Variable, Expression> lasting(Map<Variable, Expression> values, int thread, int location) {
        Set<Variable> live = system.live(thread, location);
        boolean alone = interference.isAlone(thread, location);
        values.keySet()
                .removeIf(variable -> system.isShared(variable)
                        ? !alone && interference.isForeign(thread, variable)
                        : !live.contains(variable));
        return values;
    }
}
