package dev.heddle.coordinator.compare;

import dev.heddle.coordinator.batch.Counts;
import dev.heddle.engine.Reason;
import dev.heddle.worker.job.Platform;
import dev.heddle.worker.task.EngineNames;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskResult;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One side of a comparison: a batch's results by task, and where they were measured. */
final class BatchRuns {
    private static final String BUILT_IN = "";

    private final String batch;
    private final @Nullable EngineSelection selection;
    private final Map<List<?>, TaskRuns> tasks = new LinkedHashMap<>();
    private final Map<Integer, TaskRuns> byNumber = new HashMap<>();
    private final Map<String, Set<Platform>> platformsByTool = new HashMap<>();
    private final SortedSet<String> engines = new TreeSet<>();
    private Counts counts = Counts.ZERO;
    private int cancelled;
    private int stalled;
    private int reruns;
    private int foreignReruns;

    BatchRuns(String batch, @Nullable EngineSelection selection) {
        this.batch = batch;
        this.selection = selection;
    }

    void add(PlannedTask task, TaskResult result) {
        String engine = Definitions.engine(task);
        if (engine != null) {
            engines.add(engine);
            engines.add(EngineSelection.configurationOf(result));
            if (selection != null && !selection.has(result)) {
                return;
            }
        }
        counts = counts.plus(Counts.of(result));
        if (Run.counts(result)) {
            platformsByTool
                    .computeIfAbsent(tool(result), tool -> new HashSet<>())
                    .addAll(result.platforms());
        } else if (result.reason() == Reason.CANCELLED) {
            cancelled++;
        } else {
            stalled++;
        }
        include(Objects.requireNonNull(result.task()), task).add(batch, result);
    }

    /** The task's entry, which it gets here if it has none yet. */
    TaskRuns include(int number, PlannedTask task) {
        String engine = Definitions.engine(task);
        TaskRuns runs = tasks.computeIfAbsent(
                identity(task),
                unseen -> new TaskRuns(
                        selection == null ? task : selection.disguise(task),
                        number,
                        engine != null && EngineNames.isExternal(engine)));
        byNumber.putIfAbsent(runs.number(), runs);
        return runs;
    }

    /**
     * Counts a run of a confirming batch for the task that it repeats, if the same software ran both.
     *
     * @param sameProcessor whether that must be the same too
     */
    void addRerun(int original, String confirming, TaskResult result, boolean sameProcessor) {
        // The original had no error, so this one comes from moving its files.
        if (Run.interrupted(result) || result.error() != null) {
            return;
        }
        Function<Platform, String> setUp = platform -> software(platform) + (sameProcessor ? platform.cpu() : "");
        Set<String> known = aspects(tool(result), setUp);
        if (known.isEmpty() || result.platforms().stream().map(setUp).allMatch(known::contains)) {
            Objects.requireNonNull(byNumber.get(original)).addRerun(confirming, result);
            reruns++;
        } else {
            foreignReruns++;
        }
    }

    /** Whether one known build ran the built-in engines of both. */
    boolean sharesBuildWith(BatchRuns other) {
        Set<String> software = aspects(BUILT_IN, BatchRuns::software);
        return software.size() == 1
                && software.equals(other.aspects(BUILT_IN, BatchRuns::software))
                && !aspects(BUILT_IN, platform -> Objects.toString(platform.build(), ""))
                        .contains("");
    }

    /** Absent if all engines count. */
    @Nullable
    String engine() {
        return selection == null ? null : selection.engine();
    }

    /** Whether its counters count the same things as the other's. */
    boolean hasToolOf(BatchRuns other) {
        return selection == null || other.selection == null || selection.tool().equals(other.selection.tool());
    }

    /** Of the whole batch, with each configuration of an external verifier. */
    List<String> engines() {
        return List.copyOf(engines);
    }

    Collection<TaskRuns> tasks() {
        return tasks.values();
    }

    List<String> platforms(Function<Platform, String> aspect) {
        return platformsByTool.values().stream()
                .flatMap(Set::stream)
                .map(aspect)
                .toList();
    }

    Counts counts() {
        return counts;
    }

    int cancelled() {
        return cancelled;
    }

    int stalled() {
        return stalled;
    }

    int reruns() {
        return reruns;
    }

    int foreignReruns() {
        return foreignReruns;
    }

    private Set<String> aspects(String tool, Function<Platform, String> aspect) {
        return platformsByTool.getOrDefault(tool, Set.of()).stream().map(aspect).collect(Collectors.toSet());
    }

    /** Only results that agree in all of this are repetitions of each other. */
    private static List<?> identity(PlannedTask task) {
        return task instanceof Task accepted
                ? List.of(task.name(), task.tags(), accepted.source(), accepted.query(), accepted.limits())
                : List.of(task.key());
    }

    private static String tool(TaskResult result) {
        return result.external() ? Objects.requireNonNull(result.engine()) : BUILT_IN;
    }

    /** An external verifier's name and version stand in the solver's place. */
    private static String software(Platform platform) {
        return platform.jvm().equals(Platform.NO_JVM)
                ? platform.solver()
                : String.join("\n", platform.jvm(), platform.solver(), platform.heddle(), platform.build());
    }
}
