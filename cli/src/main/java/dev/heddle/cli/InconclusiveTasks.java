package dev.heddle.cli;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.task.TaskResult;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Finds a batch's tasks whose repetitions disagree in their verdicts, or of which no run was measured. */
final class InconclusiveTasks {
    /** With a repetition's number, or with which of several tasks of one key it is. */
    private record Key(String key, int index) {}

    private final Map<Key, Integer> seen = new HashMap<>();
    private final Map<Key, Set<Verdict>> verdicts = new LinkedHashMap<>();

    void add(TaskResult result) {
        if (result.verdict() != null) {
            int namesake = seen.merge(
                    new Key(result.key(), Objects.requireNonNullElse(result.repetition(), 1)), 1, Integer::sum);
            Set<Verdict> reached =
                    verdicts.computeIfAbsent(new Key(result.key(), namesake), key -> EnumSet.noneOf(Verdict.class));
            if (result.reason() != Reason.CANCELLED && result.reason() != Reason.STALLED) {
                reached.add(result.verdict());
            }
        }
    }

    List<String> keys() {
        return verdicts.entrySet().stream()
                .filter(task -> task.getValue().size() != 1)
                .map(task -> task.getKey().key())
                .toList();
    }
}
