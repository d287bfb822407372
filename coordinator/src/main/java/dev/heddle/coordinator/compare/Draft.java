package dev.heddle.coordinator.compare;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A comparison while its rows are collected. Measures are judged last, since each interval depends on how many there are. */
final class Draft {
    private record Summary(Trial trial, int tasks) {}

    private final Comparison.Side base;
    private final Comparison.Side candidate;
    private final Thresholds thresholds;
    private final List<String> warnings = new ArrayList<>();
    private final List<Comparison.VerdictRow> verdicts = new ArrayList<>();
    private final List<Comparison.CounterRow> counters = new ArrayList<>();
    private final List<Trial> trials = new ArrayList<>();
    private final List<Summary> summaries = new ArrayList<>();

    Draft(Comparison.Side base, Comparison.Side candidate, Thresholds thresholds) {
        this.base = base;
        this.candidate = candidate;
        this.thresholds = thresholds;
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    /** Warns if the sides have different values of something that bears on their figures. */
    void warnIfDifferent(String what, Collection<String> inBase, Collection<String> inCandidate) {
        if (!inBase.isEmpty() && !inCandidate.isEmpty() && !Set.copyOf(inBase).equals(Set.copyOf(inCandidate))) {
            warn("The " + what + " differ, which can explain changes in time and memory: " + listing(inBase)
                    + " in the base, " + listing(inCandidate) + " in the candidate.");
        }
    }

    /** Warns unless the count is zero. */
    void warn(long count, String noun, String warning) {
        if (count > 0) {
            warn(Figures.count(count, noun) + " " + warning);
        }
    }

    void add(Comparison.VerdictRow verdict) {
        verdicts.add(verdict);
    }

    void add(Comparison.CounterRow counter) {
        counters.add(counter);
    }

    void add(Trial trial) {
        trials.add(trial);
    }

    /** Tests all tasks together, which finds a change that they share even if none shows it alone. */
    void summarize(Measure measure) {
        List<Trial> parts = trials.stream()
                .filter(trial -> trial.measure() == measure && trial.measurable())
                .toList();
        if (!parts.isEmpty()) {
            Trial first = parts.get(0);
            Samples rounds = Samples.byRound(parts.stream().map(Trial::samples).toList());
            double carryOver =
                    parts.stream().mapToDouble(Trial::carryOver).max().orElseThrow();
            summaries.add(new Summary(
                    new Trial(first.subject(), measure, first.unit(), rounds, first.floor(), carryOver, false),
                    parts.size()));
        }
    }

    /** Takes the titles of what each side has results for. */
    Comparison finish(Set<String> inBase, Set<String> inCandidate) {
        // Bonferroni's correction, which unlike Holm's also gives intervals.
        long intervals = Stream.concat(
                        trials.stream(),
                        summaries.stream()
                                .filter(summary -> summary.tasks() > 1)
                                .map(Summary::trial))
                .filter(Trial::hasInterval)
                .count();
        double risk = (1 - thresholds.confidence()) / Math.max(1, intervals);
        List<Comparison.MeasureRow> measures =
                trials.stream().map(trial -> trial.judge(thresholds, risk)).toList();
        List<Comparison.Overall> overall =
                summaries.stream().map(summary -> overall(summary, risk)).toList();
        // The mean of one task repeats that task's row.
        List<Comparison.Row> rows = Stream.of(
                        verdicts,
                        measures,
                        counters,
                        overall.stream().filter(row -> row.tasks() > 1).toList())
                .<Comparison.Row>flatMap(List::stream)
                .toList();
        int compared = (int) inBase.stream().filter(inCandidate::contains).count();
        if (compared == 0) {
            warn("Nothing was compared: the two have no results in common.");
        }
        if (overall.stream().anyMatch(row -> row.measure() == Measure.CPU && row.finding() == Finding.REGRESSION)
                && Comparison.count(counters, Finding.SAME) == counters.size()) {
            warn(
                    "CPU time rose overall while no counter changed. A busier machine does that too; a reference task or a new run of the base can rule it out.");
        }
        int regressions = Comparison.count(rows, Finding.REGRESSION);
        return new Comparison(
                base,
                candidate,
                thresholds.confidence(),
                thresholds.minEffect(),
                regressions > 0,
                compared,
                regressions,
                Comparison.count(rows, Finding.IMPROVEMENT),
                List.copyOf(warnings),
                without(inBase, inCandidate),
                without(inCandidate, inBase),
                gravestFirst(verdicts),
                gravestFirst(measures),
                gravestFirst(counters),
                overall);
    }

    private Comparison.Overall overall(Summary summary, double risk) {
        Comparison.MeasureRow row = summary.trial().judge(thresholds, risk);
        return new Comparison.Overall(
                row.measure(), summary.tasks(), row.ratio(), row.low(), row.high(), row.finding());
    }

    private static String listing(Collection<String> values) {
        List<String> sorted = values.stream().distinct().sorted().toList();
        return sorted.size() <= 4
                ? String.join(" and ", sorted)
                : String.join(" and ", sorted.subList(0, 3)) + " and " + (sorted.size() - 3) + " more";
    }

    private static List<String> without(Set<String> titles, Set<String> others) {
        return titles.stream().filter(title -> !others.contains(title)).toList();
    }

    private static <T extends Comparison.Row> List<T> gravestFirst(List<T> rows) {
        return rows.stream()
                .sorted(Comparator.comparing(Comparison.Row::finding))
                .toList();
    }
}
