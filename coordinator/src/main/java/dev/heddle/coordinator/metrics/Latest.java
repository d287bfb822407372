package dev.heddle.coordinator.metrics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Remembers the samples of the last source of each kind. Sources are batches and runs that no longer change. */
final class Latest {
    private record Computed(String source, List<Sample> samples) {}

    private final Map<String, Computed> byKind = new HashMap<>();

    List<Sample> of(String kind, String source, Supplier<List<Sample>> compute) {
        Computed known = byKind.get(kind);
        if (known == null || !known.source().equals(source)) {
            known = new Computed(source, compute.get());
            byKind.put(kind, known);
        }
        return known.samples();
    }
}
