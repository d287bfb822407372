package dev.heddle.engine;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The description of one figure in the statistics of an engine's results.
 *
 * @param merge how the values of a task's jobs give the task's
 * @param steady whether one build gives the same value in every run of a task that no limit cuts short
 * @param cost whether less is better; comparisons track the costs that are steady
 */
public record Counter(String name, Unit unit, Merge merge, boolean steady, boolean cost) {
    /** What a value counts. */
    public enum Unit {
        COUNT,
        MILLISECONDS,
        MEBIBYTES
    }

    /** Work adds up, and of sizes the largest is kept. */
    public enum Merge {
        SUM,
        MAXIMUM
    }

    public static Counter sum(String name) {
        return new Counter(name, Unit.COUNT, Merge.SUM, true, false);
    }

    public static Counter maximum(String name) {
        return new Counter(name, Unit.COUNT, Merge.MAXIMUM, true, false);
    }

    public static Counter millis(String name) {
        return new Counter(name, Unit.MILLISECONDS, Merge.SUM, false, true);
    }

    public Counter asCost() {
        return new Counter(name, unit, merge, steady, true);
    }

    /** The same counters for an engine that shares out time, and so does more work on a faster machine. */
    public static List<Counter> unsteady(List<Counter> counters) {
        return counters.stream()
                .map(old -> new Counter(old.name, old.unit, old.merge, false, old.cost))
                .toList();
    }

    /** The shared counters and then an engine's own; of several with one name, the first. */
    public static List<Counter> join(List<Counter> shared, Counter... own) {
        Set<String> names = new HashSet<>();
        return Stream.concat(shared.stream(), Stream.of(own))
                .filter(counter -> names.add(counter.name))
                .toList();
    }
}
