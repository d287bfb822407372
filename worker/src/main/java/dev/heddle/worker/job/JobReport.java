package dev.heddle.worker.job;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.heddle.engine.Reason;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A job's end as its slot saw it.
 *
 * @param platform absent if it never reached a runner
 * @param runnerDied whether its runner ended unasked, so that another attempt may fare better
 * @param logs an external verifier's output and declared files, or the output of a runner that crashed or was killed
 */
public record JobReport(
        Answer answer,
        Usage usage,
        @Nullable Platform platform,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean runnerDied,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<JobLog> logs) {
    public JobReport {
        logs = List.copyOf(logs);
    }

    public JobReport(Answer answer, Usage usage, @Nullable Platform platform, boolean runnerDied) {
        this(answer, usage, platform, runnerDied, List.of());
    }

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
        return new JobReport(other, usage, platform, runnerDied, logs);
    }

    public JobReport withLogs(List<JobLog> others) {
        return new JobReport(answer, usage, platform, runnerDied, others);
    }
}
