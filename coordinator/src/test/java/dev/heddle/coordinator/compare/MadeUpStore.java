package dev.heddle.coordinator.compare;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.Counts;
import dev.heddle.coordinator.batch.Submission;
import dev.heddle.coordinator.batch.Upload;
import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.BatchWriter;
import dev.heddle.coordinator.store.Change;
import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.StoreAddress;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskEnd;
import dev.heddle.worker.task.TaskRequest;
import dev.heddle.worker.task.TaskResult;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;

/** A real store whose tasks end as a test says. */
final class MadeUpStore implements AutoCloseable {
    private static final Upload UPLOAD = new Upload(new Submission(
            null,
            null,
            List.of(new Submission.File("a.c", "int x;", null)),
            null,
            List.of(new TaskRequest(null, List.of("a.c"), List.of(), null, null))));

    final Database database;

    MadeUpStore(Path folder) throws IOException, InterruptedException {
        database = Database.open(new StoreAddress.Folder(folder), Duration.ofMinutes(2), () -> {});
    }

    BatchStatus add(MadeUpBatch batch) {
        String id = new BatchWriter(database)
                .create(
                        null,
                        null,
                        UPLOAD,
                        batch.results.stream().map(MadeUpBatch.Ended::task).toList())
                .orElseThrow()
                .id();
        return finish(id, open -> batch.results.get(open.number() - 1).end());
    }

    /** Plays the workers, and gives the tasks that they ran. */
    List<Task> run(String batch, Function<Task, TaskEnd> worker) {
        List<Task> ran = new ArrayList<>();
        finish(batch, open -> {
            ran.add(open.task());
            return worker.apply(open.task());
        });
        return ran;
    }

    private BatchStatus finish(String batch, Function<BatchReader.OpenTask, TaskEnd> ending) {
        BatchReader reader = new BatchReader(database);
        List<Change> changes = new ArrayList<>();
        for (BatchReader.OpenTask open : reader.openTasks(batch, 0, Integer.MAX_VALUE)) {
            TaskEnd end = ending.apply(open);
            changes.add(new Change.TaskEnded(
                    batch, open.number(), end, Counts.of(TaskResult.of(open.number(), open.task(), end))));
        }
        changes.add(new Change.Finished(batch, false));
        new BatchWriter(database).apply(changes);
        // Ids sort by the millisecond.
        LockSupport.parkNanos(Duration.ofMillis(2).toNanos());
        return reader.status(batch).orElseThrow();
    }

    @Override
    public void close() throws IOException {
        database.close();
    }
}
