package dev.heddle.worker.job;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.heddle.engine.Reason;
import org.jspecify.annotations.Nullable;

/**
 * A job's end as its slot saw it.
 *
 * @param platform absent if it never reached a runner
 * @param runnerDied whether its runner ended unasked, so that another attempt may fare better
 */
public record JobReport(
        Answer answer,
        Usage usage,
        @Nullable Platform platform,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean runnerDied) {
    public JobReport(Answer answer, Usage usage) {
        this(answer, usage, null, false);
    }

    /** Whether it tells more of the machine than of the job. */
    public boolean deservesRetry() {
        return runnerDied
                || (answer instanceof Answer.Concluded concluded
                        && concluded.result().reason() == Reason.STALLED);
    }

    public JobReport with(Answer other) {
        return new JobReport(other, usage, platform, runnerDied);
    }
}
