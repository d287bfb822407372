package dev.heddle.coordinator.compare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Compares the benchmarks that two runs of JMH share. */
record JmhComparison(JmhFile base, JmhFile candidate, Thresholds thresholds) {
    /** The smallest object. */
    private static final double ALLOCATION_FLOOR_BYTES = 16;

    Comparison between(Comparison.Side baseSide, Comparison.Side candidateSide) {
        Draft draft = new Draft(baseSide, candidateSide, thresholds);
        draft.warnIfDifferent("JVMs", jvms(base), jvms(candidate));
        Map<String, JmhFile.Benchmark> earlier = byTitleAndUnit(base);
        Map<String, JmhFile.Benchmark> later = byTitleAndUnit(candidate);
        int singleForks = 0;
        for (Map.Entry<String, JmhFile.Benchmark> entry : earlier.entrySet()) {
            JmhFile.Benchmark before = entry.getValue();
            JmhFile.Benchmark after = later.get(entry.getKey());
            if (after == null) {
                continue;
            }
            Comparison.Subject subject = new Comparison.Subject(entry.getKey(), null, null);
            Samples scores = new Samples(before.scores(), after.scores());
            singleForks += scores.repeated() ? 0 : 1;
            draft.add(new Trial(subject, Measure.SCORE, before.unit(), scores, 0, 0, before.moreIsBetter()));
            if (!before.allocations().isEmpty() && !after.allocations().isEmpty()) {
                draft.add(new Trial(
                        subject,
                        Measure.MEMORY,
                        "B/op",
                        new Samples(before.allocations(), after.allocations()),
                        ALLOCATION_FLOOR_BYTES,
                        0,
                        false));
            }
        }
        draft.warn(
                singleForks,
                "benchmark",
                "ran in one fork, which gives no interval and cannot count as a regression. Use JMH's -f 5.");
        return draft.finish(earlier.keySet(), later.keySet());
    }

    /** Scores in different units are not compared. */
    private static Map<String, JmhFile.Benchmark> byTitleAndUnit(JmhFile file) {
        Map<String, JmhFile.Benchmark> found = new LinkedHashMap<>();
        file.benchmarks().forEach((title, benchmark) -> found.put(title + " | " + benchmark.unit(), benchmark));
        return found;
    }

    private static List<String> jvms(JmhFile file) {
        return file.benchmarks().values().stream().map(JmhFile.Benchmark::jvm).toList();
    }
}
