package dev.heddle.coordinator.compare;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.Page;
import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.BatchSearch;
import dev.heddle.coordinator.store.Database;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.task.Judgement;
import dev.heddle.worker.task.PlannedTask;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Follows a task through the batches that have it. */
public final class History {
    /**
     * The task in one batch.
     *
     * @param task the number of its first repetition there, which {@code stats} are from
     * @param usage the medians of its repetitions
     */
    public record Entry(
            BatchStatus batch,
            int task,
            int runs,
            String outcome,
            boolean wrong,
            Usage usage,
            Map<String, Long> stats) {}

    private final BatchReader batches;
    private final BatchSearch search;

    public History(Database database) {
        this.batches = new BatchReader(database);
        this.search = new BatchSearch(database);
    }

    /** The newest first. */
    public Page<Entry> of(PlannedTask task, @Nullable String after, int limit) {
        List<Entry> entries = new ArrayList<>();
        Optional<String> batch = search.previousWithTask(task.name(), after);
        while (batch.isPresent() && entries.size() <= limit) {
            entry(batch.get(), task).ifPresent(entries::add);
            batch = search.previousWithTask(task.name(), batch.get());
        }
        return Page.of(entries, limit, entry -> entry.batch().id());
    }

    private Optional<Entry> entry(String batch, PlannedTask task) {
        BatchRuns found = new BatchRuns();
        search.forEachRepetition(batch, task, found::add);
        if (found.keys().isEmpty()) {
            return Optional.empty();
        }
        Runs runs = found.of(task.key());
        Usage medians = new Usage(
                median(runs, Usage::wallSeconds),
                median(runs, Usage::cpuSeconds),
                median(runs, Usage::solverSeconds),
                Math.round(median(runs, usage -> (double) usage.peakMemoryBytes())));
        return Optional.of(new Entry(
                batches.status(batch).orElseThrow(),
                runs.first().task(),
                runs.all().size(),
                runs.outcome(),
                runs.any(run -> run.judgement() == Judgement.WRONG),
                medians,
                batches.result(batch, runs.first().task()).orElseThrow().stats()));
    }

    private static double median(Runs runs, ToDoubleFunction<Usage> amount) {
        return StatUtils.percentile(
                runs.all().stream().map(Run::usage).mapToDouble(amount).toArray(), 50);
    }
}
