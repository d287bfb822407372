package dev.heddle.graph;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Solves a monotone data-flow problem, forwards or backwards, with a worklist that takes the least node first. */
public final class DataFlow<N, F> {
    private final Map<N, F> facts = new HashMap<>();
    private final NavigableSet<N> open;
    private final BinaryOperator<F> merge;

    /** Facts are compared with {@code equals}, and must not change once they are handed over. */
    public DataFlow(Comparator<N> order, BinaryOperator<F> merge) {
        this.merge = merge;
        open = new TreeSet<>(order);
    }

    /** Merges a fact into that of a node. */
    public void reach(N node, F fact) {
        F old = facts.get(node);
        F merged = old == null ? fact : merge.apply(old, fact);
        if (!merged.equals(old)) {
            facts.put(node, merged);
            open.add(node);
        }
    }

    /** Hands each node whose fact has changed to {@code transfer}, which calls {@link #reach} for its neighbours. */
    public void solve(BiConsumer<N, F> transfer) {
        for (N node = open.pollFirst(); node != null; node = open.pollFirst()) {
            transfer.accept(node, Objects.requireNonNull(facts.get(node)));
        }
    }

    /** Null if no path reaches the node. */
    public @Nullable F at(N node) {
        return facts.get(node);
    }

    /** The merge of an analysis that finds what is sure: the entries that both maps have. */
    public static <K, V> Map<K, V> agreement(Map<K, V> one, Map<K, V> other) {
        Map<K, V> common = new HashMap<>(one);
        common.entrySet().retainAll(other.entrySet());
        return common;
    }
}
