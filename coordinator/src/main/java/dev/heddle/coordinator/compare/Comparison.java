package dev.heddle.coordinator.compare;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.Counts;
import dev.heddle.coordinator.batch.JmhRun;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a candidate differs from a base.
 *
 * @param compared how many tasks or benchmarks both have results for
 * @param regressions how many rows of the four lists have that finding, as with {@code improvements}
 * @param reruns how many runs of confirming batches count
 * @param missing what keeps it from ruling out a regression
 */
public record Comparison(
        Side base,
        Side candidate,
        double confidence,
        double minEffect,
        Conclusion conclusion,
        boolean regressed,
        int compared,
        int regressions,
        int improvements,
        int reruns,
        List<Gap> missing,
        List<String> warnings,
        List<String> onlyInBase,
        List<String> onlyInCandidate,
        List<VerdictRow> verdicts,
        List<MeasureRow> measures,
        List<CounterRow> counters,
        List<Overall> overall) {

    /**
     * A batch or a JMH run.
     *
     * @param engine present if only this engine's tasks are compared
     * @param engines all that the batch has
     * @param counts of the results that are compared; a JMH run has none
     */
    public record Side(
            String id,
            @Nullable String name,
            @Nullable String label,
            @Nullable String commit,
            String createdAt,
            @Nullable String engine,
            List<String> engines,
            @Nullable Counts counts) {
        static Side of(BatchStatus batch, BatchRuns runs) {
            return new Side(
                    batch.id(),
                    batch.name(),
                    batch.label(),
                    batch.commit(),
                    batch.createdAt(),
                    runs.engine(),
                    runs.engines(),
                    runs.counts());
        }

        static Side of(JmhRun run) {
            return new Side(run.id(), null, run.label(), run.commit(), run.createdAt(), null, List.of(), null);
        }

        String noun() {
            return JmhRun.isId(id) ? "benchmark" : "task";
        }
    }

    /** Something that can hide a regression. It has no subjects if it is about the comparison as a whole. */
    public record Gap(Cause cause, String text, List<Subject> subjects) {}

    /** A task with the number of its first repetition in each batch, or a benchmark. */
    public record Subject(
            String title,
            @Nullable Integer baseTask,
            @Nullable Integer candidateTask) {}

    public interface Row {
        Finding finding();
    }

    public record VerdictRow(Subject subject, String base, String candidate, Finding finding) implements Row {}

    /**
     * The geometric means of the runs that count.
     *
     * @param value the name of a {@link Measure#VALUE}
     * @param ratio of the candidate to the base
     * @param low with {@code high}, the ratio's interval; absent for a single run and for amounts too small to measure
     */
    public record MeasureRow(
            Subject subject,
            Measure measure,
            @Nullable String value,
            String unit,
            double base,
            double candidate,
            int baseRuns,
            int candidateRuns,
            double ratio,
            @Nullable Double low,
            @Nullable Double high,
            Finding finding)
            implements Row {}

    public record CounterRow(Subject subject, String counter, long base, long candidate, Finding finding)
            implements Row {}

    /** The geometric mean of the tasks' ratios. */
    public record Overall(
            Measure measure,
            int tasks,
            double ratio,
            @Nullable Double low,
            @Nullable Double high,
            Finding finding) implements Row {}

    /** Without the verdicts, measures and counters that are the same. */
    public Comparison differences() {
        return new Comparison(
                base,
                candidate,
                confidence,
                minEffect,
                conclusion,
                regressed,
                compared,
                regressions,
                improvements,
                reruns,
                missing,
                warnings,
                onlyInBase,
                onlyInCandidate,
                differing(verdicts),
                differing(measures),
                differing(counters),
                overall);
    }

    public static int count(List<? extends Row> rows, Finding finding) {
        return (int) rows.stream().filter(row -> row.finding() == finding).count();
    }

    private static <T extends Row> List<T> differing(List<T> rows) {
        return rows.stream().filter(row -> row.finding() != Finding.SAME).toList();
    }
}
