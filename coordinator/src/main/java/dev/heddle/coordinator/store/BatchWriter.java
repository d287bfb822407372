package dev.heddle.coordinator.store;

import dev.heddle.coordinator.batch.Counts;
import dev.heddle.coordinator.batch.Upload;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.RejectedTask;
import dev.heddle.worker.task.TaskEnd;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Everything that changes the store. */
public final class BatchWriter {
    private final Database database;

    public BatchWriter(Database database) {
        this.database = database;
    }

    /** Stores a batch with its files and tasks, all or nothing. Rejected tasks are finished from the start. */
    public OpenBatch create(@Nullable String name, Upload upload, Iterable<PlannedTask> tasks) {
        long now = System.currentTimeMillis();
        // Ids sort by age, and the random end keeps those of different stores apart.
        String id = Long.toString(now, 36) + "-" + UUID.randomUUID().toString().substring(0, 6);
        OpenBatch batch = new OpenBatch(id, upload.directory(), upload.digest(), false, 0);
        database.write(session -> {
            session.update(
                    "INSERT INTO batches (id, name, directory, files_digest, created_at) VALUES (?, ?, ?, ?, ?)",
                    id,
                    name,
                    batch.directory(),
                    batch.filesDigest(),
                    now);
            for (Upload.Entry file : upload.entries()) {
                session.update(
                        "INSERT INTO contents VALUES (?, ?) ON CONFLICT DO NOTHING", file.digest(), file.content());
                session.update("INSERT INTO files VALUES (?, ?, ?)", id, file.name(), file.digest());
            }
            int number = 0;
            int errors = 0;
            for (PlannedTask task : tasks) {
                String ending =
                        task instanceof RejectedTask rejected ? Json.text(TaskEnd.refused(rejected.error())) : null;
                errors += ending == null ? 0 : 1;
                session.update("INSERT INTO tasks VALUES (?, ?, ?, ?)", id, ++number, Json.text(task), ending);
            }
            session.update("UPDATE batches SET tasks = ?, errors = ? WHERE id = ?", number, errors, id);
        });
        return batch;
    }

    /** Writes the changes in one transaction. */
    public void apply(List<Change> changes) {
        database.write(session -> {
            Map<String, Counts> added = new HashMap<>();
            Map<String, Long> lastJob = new HashMap<>();
            for (Change change : changes) {
                added.merge(change.batch(), write(session, change), Counts::plus);
                if (change instanceof Change.JobEnded job) {
                    lastJob.put(job.batch(), job.sequence());
                }
            }
            for (Map.Entry<String, Counts> batch : added.entrySet()) {
                Counts counts = batch.getValue();
                session.update(
                        """
                        UPDATE batches SET jobs = COALESCE(?, jobs), holds = holds + ?, violated = violated + ?,
                            undecided = undecided + ?, errors = errors + ?, judged_right = judged_right + ?,
                            judged_wrong = judged_wrong + ?
                        WHERE id = ?""",
                        lastJob.get(batch.getKey()),
                        counts.holds(),
                        counts.violated(),
                        counts.unknown(),
                        counts.errors(),
                        counts.right(),
                        counts.wrong(),
                        batch.getKey());
            }
        });
    }

    /** Returns what the change adds to its batch's counts. */
    private static Counts write(Session session, Change change) throws SQLException {
        String batch = change.batch();
        if (change instanceof Change.JobEnded job) {
            session.update(
                    "INSERT INTO jobs VALUES (?, ?, ?, ?)", batch, job.sequence(), job.task(), Json.text(job.record()));
        } else if (change instanceof Change.TaskEnded task) {
            int rows = session.update(
                    "UPDATE tasks SET ending = ? WHERE batch = ? AND task = ? AND ending IS NULL",
                    Json.text(task.end()),
                    batch,
                    task.task());
            return rows == 1 ? task.counts() : Counts.ZERO;
        } else if (change instanceof Change.Cancelled cancelled) {
            session.update("UPDATE batches SET cancelled = 1 WHERE id = ?", batch);
            return Counts.ofUnknown(session.update(
                    "UPDATE tasks SET ending = ? WHERE batch = ? AND task > ? AND ending IS NULL",
                    Json.text(TaskEnd.CANCELLED),
                    batch,
                    cancelled.lastStarted()));
        } else {
            session.update("UPDATE batches SET finished_at = ? WHERE id = ?", System.currentTimeMillis(), batch);
        }
        return Counts.ZERO;
    }
}
