package dev.heddle.coordinator.report.compute;

import dev.heddle.coordinator.batch.JobSummary;
import dev.heddle.worker.job.Usage;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A task's jobs of some kinds, each together with the jobs that it has handed its work on to. A job that runs out of its share of the
 * time may do so, and a table that left it out would lack the slowest.
 */
final class WholeJobs {
    /** The run has the usage of all its jobs, and the outcome of the last to end. */
    record Whole(String kind, int job, String label, Repetitions.Run run) {}

    private final Set<String> kinds;
    private final int limit;
    private final UnaryOperator<Map<String, Long>> neededCounters;
    private final Map<Integer, Sum> byFirstJob = new LinkedHashMap<>();
    private final Map<Integer, Sum> bySplitJob = new HashMap<>();

    private static final class Sum {
        final String kind;
        final String label;
        Usage usage = Usage.NONE;
        Map<String, Long> counters = Map.of();

        @Nullable
        Outcome outcome;

        Sum(JobSummary first) {
            kind = first.kind();
            label = first.label();
        }
    }

    WholeJobs(Set<String> kinds, int limit, UnaryOperator<Map<String, Long>> neededCounters) {
        this.kinds = kinds;
        this.limit = limit;
        this.neededCounters = neededCounters;
    }

    /** Takes the jobs in the order in which they ended. */
    void add(JobSummary job) {
        Sum sum = bySplitJob.get(job.parent());
        // A job without a worker never ran, so it has no time to compare.
        if (kinds.contains(job.kind()) && job.worker() != null && byFirstJob.size() < limit) {
            sum = new Sum(job);
            byFirstJob.put(job.job(), sum);
        }
        if (sum == null) {
            return;
        }
        sum.usage = sum.usage.plus(job.usage());
        if (job.parts() != null) {
            bySplitJob.put(job.job(), sum);
        } else if (job.verdict() != null) {
            sum.outcome = Outcome.of(job.verdict(), job.reason());
            sum.counters = neededCounters.apply(job.stats());
        }
    }

    List<Whole> ended() {
        return byFirstJob.entrySet().stream()
                .filter(first -> first.getValue().outcome != null)
                .map(first -> {
                    Sum sum = first.getValue();
                    Outcome outcome = Objects.requireNonNull(sum.outcome);
                    return new Whole(
                            sum.kind, first.getKey(), sum.label, new Repetitions.Run(outcome, sum.usage, sum.counters));
                })
                .toList();
    }
}
