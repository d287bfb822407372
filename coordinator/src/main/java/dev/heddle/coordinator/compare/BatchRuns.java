package dev.heddle.coordinator.compare;

import dev.heddle.engine.Reason;
import dev.heddle.worker.job.Platform;
import dev.heddle.worker.task.TaskResult;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** A batch's results by task, and where they were measured. */
final class BatchRuns {
    private final Map<String, List<Run>> byKey = new LinkedHashMap<>();
    private final Set<Platform> platforms = new HashSet<>();
    private int cancelled;

    void add(TaskResult result) {
        if (result.reason() == Reason.CANCELLED) {
            cancelled++;
        } else {
            byKey.computeIfAbsent(result.key(), key -> new ArrayList<>()).add(Run.of(result));
            platforms.addAll(result.platforms());
        }
    }

    Set<String> keys() {
        return byKey.keySet();
    }

    Runs of(String key) {
        return new Runs(Objects.requireNonNull(byKey.get(key)));
    }

    List<String> platforms(Function<Platform, String> aspect) {
        return platforms.stream().map(aspect).toList();
    }

    int cancelled() {
        return cancelled;
    }
}
