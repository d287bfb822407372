package dev.heddle.engine.redcomp;

import dev.heddle.graph.DataFlow;
import dev.heddle.system.Edge;
import dev.heddle.system.ThreadGraph;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds, for each location of a thread, the things that hold on all paths to it. */
final class MustFlow {
    private MustFlow() {}

    /** {@code after} changes a copy of what holds before an edge into what holds after it. */
    static <T> List<Set<T>> solve(ThreadGraph thread, Set<T> initial, BiConsumer<Edge, Set<T>> after) {
        DataFlow<Integer, Set<T>> known = new DataFlow<>(
                Integer::compare,
                (one, other) -> one.stream().filter(other::contains).collect(Collectors.toSet()));
        known.reach(0, Set.copyOf(initial));
        known.solve((location, before) -> thread.from(location).forEach(edge -> {
            Set<T> arriving = new HashSet<>(before);
            after.accept(edge, arriving);
            known.reach(edge.target(), arriving);
        }));
        return IntStream.range(0, thread.locations().size())
                .mapToObj(location -> Objects.requireNonNullElse(known.at(location), Set.<T>of()))
                .toList();
    }
}
