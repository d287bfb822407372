package dev.heddle.coordinator.compare;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.worker.task.EngineNames;
import java.util.List;

/**
 * What is compared: two batches that are done, or two engines within them.
 *
 * @param engines the base's and the candidate's, or none
 */
public record Sides(BatchStatus base, BatchStatus candidate, List<String> engines) {
    /** Throws {@link IllegalArgumentException} unless there are two engines or none. */
    public Sides {
        if (!engines.isEmpty() && engines.size() != 2) {
            throw new IllegalArgumentException("name two engines, the base's first, with a comma between them");
        }
        if (!engines.isEmpty()
                && base.id().equals(candidate.id())
                && engines.get(0).equals(engines.get(1))) {
            throw new IllegalArgumentException("within one batch, name two different engines");
        }
    }

    public Sides(BatchStatus base, BatchStatus candidate) {
        this(base, candidate, List.of());
    }

    /** Splits two names at their comma. An external verifier's arguments can have commas too. */
    public static List<String> engines(String text) {
        String[] parts = text.split(",", -1);
        return List.of(
                parts.length > 2 && text.contains(" ") ? text.split(",(?=" + EngineNames.EXTERNAL + ")") : parts);
    }

    /** What the store keeps its confirming batches under. */
    public String key() {
        return (base.id() + " " + candidate.id() + " " + String.join(" ", engines)).strip();
    }

    boolean oneBatch() {
        return base.id().equals(candidate.id());
    }
}
