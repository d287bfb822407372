package dev.heddle.system.passes;

import dev.heddle.limits.Deadline;
import dev.heddle.system.Edge;
import dev.heddle.system.ThreadGraph;
import dev.heddle.system.TransitionSystem;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import dev.heddle.terms.integer.VariablePool;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Lets the temporaries of a thread that are never live together share one variable. */
public final class Coalescing {
    private Coalescing() {}

    public static TransitionSystem simplify(TransitionSystem system, Deadline deadline) {
        return system.with(
                system.threads().stream().map(thread -> merge(system, thread)).toList(), deadline);
    }

    private static ThreadGraph merge(TransitionSystem system, ThreadGraph thread) {
        Map<Variable, BitSet> liveAt = new TreeMap<>();
        for (int location = 0; location < thread.locations().size(); location++) {
            for (Variable local : system.live(thread.index(), location)) {
                if (VariablePool.isTemporary(local)) {
                    liveAt.computeIfAbsent(local, unused -> new BitSet()).set(location);
                }
            }
        }
        Map<Variable, BitSet> slots = new LinkedHashMap<>();
        Map<Variable, Variable> slotOf = new HashMap<>();
        liveAt.forEach((temporary, live) -> {
            Variable slot = slots.entrySet().stream()
                    .filter(entry -> entry.getKey()
                                    .value()
                                    .range()
                                    .equals(temporary.value().range())
                            && !entry.getValue().intersects(live))
                    .map(Map.Entry::getKey)
                    .findFirst()
                    .orElse(temporary);
            slots.computeIfAbsent(slot, unused -> new BitSet()).or(live);
            slotOf.put(temporary, slot);
        });
        ThreadGraph renamed = thread.map(new Substitution(
                variable -> slotOf.getOrDefault(variable, variable).value()));
        List<Edge> edges = new ArrayList<>();
        for (Edge edge : renamed.edges()) {
            Map<Variable, Expression> updates = new HashMap<>();
            edge.updates().forEach((variable, value) -> updates.put(slotOf.getOrDefault(variable, variable), value));
            edges.add(edge.with(edge.guard(), updates));
        }
        return renamed.with(edges);
    }
}
