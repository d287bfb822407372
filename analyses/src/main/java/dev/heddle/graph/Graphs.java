package dev.heddle.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** Reachability in a graph that a function gives. No search here recurses, so a long path needs no deep stack. */
public final class Graphs {
    private Graphs() {}

    /** The starts and all that they lead to, breadth first. {@code next} is called once for each. */
    public static <N> Set<N> reachable(Collection<? extends N> starts, Function<N, ? extends Collection<N>> next) {
        Set<N> found = new LinkedHashSet<>(starts);
        Deque<N> open = new ArrayDeque<>(found);
        while (!open.isEmpty()) {
            for (N successor : next.apply(open.remove())) {
                if (found.add(successor)) {
                    open.add(successor);
                }
            }
        }
        return found;
    }

    /** As {@link #reachable}, for nodes that are indices. */
    public static BitSet reachableIndices(
            Collection<Integer> starts, Function<Integer, ? extends Collection<Integer>> next) {
        BitSet found = new BitSet();
        reachable(starts, next).forEach(found::set);
        return found;
    }

    /** The predecessors of each node. */
    public static <N> Function<N, List<N>> reversed(Collection<N> nodes, Function<N, ? extends Collection<N>> next) {
        Map<N, List<N>> previous = new HashMap<>();
        for (N node : nodes) {
            next.apply(node)
                    .forEach(successor -> previous.computeIfAbsent(successor, unused -> new ArrayList<>(2))
                            .add(node));
        }
        return node -> previous.getOrDefault(node, List.of());
    }

    /** The keys from which an endless path starts: those on a cycle, and those that lead to one. */
    public static <N> Set<N> leadingToCycles(Map<N, ? extends Collection<N>> next) {
        Function<N, List<N>> previous = reversed(next.keySet(), next::get);
        Map<N, Long> exits = new HashMap<>();
        next.forEach((node, successors) ->
                exits.put(node, successors.stream().filter(next::containsKey).count()));
        Set<N> endless = new LinkedHashSet<>(next.keySet());
        endless.removeAll(reachable(
                endless.stream()
                        .filter(node -> exits.getOrDefault(node, 0L) == 0)
                        .toList(),
                node -> previous.apply(node).stream()
                        .filter(source -> exits.merge(source, -1L, Long::sum) == 0)
                        .toList()));
        return endless;
    }

    /**
     * Searches depth first, and enters only the nodes that {@code enters} accepts, which it must do at most once for
     * each. Every cycle among them passes a node that {@code loopHead} is told.
     *
     * @return the start and the entered nodes in reverse postorder, which is topological but for the edges to loop heads
     */
    public static <N> List<N> depthFirst(
            N start, Function<N, ? extends Collection<N>> next, Predicate<N> enters, Consumer<N> loopHead) {
        record Visit<N>(N node, Iterator<N> rest) {}
        List<N> order = new ArrayList<>();
        Set<N> onPath = new HashSet<>();
        Deque<Visit<N>> path =
                new ArrayDeque<>(List.of(new Visit<>(start, next.apply(start).iterator())));
        while (!path.isEmpty()) {
            if (!path.element().rest().hasNext()) {
                N node = path.pop().node();
                onPath.remove(node);
                order.add(node);
                continue;
            }
            N successor = path.element().rest().next();
            if (onPath.contains(successor)) {
                loopHead.accept(successor);
            } else if (enters.test(successor)) {
                onPath.add(successor);
                path.push(new Visit<>(successor, next.apply(successor).iterator()));
            }
        }
        Collections.reverse(order);
        return order;
    }
}
