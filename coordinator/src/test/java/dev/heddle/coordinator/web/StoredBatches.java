package dev.heddle.coordinator.web;

import dev.heddle.coordinator.batch.Counts;
import dev.heddle.coordinator.batch.Provenance;
import dev.heddle.coordinator.batch.Submission;
import dev.heddle.coordinator.batch.Upload;
import dev.heddle.coordinator.store.BatchWriter;
import dev.heddle.coordinator.store.Change;
import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.StoreAddress;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.model.DataModel;
import dev.heddle.trace.Event;
import dev.heddle.trace.Trace;
import dev.heddle.trace.Violation;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.task.Limits;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskEnd;
import dev.heddle.worker.task.TaskRequest;
import dev.heddle.worker.task.TaskResult;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** Writes finished batches with chosen results into a store, before a coordinator opens it. */
final class StoredBatches implements AutoCloseable {
    static final Result HOLDS = Result.holds("proved");
    static final Result TIMEOUT = Result.unknown(Reason.TIMEOUT, "out of time");
    static final Result VIOLATED = Result.violated(new Trace(
            "it fails",
            List.of("main"),
            List.of(new Trace.Step(0, "a.c", 1, "int x;", List.of(new Event.Fail("it fails", null)), List.of(), null)),
            new Violation.Failure(List.of(new Violation.At(0, 0)))));

    private static final List<Submission.File> FILES = List.of(new Submission.File("a.c", "int x;", null));

    static final Result CANCELLED = Result.unknown(Reason.CANCELLED, "cancelled");

    /** A task that is expected to hold, and how it ended. */
    record Ended(
            String name,
            String engine,
            Result result,
            double cpuSeconds,
            Map<String, String> tags,
            List<String> defines) {
        Ended(String name, String engine, Result result, double cpuSeconds) {
            this(name, engine, result, cpuSeconds, Map.of());
        }

        Ended(String name, String engine, Result result, double cpuSeconds, Map<String, String> tags) {
            this(name, engine, result, cpuSeconds, tags, List.of());
        }

        Ended defining(String macro) {
            return new Ended(name, engine, result, cpuSeconds, tags, List.of(macro));
        }

        private Task task() {
            return new Task(
                    name,
                    new ProgramSource(List.of("a.c"), List.of(), defines, DataModel.LP64),
                    new Query(Property.ASSERTION, false, engine, Options.DEFAULT),
                    Limits.DEFAULT,
                    Verdict.HOLDS,
                    tags,
                    null);
        }

        private Change change(String batch, int number) {
            TaskEnd end = new TaskEnd(Answer.of(result), new Usage(cpuSeconds, cpuSeconds, 0, 1 << 27), 1, List.of());
            return new Change.TaskEnded(batch, number, end, Counts.of(TaskResult.of(number, task(), end)));
        }
    }

    private final Database database;

    StoredBatches(Path data) throws IOException, InterruptedException {
        database = Database.open(new StoreAddress.Folder(data), Duration.ofMinutes(2), () -> {});
    }

    /** Returns the batch's id. */
    String add(String name, List<Ended> tasks) {
        return add(name, Provenance.NONE, tasks);
    }

    String add(String name, Provenance origin, List<Ended> tasks) {
        BatchWriter writer = new BatchWriter(database);
        Upload upload = new Upload(new Submission(
                name, null, FILES, null, List.of(new TaskRequest(null, List.of("a.c"), List.of(), null, null))));
        String id = writer.create(
                        name,
                        origin,
                        null,
                        upload,
                        tasks.stream().<PlannedTask>map(Ended::task).toList())
                .orElseThrow()
                .id();
        writer.apply(IntStream.range(0, tasks.size())
                .mapToObj(index -> tasks.get(index).change(id, index + 1))
                .toList());
        writer.apply(List.of(new Change.Finished(id, false)));
        // Ids sort by the millisecond.
        LockSupport.parkNanos(Duration.ofMillis(2).toNanos());
        return id;
    }

    @Override
    public void close() throws IOException {
        database.close();
    }
}
