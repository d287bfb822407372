package dev.heddle.coordinator.metrics;

import dev.heddle.coordinator.batch.Baselines;
import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.JmhRun;
import dev.heddle.coordinator.compare.Comparison;
import dev.heddle.coordinator.compare.Comparisons;
import dev.heddle.coordinator.compare.Conclusion;
import dev.heddle.coordinator.compare.Finding;
import dev.heddle.coordinator.compare.Measure;
import dev.heddle.coordinator.compare.Sides;
import dev.heddle.coordinator.compare.Thresholds;
import dev.heddle.coordinator.store.BaselineStore;
import dev.heddle.coordinator.store.BatchSearch;
import dev.heddle.coordinator.store.ConfirmationStore;
import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.JmhStore;
import io.micrometer.core.instrument.Tags;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** How the newest batch that has the baseline's name, and the newest JMH run, compare with their baselines. */
final class ComparisonSeries {
    private final BaselineStore baselines;
    private final BatchSearch search;
    private final ConfirmationStore confirmations;
    private final JmhStore jmh;
    private final Comparisons comparisons;
    private final Latest latest = new Latest();

    ComparisonSeries(Database database) {
        this.baselines = new BaselineStore(database);
        this.search = new BatchSearch(database);
        this.confirmations = new ConfirmationStore(database);
        this.jmh = new JmhStore(database);
        this.comparisons = new Comparisons(database);
    }

    List<Sample> current() {
        Baselines named = baselines.current();
        List<Sample> samples = new ArrayList<>();
        BatchStatus baseBatch = named.batch();
        if (baseBatch != null) {
            BatchStatus newest = search.latestNamedLike(baseBatch).orElse(baseBatch);
            Sides sides = new Sides(baseBatch, newest);
            boolean outdated = search.hasCancelledSuccessor(newest);
            samples.addAll(latest.of(
                    "batch",
                    sides.key() + " " + confirmations.done(sides.key()) + " " + outdated,
                    () -> samples("batch", comparisons.of(sides, Thresholds.DEFAULT), outdated)));
        }
        JmhRun baseRun = named.jmh();
        if (baseRun != null) {
            JmhRun newest = jmh.runs(null, 1).items().get(0);
            samples.addAll(latest.of(
                    "jmh",
                    baseRun.id() + " " + newest.id(),
                    () -> samples("jmh", comparisons.of(baseRun, newest, Thresholds.DEFAULT), false)));
        }
        return samples;
    }

    /** A comparison is outdated if a later candidate was cancelled: its regressions stand, but it vouches for nothing. */
    private static List<Sample> samples(String kind, Comparison comparison, boolean outdated) {
        boolean judged = comparison.regressed() || (comparison.conclusion() == Conclusion.NONE && !outdated);
        Tags labels = Tags.of("kind", kind);
        List<Sample> samples = new ArrayList<>(List.of(
                new Sample("heddle.comparison.judged", labels, judged ? 1 : 0),
                new Sample("heddle.comparison.tasks", labels, comparison.compared()),
                new Sample("heddle.comparison.regressions", labels, comparison.regressions()),
                new Sample("heddle.comparison.timestamp.seconds", labels, (double)
                        Instant.parse(comparison.candidate().createdAt()).getEpochSecond())));
        addFindings(labels.and("what", "verdict"), comparison.verdicts(), samples);
        addFindings(labels.and("what", "counter"), comparison.counters(), samples);
        for (Measure measure : Measure.values()) {
            addFindings(
                    labels.and("what", label(measure)),
                    comparison.measures().stream()
                            .filter(row -> row.measure() == measure)
                            .toList(),
                    samples);
        }
        for (Comparison.Overall mean : comparison.overall()) {
            Tags measure = labels.and("measure", label(mean.measure()));
            samples.add(new Sample("heddle.comparison.ratio", measure.and("bound", "estimate"), mean.ratio()));
            if (mean.low() != null && mean.high() != null) {
                samples.add(new Sample("heddle.comparison.ratio", measure.and("bound", "low"), mean.low()));
                samples.add(new Sample("heddle.comparison.ratio", measure.and("bound", "high"), mean.high()));
            }
        }
        return samples;
    }

    private static void addFindings(Tags labels, List<? extends Comparison.Row> rows, List<Sample> samples) {
        if (!rows.isEmpty()) {
            for (Finding finding : Finding.values()) {
                samples.add(new Sample(
                        "heddle.comparison.findings",
                        labels.and("finding", finding.toString()),
                        Comparison.count(rows, finding)));
            }
        }
    }

    private static String label(Measure measure) {
        return measure.name().toLowerCase(Locale.ROOT);
    }
}
