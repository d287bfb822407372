package dev.heddle.engine.pa.decide;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The counters of one job. Work adds up, and of sizes the largest is kept. */
public final class Counters {
    private static final Set<String> SIZES = Set.of("locks", "rules", "bddNodes", "bddVariables", "prefixLength");

    private final Map<String, Long> values = new TreeMap<>();

    public void record(String name, long value) {
        values.merge(name, value, SIZES.contains(name) ? Long::max : Long::sum);
    }

    public Map<String, Long> values() {
        return Map.copyOf(values);
    }
}
