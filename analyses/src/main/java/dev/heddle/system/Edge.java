package dev.heddle.system;

import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An indivisible guarded command of one thread. For given inputs, at most one edge from a location is enabled.
 *
 * @param updates new values, all computed from the state before; other variables keep theirs, except that a local
 *     that is not {@linkplain TransitionSystem#live live} at the target has no meaningful value
 */
public record Edge(
        int thread, int source, int target, Expression guard, Map<Variable, Expression> updates, List<Event> events) {
    public Edge {
        updates = Collections.unmodifiableMap(new TreeMap<>(updates));
        events = List.copyOf(events);
    }

    /** The state variables that its guard, its new values and the course of its events depend on. */
    public Set<Variable> reads() {
        Set<Variable> reads = mentioned();
        reads.removeIf(Variable::input);
        return reads;
    }

    /** Its inputs, each of which must be {@linkplain Variable#inRange in range}. */
    public Set<Variable> inputs() {
        Set<Variable> inputs = mentioned();
        inputs.removeIf(variable -> !variable.input());
        return inputs;
    }

    /** The edge with each expression changed, and without the events that then cannot happen. */
    public Edge map(UnaryOperator<Expression> change) {
        Map<Variable, Expression> changed = new HashMap<>(updates);
        changed.replaceAll((variable, value) -> change.apply(value));
        return new Edge(thread, source, target, change.apply(guard), changed, Event.map(events, change));
    }

    /** The edge without the updates that change nothing. */
    public Edge withoutIdleUpdates() {
        Map<Variable, Expression> changing = new HashMap<>(updates);
        changing.entrySet()
                .removeIf(update -> update.getValue().equals(update.getKey().value()));
        return with(guard, changing);
    }

    public Edge with(Expression newGuard, Map<Variable, Expression> newUpdates) {
        return new Edge(thread, source, target, newGuard, newUpdates, events);
    }

    public Edge withEvents(List<Event> newEvents) {
        return new Edge(thread, source, target, guard, updates, newEvents);
    }

    /** The thread that a template's block starts with its last step. */
    public Action.@Nullable Spawns spawn() {
        return !events.isEmpty() && events.get(events.size() - 1).action() instanceof Action.Spawns spawn
                ? spawn
                : null;
    }

    /** Each variable that it sets, of its own thread or of the one that it spawns, with the value. */
    public Stream<Map.Entry<Variable, Expression>> assignments() {
        return Stream.concat(Stream.of(updates), Stream.ofNullable(spawn()).map(Action.Spawns::locals))
                .flatMap(values -> values.entrySet().stream());
    }

    public boolean has(Class<? extends Action> kind) {
        return events.stream().anyMatch(event -> kind.isInstance(event.action()));
    }

    /** Its guard, and what decides the course of its events. */
    List<Expression> tests() {
        List<Expression> tests = new ArrayList<>(List.of(guard));
        events.forEach(event -> tests.addAll(event.needs()));
        return tests;
    }

    Edge between(int from, int to) {
        return new Edge(thread, from, to, guard, updates, events);
    }

    private Set<Variable> mentioned() {
        List<Expression> expressions = new ArrayList<>(updates.values());
        expressions.addAll(tests());
        Optional.ofNullable(spawn())
                .ifPresent(spawn -> expressions.addAll(spawn.locals().values()));
        return Expression.variablesOf(expressions);
    }
}
