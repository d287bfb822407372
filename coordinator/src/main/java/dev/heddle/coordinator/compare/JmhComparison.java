package dev.heddle.coordinator.compare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Compares the benchmarks that two runs of JMH share. */
record JmhComparison(JmhFile base, JmhFile candidate, Thresholds thresholds) {
    /** The floor is the smallest object. */
    private static final Trial.Scale ALLOCATION =
            new Trial.Scale("B/op", 16, Trial.Scale.BYTES.singleRunError(), false);

    Comparison between(Comparison.Side baseSide, Comparison.Side candidateSide) {
        Draft draft = new Draft(baseSide, candidateSide, thresholds);
        draft.warnIfDifferent("JVMs", jvms(base), jvms(candidate));
        Map<String, JmhFile.Benchmark> earlier = byTitleAndUnit(base);
        Map<String, JmhFile.Benchmark> later = byTitleAndUnit(candidate);
        int compared = 0;
        int withoutAllocations = 0;
        for (Map.Entry<String, JmhFile.Benchmark> entry : earlier.entrySet()) {
            Comparison.Subject subject = new Comparison.Subject(entry.getKey(), null, null);
            JmhFile.Benchmark before = entry.getValue();
            JmhFile.Benchmark after = later.remove(entry.getKey());
            if (after == null) {
                draft.onlyInBase(subject);
                continue;
            }
            compared++;
            draft.add(new Trial(
                    subject,
                    Measure.SCORE,
                    new Trial.Scale(before.unit(), 0, Trial.Scale.SECONDS.singleRunError(), before.moreIsBetter()),
                    new Samples(before.scores(), after.scores())));
            if (before.allocations().isEmpty() != after.allocations().isEmpty()) {
                withoutAllocations++;
            } else if (!before.allocations().isEmpty()) {
                draft.add(new Trial(
                        subject, Measure.MEMORY, ALLOCATION, new Samples(before.allocations(), after.allocations())));
            }
        }
        later.keySet().forEach(title -> draft.onlyInCandidate(new Comparison.Subject(title, null, null)));
        draft.warn(withoutAllocations, "benchmark", "had -prof gc in one run only, so no allocations were compared.");
        return draft.finish(compared, 0);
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
