package dev.heddle.coordinator.compare;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.Page;
import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.BatchSearch;
import dev.heddle.coordinator.store.Database;
import dev.heddle.worker.job.RunnerUse;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.Task;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Follows a task through the batches that have it. */
public final class History {
    /**
     * The task in one batch.
     *
     * @param task the number of its first repetition there, which the {@code stats} of Heddle's engines are from
     * @param runner absent if the task was rejected
     * @param usage the medians of its repetitions
     * @param external whether {@code stats} are the medians of an external verifier's values
     */
    public record Entry(
            BatchStatus batch,
            int task,
            int runs,
            String outcome,
            boolean wrong,
            @Nullable RunnerUse runner,
            Usage usage,
            Map<String, Long> stats,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean external,
            List<Step> steps) {}

    /** A measure moved to a new level in this batch. */
    public record Step(Measure measure, String unit, double before, double after) {
        /** Such as "CPU time +45%". */
        public String text() {
            return measure.title() + " " + Figures.change(before, after, unit);
        }
    }

    private record Found(String batch, TaskRuns task) {}

    private final BatchReader batches;
    private final BatchSearch search;

    public History(Database database) {
        this.batches = new BatchReader(database);
        this.search = new BatchSearch(database);
    }

    /** The newest first. Takes a batch and one of its tasks. */
    public Page<Entry> of(String home, int number, PlannedTask task, @Nullable String after, int limit) {
        BatchRuns namesakes = namesakes(home, task);
        TaskRuns wanted = namesakes.include(number, task);
        List<Found> found = new ArrayList<>();
        Optional<String> batch = search.previousWithTask(task.name(), after);
        while (batch.isPresent() && found.size() < limit + Steps.WINDOW) {
            find(batch.get(), wanted, namesakes.tasks()).ifPresent(found::add);
            batch = search.previousWithTask(task.name(), batch.get());
        }
        Found newer =
                after == null ? null : find(after, wanted, namesakes.tasks()).orElse(null);
        List<Entry> entries = new ArrayList<>();
        for (int index = 0; index < Math.min(found.size(), limit + 1); index++) {
            List<Found> earlier = found.subList(index + 1, Math.min(found.size(), index + 1 + Steps.WINDOW));
            entries.add(entry(found.get(index), earlier, index == 0 ? newer : found.get(index - 1)));
        }
        return Page.of(entries, limit, entry -> entry.batch().id());
    }

    private Optional<Found> find(String batch, TaskRuns wanted, Collection<TaskRuns> namesakes) {
        return new Matching(namesakes, namesakes(batch, wanted.definition()).tasks())
                .matches().stream()
                        .filter(match ->
                                match.base().equals(wanted) && match.candidate().ran())
                        .findFirst()
                        .map(match -> new Found(batch, match.candidate()));
    }

    private BatchRuns namesakes(String batch, PlannedTask task) {
        BatchRuns runs = new BatchRuns(batch, null);
        search.forEachNamed(batch, task.name(), runs::add, runs::include);
        return runs;
    }

    private Entry entry(Found found, List<Found> earlier, @Nullable Found next) {
        Runs runs = found.task().runs();
        Usage medians = new Usage(
                median(runs, Usage::wallSeconds),
                median(runs, Usage::cpuSeconds),
                median(runs, Usage::solverSeconds),
                Math.round(median(runs, usage -> (double) usage.peakMemoryBytes())),
                median(runs, Usage::loadSeconds),
                median(runs, Usage::compileSeconds));
        Steps steps = new Steps(
                earlier.stream().map(other -> other.task().runs()).toList(),
                runs,
                next == null ? null : next.task().runs());
        return new Entry(
                batches.status(found.batch()).orElseThrow(),
                runs.first().task(),
                runs.all().size(),
                runs.outcome(),
                runs.any(Run::wrong),
                found.task().definition() instanceof Task ? runs.first().runner() : null,
                medians,
                runs.first().external()
                        ? medianValues(runs)
                        : batches.result(found.batch(), runs.first().task())
                                .orElseThrow()
                                .stats(),
                runs.first().external(),
                steps.found());
    }

    private static Map<String, Long> medianValues(Runs runs) {
        return runs.all().stream()
                .flatMap(run -> Stream.concat(run.counters().entrySet().stream(), run.values().entrySet().stream()))
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey,
                        TreeMap::new,
                        Collectors.collectingAndThen(
                                Collectors.toList(),
                                values -> Math.round(StatUtils.percentile(
                                        values.stream()
                                                .mapToDouble(Map.Entry::getValue)
                                                .toArray(),
                                        50)))));
    }

    private static double median(Runs runs, ToDoubleFunction<Usage> amount) {
        return StatUtils.percentile(
                runs.all().stream().map(Run::usage).mapToDouble(amount).toArray(), 50);
    }
}
