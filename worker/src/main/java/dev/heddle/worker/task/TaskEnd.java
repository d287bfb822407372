package dev.heddle.worker.task;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.InputError;
import dev.heddle.worker.job.Platform;
import dev.heddle.worker.job.Usage;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a task ended: with a result or a refusal, never with a split.
 *
 * @param jobs how many jobs ran for it
 * @param platforms where they ran
 * @param steadyCounters the engine's steady costs; absent if no description of the build that ran it was at hand
 * @param elapsedSeconds for a task of several jobs, the wall time from the start of the first to the end of the last
 * @param spread whether it has split to fill idle slots, so that its work depends on what else was running
 */
public record TaskEnd(
        Answer answer,
        Usage usage,
        int jobs,
        List<Platform> platforms,
        @Nullable Set<String> steadyCounters,
        @Nullable Double elapsedSeconds,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean spread) {
    public static final TaskEnd CANCELLED =
            new TaskEnd(new Answer.Concluded(TaskRun.CANCELLED), Usage.NONE, 0, List.of());

    public TaskEnd(
            Answer answer, Usage usage, int jobs, List<Platform> platforms, @Nullable Set<String> steadyCounters) {
        this(answer, usage, jobs, platforms, steadyCounters, null, false);
    }

    public TaskEnd(Answer answer, Usage usage, int jobs, List<Platform> platforms) {
        this(answer, usage, jobs, platforms, null);
    }

    public static TaskEnd refused(InputError error) {
        return new TaskEnd(new Answer.Refused(error), Usage.NONE, 0, List.of());
    }
}
