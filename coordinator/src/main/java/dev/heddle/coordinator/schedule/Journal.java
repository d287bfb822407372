package dev.heddle.coordinator.schedule;

import dev.heddle.coordinator.batch.Counts;
import dev.heddle.coordinator.store.BatchWriter;
import dev.heddle.coordinator.store.Change;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.task.JobRecord;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskEnd;
import dev.heddle.worker.task.TaskResult;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.List;

/** Collects what happens between two commits of the scheduler for one transaction, and counts it in the metrics. */
final class Journal {
    private final BatchWriter store;
    private final MeterRegistry metrics;
    private final List<Change> pending = new ArrayList<>();

    Journal(BatchWriter store, MeterRegistry metrics) {
        this.store = store;
        this.metrics = metrics;
    }

    void jobEnded(Change.JobEnded change, Query query) {
        pending.add(change);
        JobRecord record = change.record();
        if (record.worker() == null) {
            return;
        }
        Tags tags = Tags.of("engine", query.engine(), "kind", record.kind());
        Usage usage = record.report().usage();
        metrics.counter(
                        "heddle.jobs",
                        tags.and("outcome", outcome(record.report().answer())))
                .increment();
        metrics.summary("heddle.job.wall.seconds", tags).record(usage.wallSeconds());
        metrics.summary("heddle.job.cpu.seconds", tags).record(usage.cpuSeconds());
        metrics.summary("heddle.job.solver.seconds", tags).record(usage.solverSeconds());
        metrics.summary("heddle.job.peak.memory.bytes", tags).record((double) usage.peakMemoryBytes());
    }

    void taskEnded(String batch, int number, Task task, TaskEnd end) {
        Counts counts = Counts.of(TaskResult.of(number, task, end));
        pending.add(new Change.TaskEnded(batch, number, end, counts));
        Tags tags = Tags.of(
                "engine",
                task.query().engine(),
                "property",
                task.query().property().toString());
        metrics.counter("heddle.tasks", tags.and("outcome", outcome(end.answer())))
                .increment();
        metrics.counter("heddle.wrong.verdicts", tags).increment(counts.wrong());
    }

    void add(Change change) {
        pending.add(change);
    }

    void commit() {
        if (!pending.isEmpty()) {
            store.apply(pending);
            pending.clear();
        }
    }

    private static String outcome(Answer answer) {
        if (answer instanceof Answer.Concluded concluded) {
            Result result = concluded.result();
            return result.decisive() ? result.verdict().toString() : String.valueOf(result.reason());
        }
        return answer instanceof Answer.Divided
                ? "split"
                : answer instanceof Answer.Contributed ? "contributed" : "error";
    }
}
