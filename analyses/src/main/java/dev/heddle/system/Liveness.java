package dev.heddle.system;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Sets;
import dev.heddle.graph.DataFlow;
import dev.heddle.limits.Deadline;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/**
 * Finds the variables whose values can reach a test, for slicing. A local is live at some places of its thread. A
 * shared variable is live everywhere or nowhere, because another thread can read it at any time.
 */
public final class Liveness {
    private static final Place EVERYWHERE = new Place(-1, -1);

    private final Set<Variable> shared;
    private final ListMultimap<Place, Flow> into = ArrayListMultimap.create();
    private final DataFlow<Place, Set<Variable>> live = new DataFlow<>(
            Comparator.comparingInt(Place::thread)
                    .thenComparingInt(Place::location)
                    .reversed(),
            Liveness::union);

    private record Place(int thread, int location) {}

    /** A step from a place. Only if the same thread {@code goesOn} do the variables that it does not set pass it. */
    private record Flow(Place source, Map<Variable, Expression> updates, boolean goesOn) {}

    /** The locals that {@code pinned} gives for a thread's index are live at all its locations. */
    public Liveness(
            List<ThreadGraph> threads, Set<Variable> shared, IntFunction<List<Variable>> pinned, Deadline deadline) {
        this.shared = shared;
        for (ThreadGraph thread : threads) {
            for (int location = 0; location < thread.locations().size(); location++) {
                Set<Variable> needed =
                        Expression.variablesOf(thread.location(location).observed());
                needed.addAll(pinned.apply(thread.index()));
                need(new Place(thread.index(), location), needed);
            }
            thread.edges().forEach(this::add);
        }
        live.solve((place, after) -> into.get(place).forEach(flow -> {
            deadline.check();
            Map<Variable, Expression> used = slice(flow.updates, after::contains);
            Set<Variable> needed = new HashSet<>(flow.goesOn ? after : Set.of());
            needed.removeAll(used.keySet());
            needed.addAll(Expression.variablesOf(used.values()));
            need(flow.source, needed);
        }));
    }

    /** The live shared variables. */
    public Set<Variable> shared() {
        return at(EVERYWHERE.thread, EVERYWHERE.location);
    }

    /** The live locals. */
    public Set<Variable> at(int thread, int location) {
        return Collections.unmodifiableSet(Objects.requireNonNullElse(live.at(new Place(thread, location)), Set.of()));
    }

    /** The thread without the updates whose values cannot matter. */
    public ThreadGraph slice(ThreadGraph thread) {
        return thread.with(thread.edges().stream().map(this::slice).toList());
    }

    private Edge slice(Edge edge) {
        Set<Variable> after = at(edge.thread(), edge.target());
        Map<Variable, Expression> kept =
                slice(edge.updates(), variable -> after.contains(variable) || shared().contains(variable));
        Edge sliced = kept.size() == edge.updates().size() ? edge : edge.with(edge.guard(), kept);
        Action.Spawns spawn = edge.spawn();
        if (spawn == null) {
            return sliced;
        }
        Action passed = new Action.Spawns(spawn.template(), slice(spawn.locals(), at(spawn.template(), 0)::contains));
        return sliced.withEvents(List.of(new Event(edge.events().get(0).site(), Logic.TRUE, passed)));
    }

    private static Map<Variable, Expression> slice(Map<Variable, Expression> updates, Predicate<Variable> isLive) {
        Map<Variable, Expression> kept = new TreeMap<>(updates);
        kept.keySet().removeIf(isLive.negate());
        return kept;
    }

    private void add(Edge edge) {
        Place source = new Place(edge.thread(), edge.source());
        need(source, Expression.variablesOf(edge.tests()));
        into.put(new Place(edge.thread(), edge.target()), new Flow(source, edge.updates(), true));
        if (!Collections.disjoint(shared, edge.updates().keySet())) {
            into.put(EVERYWHERE, new Flow(source, edge.updates(), false));
        }
        Optional.ofNullable(edge.spawn())
                .ifPresent(spawn -> into.put(new Place(spawn.template(), 0), new Flow(source, spawn.locals(), false)));
    }

    private void need(Place place, Set<Variable> variables) {
        Set<Variable> common = new HashSet<>();
        variables.removeIf(variable -> variable.input() || (shared.contains(variable) && common.add(variable)));
        if (!common.isEmpty()) {
            live.reach(EVERYWHERE, common);
        }
        if (!variables.isEmpty()) {
            live.reach(place, variables);
        }
    }

    private static Set<Variable> union(Set<Variable> one, Set<Variable> other) {
        return one.containsAll(other) ? one : Sets.union(one, other).copyInto(new HashSet<>());
    }
}
