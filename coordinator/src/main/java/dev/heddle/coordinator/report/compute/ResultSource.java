package dev.heddle.coordinator.report.compute;

import dev.heddle.coordinator.batch.JobSummary;
import dev.heddle.coordinator.batch.Page;
import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.worker.task.TaskResult;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** A batch's results, with the jobs of each. */
public interface ResultSource extends ResultList {
    void forEachJob(int task, Consumer<JobSummary> consumer);

    /** Whether the result is of one of the engines, or none is named. */
    static boolean isAmong(TaskResult result, List<String> engines) {
        return engines.isEmpty()
                || engines.contains(Objects.toString(result.engine(), MeasuredTask.NONE))
                || engines.contains(MeasuredTask.engineOf(result));
    }

    /** Those of some engines, or all if none is named. */
    static ResultSource stored(BatchReader reader, String batch, List<String> engines) {
        return new ResultSource() {
            private static final int JOBS_A_PAGE = 500;

            @Override
            public void forEachResult(Consumer<TaskResult> consumer) {
                reader.forEachResult(batch, result -> {
                    if (isAmong(result, engines)) {
                        consumer.accept(result);
                    }
                });
            }

            @Override
            public void forEachJob(int task, Consumer<JobSummary> consumer) {
                for (String after = "0"; after != null; ) {
                    Page<JobSummary> page = reader.jobs(batch, (long) task, Long.parseLong(after), JOBS_A_PAGE);
                    page.items().forEach(consumer);
                    after = page.next();
                }
            }
        };
    }
}
