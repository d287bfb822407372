package dev.heddle.coordinator.batch;

import org.jspecify.annotations.Nullable;

/**
 * A batch's progress.
 *
 * @param finished how many of its tasks have a result
 * @param jobs how many of its jobs have ended
 * @param createdAt in ISO 8601, as is {@code finishedAt}
 */
public record BatchStatus(
        String id,
        @Nullable String name,
        State state,
        boolean cancelled,
        int tasks,
        int finished,
        long jobs,
        Counts counts,
        String createdAt,
        @Nullable String finishedAt) {
    public enum State {
        RUNNING,
        DONE
    }
}
