package dev.heddle.coordinator.batch;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.Platform;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.task.JobRecord;
import dev.heddle.worker.task.JobSpan;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An ended job as users see it.
 *
 * @param sequence its place among the batch's jobs, in the order in which they ended
 * @param parts present if it split, as {@code verdict} is if it had a result
 * @param contributed whether it has computed something for the final job of its split, and so has no verdict
 */
public record JobSummary(
        long sequence,
        int task,
        int job,
        @Nullable Integer parent,
        String kind,
        String label,
        @Nullable String worker,
        @Nullable Verdict verdict,
        @Nullable Reason reason,
        @Nullable Integer parts,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean contributed,
        String detail,
        Map<String, Long> stats,
        Usage usage,
        @Nullable Platform platform,
        int failedAttempts,
        @Nullable JobSpan span) {
    public static JobSummary of(long sequence, int task, JobRecord record) {
        Answer answer = record.report().answer();
        Result result = answer instanceof Answer.Concluded concluded ? concluded.result() : null;
        Integer parts = answer instanceof Answer.Divided divided
                ? divided.split().parts().size()
                : null;
        String detail = result != null
                ? result.detail()
                : answer instanceof Answer.Refused refused
                        ? refused.error().message()
                        : answer instanceof Answer.Contributed done
                                ? done.contribution().detail()
                                : "split into further jobs";
        return new JobSummary(
                sequence,
                task,
                record.job(),
                record.parent(),
                record.kind(),
                record.label(),
                record.worker(),
                result == null ? null : result.verdict(),
                result == null ? null : result.reason(),
                parts,
                answer instanceof Answer.Contributed,
                detail,
                answer.stats(),
                record.report().usage(),
                record.report().platform(),
                record.failedAttempts(),
                record.span());
    }
}
