package dev.heddle.coordinator.report.compute;

import dev.heddle.coordinator.report.Paper;
import dev.heddle.coordinator.report.Unit;
import dev.heddle.worker.task.Limits;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The tasks of a batch that belong to one paper, and those of their jobs that its definition asks for. */
final class PaperResults {
    private static final int MAX_JOBS = 200_000;

    /**
     * What several engines can each have run: a row's task, or one of its jobs.
     *
     * @param job 0 for the task as a whole; engines that split alike number their jobs alike
     */
    record Item(String row, int job, String label) {
        String title() {
            return job == 0 ? row : row + ": " + label;
        }
    }

    record Observation(MeasuredTask task, Repetitions runs) {}

    private record Key(int task, String kind, Item item) {}

    private static final String WHOLE_TASK = "";

    private final String id;
    private final PaperDefinition definition;
    private final Set<String> counters = new HashSet<>();
    private final Set<String> jobKinds = new HashSet<>();
    private final Map<Key, Observation> observations = new LinkedHashMap<>();
    private int jobs;
    private boolean ambiguous;

    PaperResults(String id, PaperDefinition definition) {
        this.id = id;
        this.definition = definition;
        for (PaperDefinition.TableLayout table : definition.tables()) {
            Optional.ofNullable(table.jobs()).ifPresent(jobKinds::add);
            table.columns()
                    .forEach(column -> Optional.ofNullable(column.measure())
                            .map(Measure::name)
                            .ifPresent(counters::add));
        }
        for (PaperDefinition.PlotLayout plot : definition.plots()) {
            Optional.ofNullable(plot.jobs()).ifPresent(jobKinds::add);
            counters.add(plot.measure().name());
        }
    }

    String id() {
        return id;
    }

    PaperDefinition definition() {
        return definition;
    }

    /** Only the counters that a table or plot shows are worth their memory. */
    Map<String, Long> needed(Map<String, Long> stats) {
        return stats.entrySet().stream()
                .filter(counter -> counters.contains(counter.getKey()))
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Takes one repetition of a task, which has {@code number} in the batch. */
    void add(MeasuredTask task, int number, ResultSource source) {
        String row = task.setup().tags().getOrDefault("row", task.name());
        observations.putIfAbsent(
                new Key(task.number(), WHOLE_TASK, new Item(row, 0, "")), new Observation(task, task.runs()));
        if (jobKinds.isEmpty() || jobs >= MAX_JOBS) {
            return;
        }
        WholeJobs own = new WholeJobs(jobKinds, MAX_JOBS - jobs, this::needed);
        source.forEachJob(number, own::add);
        for (WholeJobs.Whole job : own.ended()) {
            jobs++;
            observations
                    .computeIfAbsent(
                            new Key(task.number(), job.kind(), new Item(row, job.job(), job.label())),
                            key -> new Observation(task, new Repetitions(null)))
                    .runs()
                    .add(job.run());
        }
    }

    /** The tasks that have these tags and engine, or their jobs of a kind. */
    Map<Item, Observation> select(@Nullable String jobKind, Map<String, String> where) {
        String kind = Objects.requireNonNullElse(jobKind, WHOLE_TASK);
        Map<Item, Observation> selected = new LinkedHashMap<>();
        observations.forEach((key, observation) -> {
            if (key.kind().equals(kind)
                    && where.entrySet().stream()
                            .allMatch(wanted -> observation
                                    .task()
                                    .attribute(wanted.getKey())
                                    .equals(wanted.getValue()))) {
                ambiguous |= selected.putIfAbsent(key.item(), observation) != null;
            }
        });
        return selected;
    }

    /** Accepts what each of these engines has run, with one of the outcomes listed or with any if none is. */
    Predicate<Item> having(@Nullable String jobKind, Map<String, List<Outcome>> outcomes) {
        Predicate<Item> all = item -> true;
        for (Map.Entry<String, List<Outcome>> engine : outcomes.entrySet()) {
            Map<Item, Observation> ran = select(jobKind, Map.of("engine", engine.getKey()));
            List<Outcome> wanted = engine.getValue();
            all = all.and(item -> {
                Observation observation = ran.get(item);
                return observation != null
                        && (wanted.isEmpty()
                                || wanted.contains(observation.runs().outcome()));
            });
        }
        return all;
    }

    /** It tells of tasks that competed for a cell, so it comes after the tables and plots. */
    Paper describe() {
        List<String> notes = new ArrayList<>(definition.notes());
        List<MeasuredTask> tasks =
                observations.values().stream().map(Observation::task).distinct().toList();
        List<Limits> limits = tasks.stream()
                .map(task -> task.setup().limits())
                .filter(Objects::nonNull)
                .toList();
        if (!limits.isEmpty()) {
            String runs = range(tasks.stream().mapToDouble(task -> task.runs().size()));
            notes.add("Measured with limits of "
                    + range(limits.stream().mapToDouble(limit -> limit.timeoutMillis() / 1000.0))
                    + " s of CPU time and " + range(limits.stream().mapToDouble(limit -> limit.memoryBytes() >> 20))
                    + " MB for each task, " + (runs.equals("1") ? "in one run." : "as medians of " + runs + " runs."));
        }
        if (ambiguous) {
            notes.add("Some cells fit several tasks, and show the first.");
        }
        if (jobs >= MAX_JOBS) {
            notes.add("Only the first " + Unit.COUNT.format(MAX_JOBS) + " jobs are counted.");
        }
        return new Paper(id, definition.title(), definition.source(), List.copyOf(notes));
    }

    private static String range(DoubleStream values) {
        DoubleSummaryStatistics all = values.summaryStatistics();
        return DoubleStream.of(all.getMin(), all.getMax())
                .distinct()
                .mapToObj(value -> value == Math.rint(value) ? Unit.COUNT.format(value) : String.valueOf(value))
                .collect(Collectors.joining(" to "));
    }
}
