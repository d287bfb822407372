package dev.heddle.coordinator.batch;

import dev.heddle.worker.external.Declared;
import dev.heddle.worker.task.JobSpan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A worker as the coordinator sees it now.
 *
 * @param slots how many jobs it takes at once, which is none while it drains
 * @param joinedAt in ISO 8601
 * @param engines the external ones; every worker has Heddle's own
 * @param running a job for each busy slot, the oldest first
 */
public record WorkerStatus(
        String name, int slots, boolean draining, String joinedAt, List<Declared> engines, List<RunningJob> running) {
    /**
     * A job that a slot holds.
     *
     * @param name its task's
     * @param since when this coordinator handed it out, or learned that the worker has it, in ISO 8601
     * @param span ends now
     */
    public record RunningJob(
            String batch,
            int task,
            int job,
            String name,
            String engine,
            String kind,
            String label,
            String since,
            @Nullable Integer parent,
            JobSpan span) {}
}
