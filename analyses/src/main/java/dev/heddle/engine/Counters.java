package dev.heddle.engine;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Merges the values of counters as their descriptions say. */
public final class Counters {
    private final List<Counter> described;
    private final Map<String, Long> values = new TreeMap<>();

    public Counters(List<Counter> described) {
        this.described = described;
    }

    /** A job that an earlier release stored can have a counter that is no longer described; its largest value is kept. */
    public void record(String name, long value) {
        boolean adds = described.stream()
                .anyMatch(counter -> counter.name().equals(name) && counter.merge() == Counter.Merge.SUM);
        values.merge(name, value, adds ? Long::sum : Long::max);
    }

    public Counters recordAll(Map<String, Long> stats) {
        stats.forEach(this::record);
        return this;
    }

    public Map<String, Long> values() {
        return Map.copyOf(values);
    }
}
