package dev.heddle.engine.redcomp;

import dev.heddle.system.Edge;
import dev.heddle.system.ThreadGraph;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Finds, for each location of a thread, the things that hold on all paths to it. */
final class MustFlow {
    private MustFlow() {}

    /** {@code after} changes a copy of what holds before an edge into what holds after it. */
    static <T> List<Set<T>> solve(ThreadGraph thread, Set<T> initial, BiConsumer<Edge, Set<T>> after) {
        Map<Integer, Set<T>> known = new HashMap<>(Map.of(0, new HashSet<>(initial)));
        BitSet open = new BitSet();
        for (int location = 0; location >= 0; location = open.nextSetBit(0)) {
            open.clear(location);
            for (Edge edge : thread.from(location)) {
                Set<T> arriving = new HashSet<>(Objects.requireNonNull(known.get(location)));
                after.accept(edge, arriving);
                Set<T> old = known.putIfAbsent(edge.target(), arriving);
                if (old == null || old.retainAll(arriving)) {
                    open.set(edge.target());
                }
            }
        }
        return IntStream.range(0, thread.locations().size())
                .mapToObj(location -> Set.copyOf(known.getOrDefault(location, Set.of())))
                .toList();
    }
}
