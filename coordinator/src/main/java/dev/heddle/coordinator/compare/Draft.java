package dev.heddle.coordinator.compare;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** A comparison while its rows are collected. Measures are judged last, since each interval depends on how many there are. */
final class Draft {
    private record Summary(Trial trial, int tasks) {}

    private final Comparison.Side base;
    private final Comparison.Side candidate;
    private final Thresholds thresholds;
    private final List<String> warnings = new ArrayList<>();
    private final Map<Cause, Set<Comparison.Subject>> missing = new EnumMap<>(Cause.class);
    private final List<String> onlyInBase = new ArrayList<>();
    private final List<String> onlyInCandidate = new ArrayList<>();
    private final List<Comparison.VerdictRow> verdicts = new ArrayList<>();
    private final List<Comparison.CounterRow> counters = new ArrayList<>();
    private final List<Trial> trials = new ArrayList<>();
    private final List<Summary> summaries = new ArrayList<>();
    private boolean machineSuspected;

    Draft(Comparison.Side base, Comparison.Side candidate, Thresholds thresholds) {
        this.base = base;
        this.candidate = candidate;
        this.thresholds = thresholds;
        if (base.id().equals(candidate.id()) && Objects.equals(base.engine(), candidate.engine())) {
            miss(Cause.SAME_RUN);
        }
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    /** Warns if the sides have different values of something that bears on their figures. */
    void warnIfDifferent(String what, Collection<String> inBase, Collection<String> inCandidate) {
        if (!inBase.isEmpty() && !inCandidate.isEmpty() && !Set.copyOf(inBase).equals(Set.copyOf(inCandidate))) {
            warn("The " + what + " differ, which can explain changes in time and memory: " + Figures.listing(inBase)
                    + " in the base, " + Figures.listing(inCandidate) + " in the candidate.");
        }
    }

    /** Warns unless the count is zero. */
    void warn(long count, String noun, String warning) {
        if (count > 0) {
            warn(Figures.count(count, noun) + " " + warning);
        }
    }

    /** Notes what keeps the comparison from ruling out a regression, in these subjects or as a whole. */
    void miss(Cause cause, Comparison.Subject... subjects) {
        missing.computeIfAbsent(cause, unseen -> new LinkedHashSet<>()).addAll(List.of(subjects));
    }

    /** Notes that nothing corrects for the machine's pace. */
    void suspectMachine() {
        machineSuspected = true;
    }

    void onlyInBase(Comparison.Subject subject) {
        onlyInBase.add(subject.title());
        miss(Cause.ONLY_IN_BASE, subject);
    }

    void onlyInCandidate(Comparison.Subject subject) {
        onlyInCandidate.add(subject.title());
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
                .filter(trial -> trial.measure() == measure
                        && trial.measurable()
                        && trial.reservation() != Cause.LOWER_BOUND
                        && Figures.hasRatio(
                                trial.samples().baseMean(),
                                trial.samples().candidateMean(),
                                trial.scale().unit()))
                .toList();
        if (!parts.isEmpty()) {
            Trial first = parts.get(0);
            summaries.add(new Summary(
                    new Trial(
                            first.subject(),
                            measure,
                            parts.stream()
                                    .map(Trial::scale)
                                    .max(Comparator.comparingDouble(Trial.Scale::floor))
                                    .orElseThrow(),
                            Samples.byRound(parts.stream().map(Trial::samples).toList()),
                            parts.stream()
                                    .map(Trial::allowance)
                                    .max(Comparator.comparingDouble(Trial.Allowance::amount))
                                    .orElseThrow(),
                            parts.stream().mapToInt(Trial::looks).max().orElseThrow(),
                            null),
                    parts.size()));
        }
    }

    /** Takes how many subjects both sides have results for, and how many confirming runs count. */
    Comparison finish(int compared, int reruns) {
        long intervals = intervals();
        List<Comparison.MeasureRow> measures = new ArrayList<>();
        for (Trial trial : trials) {
            Trial.Judged judged = trial.judge(thresholds, intervals);
            measures.add(judged.row());
            if (judged.doubt() != null) {
                miss(judged.doubt(), trial.subject());
            }
        }
        List<Comparison.Overall> overall =
                summaries.stream().map(summary -> overall(summary, intervals)).toList();
        // The mean of one task repeats that task's row.
        List<Comparison.Row> rows = Stream.of(
                        verdicts,
                        measures,
                        counters,
                        overall.stream().filter(row -> row.tasks() > 1).toList())
                .<Comparison.Row>flatMap(List::stream)
                .toList();
        if (compared == 0) {
            miss(Cause.NOTHING_IN_COMMON);
        }
        warnOfMachine(overall);
        int regressions = Comparison.count(rows, Finding.REGRESSION);
        return new Comparison(
                base,
                candidate,
                thresholds.confidence(),
                thresholds.minEffect(),
                regressions > 0 ? Conclusion.REGRESSION : missing.isEmpty() ? Conclusion.NONE : Conclusion.NOT_JUDGED,
                regressions > 0,
                compared,
                regressions,
                Comparison.count(rows, Finding.IMPROVEMENT),
                reruns,
                gaps(),
                List.copyOf(warnings),
                List.copyOf(onlyInBase),
                List.copyOf(onlyInCandidate),
                gravestFirst(verdicts),
                gravestFirst(measures),
                gravestFirst(counters),
                overall);
    }

    /** They share the risk by Bonferroni's correction, which unlike Holm's also gives intervals. */
    private long intervals() {
        return Math.max(
                1,
                Stream.concat(
                                trials.stream(),
                                summaries.stream()
                                        .filter(summary -> summary.tasks() > 1)
                                        .map(Summary::trial))
                        .filter(Trial::hasInterval)
                        .count());
    }

    private void warnOfMachine(List<Comparison.Overall> overall) {
        if (machineSuspected
                && overall.stream().anyMatch(row -> row.measure() == Measure.CPU && row.finding() == Finding.REGRESSION)
                && Comparison.count(counters, Finding.SAME) == counters.size()) {
            warn((counters.isEmpty()
                            ? "CPU time rose overall, and these tasks have no counters that could bear it out."
                            : "CPU time rose overall while no counter changed. A busier machine does that too.")
                    + " A reference task or a new run of the base can rule the machine out.");
        }
    }

    private List<Comparison.Gap> gaps() {
        return missing.entrySet().stream()
                .map(gap -> new Comparison.Gap(
                        gap.getKey(),
                        gap.getKey().sentence(Figures.count(gap.getValue().size(), base.noun())),
                        List.copyOf(gap.getValue())))
                .toList();
    }

    private Comparison.Overall overall(Summary summary, long intervals) {
        Comparison.MeasureRow row = summary.trial().judge(thresholds, intervals).row();
        return new Comparison.Overall(
                row.measure(), summary.tasks(), row.ratio(), row.low(), row.high(), row.finding());
    }

    private static <T extends Comparison.Row> List<T> gravestFirst(List<T> rows) {
        return rows.stream()
                .sorted(Comparator.comparing(Comparison.Row::finding))
                .toList();
    }
}
