package dev.heddle.system;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Multimaps;
import dev.heddle.graph.Graphs;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Mover;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * The control-flow graph of one thread. It is at location 0 until it has been started and takes its first edge.
 *
 * @param index 0 for the main thread; a thread's parent has a lower index
 * @param parent the thread that starts it, or -1
 * @param status the variable that its start sets, its first edge waits for, and, if anyone joins it, its last edge sets
 */
public record ThreadGraph(
        int index,
        String name,
        int parent,
        Variable status,
        List<Location> locations,
        List<Edge> edges,
        ImmutableListMultimap<Integer, Edge> outgoing,
        ImmutableListMultimap<Integer, Edge> incoming) {
    /** The values of {@link #status}. */
    public static final int NOT_STARTED = 0;

    public static final int RUNNING = 1;
    public static final int ENDED = 2;

    public ThreadGraph(
            int index, String name, int parent, Variable status, List<Location> locations, List<Edge> edges) {
        this(
                index,
                name,
                parent,
                status,
                List.copyOf(locations),
                List.copyOf(edges),
                Multimaps.index(edges, Edge::source),
                Multimaps.index(edges, Edge::target));
    }

    public Location location(int location) {
        return locations.get(location);
    }

    public List<Edge> from(int location) {
        return outgoing.get(location);
    }

    public List<Edge> into(int location) {
        return incoming.get(location);
    }

    /** These locations and all that paths from them lead to. */
    public BitSet reachableFrom(Collection<Integer> starts) {
        return Graphs.reachableIndices(starts, this::successors);
    }

    public List<Integer> successors(int location) {
        return from(location).stream().map(Edge::target).toList();
    }

    /** The locations at which it may have started one of these threads. */
    public BitSet afterStartOf(IntPredicate child) {
        return reachableFrom(edges.stream()
                .filter(edge -> edge.events().stream()
                        .anyMatch(event -> event.action() instanceof Action.Starts start && child.test(start.thread())))
                .map(Edge::target)
                .toList());
    }

    /** The reachable locations in reverse postorder: a loop's head comes before its body. */
    public List<Integer> inProgramOrder() {
        BitSet start = new BitSet();
        start.set(0);
        return search(0, start, new BitSet(), head -> {});
    }

    /** Further locations such that every cycle passes one of them or one of the {@code cuts}. */
    public BitSet loopHeads(BitSet cuts) {
        BitSet heads = new BitSet();
        BitSet done = new BitSet();
        for (int cut = cuts.nextSetBit(0); cut >= 0; cut = cuts.nextSetBit(cut + 1)) {
            search(cut, cuts, done, heads::set);
        }
        return heads;
    }

    /**
     * Adds to the cuts each location at which a transaction that has committed cannot go on, by the rules of
     * {@link Mover}.
     *
     * @return the locations that a transaction can reach after its commit
     */
    public BitSet cutAfterCommits(BitSet cuts, Function<Edge, Mover> movers, IntPredicate canWait) {
        List<Integer> commits = edges.stream()
                .filter(edge -> movers.apply(edge).commits())
                .map(Edge::target)
                .toList();
        return Graphs.reachableIndices(commits, location -> {
            Mover next = from(location).stream().map(movers).reduce(Mover.BOTH, Mover::and);
            // Asking whether it can wait may take a solver.
            if (!cuts.get(location) && !next.followsCommit(next.movesLeft() && canWait.test(location))) {
                cuts.set(location);
            }
            return cuts.get(location) ? List.of() : successors(location);
        });
    }

    /** Depth-first search that stops at cuts and at what is done; gives the locations in topological order. */
    List<Integer> search(int start, BitSet cuts, BitSet done, Consumer<Integer> loopHead) {
        Predicate<Integer> enters = next -> {
            boolean isNew = !cuts.get(next) && !done.get(next);
            done.set(next);
            return isNew;
        };
        return Graphs.depthFirst(start, this::successors, enters, loopHead);
    }

    /** Every state variable that it reads or writes. */
    public Set<Variable> variables() {
        Set<Variable> variables = new HashSet<>();
        for (Edge edge : edges) {
            variables.addAll(edge.reads());
            variables.addAll(edge.updates().keySet());
        }
        locations.forEach(location -> variables.addAll(Expression.variablesOf(location.observed())));
        variables.removeIf(Variable::input);
        return variables;
    }

    public ThreadGraph with(List<Location> newLocations, List<Edge> newEdges) {
        return new ThreadGraph(index, name, parent, status, newLocations, newEdges);
    }

    public ThreadGraph with(List<Edge> newEdges) {
        return with(locations, newEdges);
    }

    /** With each expression changed, and without the edges and events that then cannot happen. */
    public ThreadGraph map(UnaryOperator<Expression> change) {
        return with(
                locations.stream()
                        .map(old -> new Location(
                                old.kind(), old.site(), change.apply(old.blocked()), Event.map(old.ahead(), change)))
                        .toList(),
                edges.stream()
                        .map(edge -> edge.map(change))
                        .filter(edge -> !edge.guard().isFalse())
                        .toList());
    }

    /**
     * The graph with one edge from each of the cuts to each that can come next, and with the events on the way
     * {@linkplain Location#ahead ahead} of each cut. Every cycle must pass a cut. Locations keep their numbers.
     */
    public ThreadGraph contracted(BitSet cuts, Deadline deadline) {
        List<Location> starts = new ArrayList<>(locations);
        List<Edge> composed = new ArrayList<>();
        cuts.stream().forEach(source -> {
            Composition paths = new Composition(this, source, cuts, deadline);
            composed.addAll(paths.edges());
            Location old = location(source);
            starts.set(source, new Location(old.kind(), old.site(), old.blocked(), paths.events()));
        });
        return with(starts, composed);
    }

    /** With nothing happening at the other locations; all keep their numbers. */
    public ThreadGraph restrictedTo(BitSet kept) {
        List<Location> left = new ArrayList<>();
        locations.forEach(old -> left.add(kept.get(left.size()) ? old : new Location(old.kind(), old.site())));
        return with(left, edges.stream().filter(edge -> kept.get(edge.source())).toList());
    }

    /** Without the locations that no path reaches; the others keep their order. */
    public ThreadGraph compacted() {
        BitSet reached = reachableFrom(List.of(0));
        int[] numbers = new int[locations.size()];
        List<Location> kept = new ArrayList<>();
        reached.stream().forEach(location -> {
            numbers[location] = kept.size();
            kept.add(location(location));
        });
        return with(
                kept,
                edges.stream()
                        .filter(edge -> reached.get(edge.source()))
                        .map(edge -> edge.between(numbers[edge.source()], numbers[edge.target()]))
                        .toList());
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner("\n  ").add(name);
        edges.forEach(edge -> text.add(edge.source() + " -> " + edge.target() + " "
                + location(edge.target()).kind() + " [" + edge.guard() + "] " + edge.updates()));
        return text.toString();
    }
}
