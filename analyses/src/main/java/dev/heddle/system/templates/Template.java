package dev.heddle.system.templates;

import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.Point;
import dev.heddle.system.Action;
import dev.heddle.system.Edge;
import dev.heddle.system.ThreadGraph;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Variable;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What all threads of one kind do. Each has its own copy of the variables that are not shared, and begins at location 0.
 * @param graph its edges are blocks: steps that can be taken to run without interruption
 * @param stations for each location that blocks leave, the statement that a thread stands before
 */
public record Template(
        AbstractThread thread, ThreadGraph graph, SortedMap<Integer, Point> stations, Identity identity) {
    /**
     * The variables, where there are any, that tell its threads apart.
     *
     * @param running if they can be joined one by one, how many of them run
     * @param watched a local that is 1 in at most one of them; for some watched index, that is any chosen one
     * @param locals that one, and others that say where a thread lies in relation to it
     * @param origin the array that their arguments point into
     */
    public record Identity(
            @Nullable Variable running,
            @Nullable Variable watched,
            List<Variable> locals,
            @Nullable Variable origin) {}

    /** An access in a block that begins at the location, and the states there {@code when} the block gets to it. */
    public record Touch(int location, Expression when, Action.MayRace access) {}

    /** The locations that no block leaves. */
    public static final int ENDED = 1;

    public static final int HALTED = 2;
    public static final int FAILED = 3;

    /** The values of {@link Identity#running}. With one, it is the one that was started last; many can also be fewer. */
    public static final int NONE_RUNS = 0;

    public static final int ONE_RUNS = 1;
    public static final int MANY_RUN = 2;

    public @Nullable Variable running() {
        return identity.running;
    }

    public String name() {
        return nameOf(thread);
    }

    static String nameOf(AbstractThread thread) {
        return thread.parent() == null ? "main" : thread.entry().procedure().name() + "#" + thread.id();
    }

    public Point station(int location) {
        return Objects.requireNonNull(stations.get(location));
    }

    public List<Edge> blocks() {
        return graph.edges();
    }

    public Stream<Touch> touches() {
        return stations.keySet().stream()
                .flatMap(location -> graph.location(location).ahead().stream()
                        .map(event -> new Touch(location, event.when(), (Action.MayRace) event.action())));
    }

    /** The template with another graph, and without what no path then reaches. */
    public Template with(ThreadGraph newGraph) {
        BitSet reached = newGraph.reachableFrom(List.of(0));
        SortedMap<Integer, Point> kept = new TreeMap<>(stations);
        kept.keySet().removeIf(location -> !reached.get(location));
        return new Template(thread, newGraph.restrictedTo(reached), kept, identity);
    }
}
