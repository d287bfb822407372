package dev.heddle.system;

import dev.heddle.limits.Deadline;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Composes all paths from one location to the next cuts into one edge for each cut. The paths have no cycle. */
final class Composition {
    private final ThreadGraph thread;
    private final int source;
    private final List<Event> events = new ArrayList<>();
    private final Map<Integer, List<Paths>> arrivals = new TreeMap<>();

    /** When some paths are taken, the values after them, and which of all events lie on them. */
    private record Paths(Expression guard, Map<Variable, Expression> values, BitSet events) {}

    Composition(ThreadGraph thread, int source, BitSet cuts, Deadline deadline) {
        this.thread = thread;
        this.source = source;
        List<Integer> order = thread.search(source, cuts, new BitSet(), head -> {
            throw new IllegalArgumentException("the loop at location " + head + " has no cut");
        });
        extend(source, new Paths(Logic.TRUE, Map.of(), new BitSet()));
        for (int location : order.subList(1, order.size())) {
            deadline.check();
            List<Paths> arrived = arrivals.remove(location);
            if (arrived != null) {
                extend(location, merge(arrived));
            }
        }
    }

    List<Edge> edges() {
        List<Edge> edges = new ArrayList<>();
        arrivals.forEach((target, arrived) -> {
            Paths paths = merge(arrived);
            Set<Expression> known = Set.copyOf(paths.guard().conjuncts());
            List<Event> own = paths.events().stream()
                    .mapToObj(events::get)
                    .map(event -> new Event(event.site(), Logic.without(event.when(), known), event.action()))
                    .toList();
            edges.add(new Edge(thread.index(), source, target, paths.guard(), paths.values(), own));
        });
        return edges;
    }

    /** The events of all paths in an order that suits each, with their whole conditions. */
    List<Event> events() {
        return List.copyOf(events);
    }

    private void extend(int location, Paths before) {
        // Edges from several locations can share an input, and each must choose it anew.
        Substitution current = new Substitution(variable -> variable.input()
                ? variable.withSuffix("@" + location).value()
                : before.values().get(variable));
        for (Edge original : thread.from(location)) {
            Edge edge = original.map(current);
            Expression guard = Logic.and(before.guard(), edge.guard());
            if (guard.isFalse()) {
                continue;
            }
            Map<Variable, Expression> values = new HashMap<>(before.values());
            values.putAll(edge.updates());
            BitSet own = (BitSet) before.events().clone();
            for (Event event : edge.events()) {
                own.set(events.size());
                events.add(new Event(event.site(), Logic.and(guard, event.when()), event.action()));
            }
            arrivals.computeIfAbsent(edge.target(), unused -> new ArrayList<>()).add(new Paths(guard, values, own));
        }
    }

    private static Paths merge(List<Paths> all) {
        if (all.size() == 1) {
            return all.get(0);
        }
        List<Expression> guards = all.stream().map(Paths::guard).toList();
        Set<Expression> common = Logic.commonConjuncts(guards);
        List<Expression> tests =
                guards.stream().map(guard -> Logic.without(guard, common)).toList();
        Map<Variable, Expression> values = new HashMap<>();
        BitSet events = new BitSet();
        for (Paths paths : all) {
            events.or(paths.events());
            paths.values()
                    .keySet()
                    .forEach(variable -> values.computeIfAbsent(variable, unused -> merge(variable, all, tests)));
        }
        return new Paths(Logic.any(guards), values, events);
    }

    /** The tests exclude each other, so the most common value needs none. */
    private static Expression merge(Variable variable, List<Paths> all, List<Expression> tests) {
        Expression old = variable.value();
        Map<Expression, List<Expression>> cases = new LinkedHashMap<>();
        for (int index = 0; index < all.size(); index++) {
            cases.computeIfAbsent(all.get(index).values().getOrDefault(variable, old), unused -> new ArrayList<>())
                    .add(tests.get(index));
        }
        Expression result = Collections.max(
                        cases.entrySet(),
                        Comparator.comparingInt(entry -> entry.getValue().size()))
                .getKey();
        cases.remove(result);
        for (Map.Entry<Expression, List<Expression>> entry : cases.entrySet()) {
            result = Integers.choose(Logic.any(entry.getValue()), entry.getKey(), result);
        }
        return result;
    }
}
