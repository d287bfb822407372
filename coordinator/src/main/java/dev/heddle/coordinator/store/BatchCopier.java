package dev.heddle.coordinator.store;

import com.google.common.collect.Iterables;
import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.Provenance;
import dev.heddle.coordinator.batch.RerunChanges;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.TaskResult;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Makes a new batch from a stored one's inputs. The database copies the files, and the tasks pass through a page at a time. */
public final class BatchCopier {
    private final Database database;

    public BatchCopier(Database database) {
        this.database = database;
    }

    /**
     * Stores and returns nothing if a batch has the key already. A request that was rejected stays so.
     *
     * @param original a batch that is done
     * @throws IllegalArgumentException if no task is left to run again
     */
    public Optional<OpenBatch> copy(
            BatchStatus original, RerunChanges changes, Provenance provenance, @Nullable IdempotencyKey key) {
        long now = System.currentTimeMillis();
        String id = BatchWriter.newId(now);
        AtomicReference<OpenBatch> created = new AtomicReference<>();
        database.write(session -> {
            int rows = session.update(
                    """
                    INSERT INTO batches (id, name, directory, files_digest, created_at, rerun_of, label, commit_id, idempotency_key,
                        request_digest)
                    SELECT ?, ?, directory, files_digest, ?, id, ?, ?, ?, ? FROM batches WHERE id = ?
                    ON CONFLICT (idempotency_key) DO NOTHING""",
                    id,
                    changes.rename(original.name()),
                    now,
                    provenance.label(),
                    provenance.commit(),
                    key == null ? null : key.key(),
                    key == null ? null : key.requestDigest(),
                    original.id());
            if (rows == 0) {
                return;
            }
            session.update("INSERT INTO files SELECT ?, name, digest FROM files WHERE batch = ?", id, original.id());
            Iterable<PlannedTask> tasks = tasks(original.id(), changes);
            if (!tasks.iterator().hasNext()) {
                throw new IllegalArgumentException(
                        "no task of batch " + original.id() + " has ended as " + changes.only());
            }
            int open = BatchWriter.insertTasks(session, id, tasks);
            if (changes.only() != null) {
                // A part of a paper's tasks must not take the place of its whole tables.
                session.update("DELETE FROM papers WHERE batch = ?", id);
            }
            created.set(session.query(
                            "SELECT directory, files_digest FROM batches WHERE id = ?",
                            row -> new OpenBatch(
                                    id, row.getString("directory"), row.getString("files_digest"), false, 0, open),
                            id)
                    .get(0));
        });
        return Optional.ofNullable(created.get());
    }

    /** Tasks that differed only in their engine become one when they get the same. */
    private Iterable<PlannedTask> tasks(String batch, RerunChanges changes) {
        Map<String, String> formerEngines = new HashMap<>();
        Iterable<StoredTask> chosen = Iterables.filter(new BatchReader(database).ended(batch), task -> {
            TaskResult result = task.result().orElseThrow();
            String former = String.valueOf(result.engine());
            return changes.repeats(result)
                    && (changes.engine() == null
                            || formerEngines
                                    .computeIfAbsent(Json.digest(changes.applyTo(task.definition())), first -> former)
                                    .equals(former));
        });
        return Iterables.transform(chosen, task -> changes.applyTo(task.definition()));
    }
}
