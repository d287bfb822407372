package dev.heddle.system.templates;

import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.Point;
import dev.heddle.graph.Graphs;
import dev.heddle.system.Liveness;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What all threads of one kind do. Each has its own copy of the variables that are not shared, and begins at location 0.
 *
 * @param stations for each location that blocks leave, the statement that a thread stands before
 */
public record Template(
        AbstractThread thread,
        SortedMap<Integer, Point> stations,
        List<Block> blocks,
        List<WatchedAccess> touches,
        Identity identity) {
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

    public Liveness.Place placeOf(int location) {
        return new Liveness.Place(thread.id(), location);
    }

    public Point station(int location) {
        return Objects.requireNonNull(stations.get(location));
    }

    /** The template with other blocks, and without what no path then reaches. */
    public Template with(List<Block> newBlocks, List<WatchedAccess> newTouches) {
        BitSet reached = reachable(0, newBlocks);
        SortedMap<Integer, Point> kept = new TreeMap<>(stations);
        kept.keySet().removeIf(location -> !reached.get(location));
        return new Template(
                thread,
                kept,
                newBlocks.stream().filter(block -> reached.get(block.source())).toList(),
                newTouches.stream()
                        .filter(touch -> reached.get(touch.location()))
                        .toList(),
                identity);
    }

    Template map(Substitution known) {
        return with(
                blocks.stream()
                        .map(block -> block.map(known))
                        .filter(block -> !block.guard().isFalse())
                        .toList(),
                touches.stream()
                        .map(touch -> touch.map(known))
                        .filter(touch -> !touch.when().isFalse())
                        .toList());
    }

    public BitSet reachableFrom(int location) {
        return reachable(location, blocks);
    }

    private static BitSet reachable(int start, List<Block> blocks) {
        Map<Integer, List<Integer>> bySource = blocks.stream()
                .collect(Collectors.groupingBy(Block::source, Collectors.mapping(Block::target, Collectors.toList())));
        return Graphs.reachableIndices(List.of(start), location -> bySource.getOrDefault(location, List.of()));
    }
}
