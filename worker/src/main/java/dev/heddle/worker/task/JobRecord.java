package dev.heddle.worker.task;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.heddle.worker.job.JobReport;
import org.jspecify.annotations.Nullable;

/**
 * One ended job of a task. A task's records, in their order, are enough to {@link TaskRun#resume} it.
 *
 * @param job its number within the task; the first job has 1
 * @param parent the job whose split made it
 * @param worker absent if it never ran
 * @param failedAttempts earlier attempts that stalled, or ended with the death of their runner or worker
 * @param span absent if it never ran, or if an earlier release has stored it
 */
public record JobRecord(
        int job,
        @Nullable Integer parent,
        String kind,
        String label,
        @Nullable String worker,
        JobReport report,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) int failedAttempts,
        @Nullable JobSpan span) {
    public JobRecord(
            int job,
            @Nullable Integer parent,
            String kind,
            String label,
            @Nullable String worker,
            JobReport report,
            int failedAttempts) {
        this(job, parent, kind, label, worker, report, failedAttempts, null);
    }
}
