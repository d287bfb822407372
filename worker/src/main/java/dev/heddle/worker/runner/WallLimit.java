package dev.heddle.worker.runner;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.limits.Deadline;
import dev.heddle.worker.job.Allowance;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.JobReport;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Stops a job at the wall-clock limit of its task, in the way that a cancellation does. */
final class WallLimit {
    private static final Result REACHED = Result.unknown(Reason.TIMEOUT, "the wall-clock limit was reached");

    private final @Nullable Deadline end;

    WallLimit(Allowance allowance) {
        Long millis = allowance.stopAfterMillis();
        end = millis == null ? null : Deadline.after(Duration.ofMillis(millis));
    }

    boolean hasPassed() {
        return end != null && end.remaining().isZero();
    }

    /** The report, with a time-out in place of the cancellation that this limit has caused. */
    JobReport explain(JobReport report) {
        if (hasPassed()
                && report.answer() instanceof Answer.Concluded concluded
                && concluded.result().reason() == Reason.CANCELLED) {
            Result cut = concluded.result();
            return report.with(Answer.of(REACHED.plusStats(cut.stats()).withWarnings(cut.warnings())));
        }
        return report;
    }
}
