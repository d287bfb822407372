package dev.heddle.coordinator.report.compute;

import dev.heddle.coordinator.report.Score;
import dev.heddle.coordinator.report.Tally;
import dev.heddle.engine.Verdict;
import java.util.Arrays;
import java.util.List;

/** Counts and scores groups of tasks. */
final class Tallies {
    private Tallies() {}

    static Tally of(String name, List<MeasuredTask> tasks) {
        int right = 0;
        int wrong = 0;
        int unknown = 0;
        int unjudged = 0;
        int errors = 0;
        int score = 0;
        int maxScore = 0;
        for (MeasuredTask task : tasks) {
            Repetitions runs = task.runs();
            Outcome outcome = runs.outcome();
            if (runs.wrong()) {
                wrong++;
            } else if (outcome == Outcome.ERROR) {
                errors++;
            } else if (!outcome.decided()) {
                unknown++;
            } else if (runs.expected() == null) {
                unjudged++;
            } else {
                right++;
            }
            Verdict expected = task.setup().expected();
            if (expected != null) {
                maxScore += Score.of(expected, expected);
                score += outcome.decided()
                        ? Score.of(outcome == Outcome.HOLDS ? Verdict.HOLDS : Verdict.VIOLATED, expected)
                        : 0;
            }
        }
        int contradictions = Contradictions.within(tasks);
        double[] times =
                tasks.stream().mapToDouble(task -> task.runs().cpuSeconds()).toArray();
        return new Tally(
                name,
                tasks.size(),
                right,
                wrong + contradictions,
                unknown,
                unjudged - contradictions,
                errors,
                score,
                maxScore,
                Math.round(Arrays.stream(times).sum() * 1000) / 1000.0,
                Statistics.median(Arrays.stream(times)).orElse(0),
                (int) tasks.stream().filter(task -> task.runs().solved()).count(),
                (int) tasks.stream().filter(task -> task.runs().contradicted()).count());
    }
}
