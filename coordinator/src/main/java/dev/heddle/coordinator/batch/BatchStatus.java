package dev.heddle.coordinator.batch;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A batch's progress.
 *
 * @param finished how many of its tasks have a result
 * @param jobs how many of its jobs have ended
 * @param createdAt in ISO 8601, as is {@code finishedAt}
 * @param baseline whether batches are compared with this one unless another is named
 * @param waitingFor external engines that its tasks need and no worker declares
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
        @Nullable String finishedAt,
        @Nullable String label,
        @Nullable String commit,
        @Nullable String rerunOf,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean baseline,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> waitingFor) {
    public BatchStatus(
            String id,
            @Nullable String name,
            State state,
            boolean cancelled,
            int tasks,
            int finished,
            long jobs,
            Counts counts,
            String createdAt,
            @Nullable String finishedAt,
            @Nullable String label,
            @Nullable String commit,
            @Nullable String rerunOf,
            boolean baseline) {
        this(
                id,
                name,
                state,
                cancelled,
                tasks,
                finished,
                jobs,
                counts,
                createdAt,
                finishedAt,
                label,
                commit,
                rerunOf,
                baseline,
                List.of());
    }

    public BatchStatus(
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
        this(id, name, state, cancelled, tasks, finished, jobs, counts, createdAt, finishedAt, null, null, null, false);
    }

    public BatchStatus withWaitingFor(List<String> engines) {
        return new BatchStatus(
                id,
                name,
                state,
                cancelled,
                tasks,
                finished,
                jobs,
                counts,
                createdAt,
                finishedAt,
                label,
                commit,
                rerunOf,
                baseline,
                engines);
    }

    public enum State {
        RUNNING,
        DONE
    }
}
