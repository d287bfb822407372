package dev.heddle.worker.task;

import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.InputError;
import dev.heddle.worker.job.Usage;

/**
 * How a task ended: with a result or a refusal, never with a split.
 *
 * @param jobs how many jobs ran for it
 */
public record TaskEnd(Answer answer, Usage usage, int jobs) {
    public static final TaskEnd CANCELLED = new TaskEnd(new Answer.Concluded(TaskRun.CANCELLED), Usage.NONE, 0);

    public static TaskEnd refused(InputError error) {
        return new TaskEnd(new Answer.Refused(error), Usage.NONE, 0);
    }
}
