package dev.heddle.coordinator.report.compute;

import dev.heddle.worker.external.Declared;
import dev.heddle.worker.job.Platform;
import dev.heddle.worker.task.TaskResult;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/** Reads a batch's results once, and keeps what a report needs of them. */
final class Ledger {
    private static final int MAX_PLATFORMS = 20;

    /** With {@code index} for a repetition's number, or for which of several tasks that look alike it is. */
    private record Key(String name, MeasuredTask.Setup setup, int index) {}

    private final ResultSource source;
    private final Map<MeasuredTask.Setup, MeasuredTask.Setup> setups = new HashMap<>();
    private final Map<Key, Integer> seen = new HashMap<>();
    private final Map<Key, MeasuredTask> tasks = new LinkedHashMap<>();
    private final Set<Platform> platforms = new LinkedHashSet<>();
    private final Map<String, Optional<PaperResults>> papers = new LinkedHashMap<>();

    private final Map<String, Set<String>> versions = new TreeMap<>();
    private final Map<String, Set<MeasuredTask>> assumptions = new TreeMap<>();
    private final Set<String> values = new TreeSet<>();

    Ledger(ResultSource source) {
        this.source = source;
        source.forEachResult(this::add);
    }

    List<MeasuredTask> tasks() {
        return List.copyOf(tasks.values());
    }

    /** The names of the values that were taken from external verifiers' output. */
    Set<String> values() {
        return values;
    }

    List<Platform> platforms() {
        return List.copyOf(platforms);
    }

    /** The versions at which each external engine ran. */
    Map<String, Set<String>> versions() {
        return versions;
    }

    /** The tasks with a proof that rests on each assumption. */
    Map<String, Set<MeasuredTask>> assumptions() {
        return assumptions;
    }

    List<PaperResults> papers() {
        return papers.values().stream().flatMap(Optional::stream).toList();
    }

    private void add(TaskResult result) {
        MeasuredTask task = taskOf(result);
        Optional<PaperResults> paper = Optional.ofNullable(result.tags().get("paper"))
                .flatMap(id -> papers.computeIfAbsent(
                        id, unseen -> PaperDefinition.named(id).map(definition -> new PaperResults(id, definition))));
        Map<String, Long> counters = result.external()
                ? result.stats()
                : paper.map(known -> known.needed(result.stats())).orElse(Map.of());
        if (result.external()) {
            values.addAll(counters.keySet());
            if (result.usage().solverSeconds() > 0) {
                values.add("solverSeconds");
            }
        }
        task.runs().add(new Repetitions.Run(Outcome.of(result.verdict(), result.reason()), result.usage(), counters));
        paper.ifPresent(known -> known.add(task, Objects.requireNonNull(result.task()), source));
        result.assumptions()
                .forEach(assumption -> assumptions
                        .computeIfAbsent(assumption, unseen -> new HashSet<>())
                        .add(task));
        for (Platform platform : result.platforms()) {
            Declared.on(platform)
                    .ifPresent(ran -> versions.computeIfAbsent(ran.engine(), unseen -> new TreeSet<>())
                            .add(ran.title()));
            if (platforms.size() < MAX_PLATFORMS) {
                platforms.add(platform);
            }
        }
    }

    /** Tasks that differ only in their defines or files look alike, but are no repetitions of each other. */
    private MeasuredTask taskOf(TaskResult result) {
        MeasuredTask.Setup setup = setups.computeIfAbsent(MeasuredTask.Setup.of(result), Function.identity());
        int repetition = Objects.requireNonNullElse(result.repetition(), 1);
        int lookAlike = seen.merge(new Key(result.name(), setup, repetition), 1, Integer::sum);
        return tasks.computeIfAbsent(
                new Key(result.name(), setup, lookAlike),
                key -> new MeasuredTask(
                        Objects.requireNonNull(result.task()),
                        result.name(),
                        setup,
                        new Repetitions(result.expected())));
    }
}
