package dev.heddle.system;

import dev.heddle.graph.DataFlow;
import dev.heddle.limits.Deadline;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Finds the variables whose values can reach a test, for slicing. A local is live at some places of its thread. A
 * shared variable is live everywhere or nowhere, because another thread can read it at any time.
 */
public final class Liveness {
    private static final Place EVERYWHERE = new Place(-1, -1);

    private final Predicate<Variable> isShared;
    private final DataFlow<Place, Set<Variable>> live = new DataFlow<>(
            Comparator.comparingInt(Place::thread)
                    .thenComparingInt(Place::location)
                    .reversed(),
            Liveness::union);

    /** A location of a thread. */
    public record Place(int thread, int location) {}

    /** A step. If it leads to another thread it starts that one, and passes on only what it assigns. */
    public record Command(Place source, Place target, Collection<Expression> tests, Map<Variable, Expression> updates) {
        /** Expressions whose values matter while a thread stands at a place. */
        public static Command observing(Place place, Collection<Expression> expressions) {
            return new Command(place, place, expressions, Map.of());
        }
    }

    public Liveness(List<Command> commands, Predicate<Variable> isShared, Deadline deadline) {
        this.isShared = isShared;
        Map<Place, List<Command>> into = new HashMap<>();
        for (Command command : commands) {
            into.computeIfAbsent(command.target, unused -> new ArrayList<>(2)).add(command);
            if (command.updates.keySet().stream().anyMatch(isShared)) {
                into.computeIfAbsent(EVERYWHERE, unused -> new ArrayList<>()).add(command);
            }
            need(command.source, Expression.variablesOf(command.tests));
        }
        live.solve((place, after) -> {
            for (Command command : into.getOrDefault(place, List.of())) {
                deadline.check();
                List<Expression> values = new ArrayList<>();
                Set<Variable> needed = new HashSet<>(place.thread == command.source.thread ? after : Set.of());
                command.updates.forEach((variable, value) -> {
                    if (after.contains(variable)) {
                        needed.remove(variable);
                        values.add(value);
                    }
                });
                needed.addAll(Expression.variablesOf(values));
                need(command.source, needed);
            }
        });
    }

    public Set<Variable> shared() {
        return at(EVERYWHERE);
    }

    /** The live locals. */
    public Set<Variable> at(Place place) {
        return Collections.unmodifiableSet(Objects.requireNonNullElse(live.at(place), Set.of()));
    }

    /** Those updates of a step whose values can matter. */
    public Map<Variable, Expression> slice(Map<Variable, Expression> updates, Place target) {
        Map<Variable, Expression> kept = new TreeMap<>(updates);
        kept.keySet()
                .removeIf(variable ->
                        !at(isShared.test(variable) ? EVERYWHERE : target).contains(variable));
        return kept;
    }

    private void need(Place place, Set<Variable> variables) {
        Set<Variable> shared = new HashSet<>();
        variables.removeIf(variable -> variable.input() || (isShared.test(variable) && shared.add(variable)));
        live.reach(EVERYWHERE, shared);
        live.reach(place, variables);
    }

    private static Set<Variable> union(Set<Variable> one, Set<Variable> other) {
        if (one.containsAll(other)) {
            return one;
        }
        Set<Variable> both = new HashSet<>(one);
        both.addAll(other);
        return both;
    }
}
