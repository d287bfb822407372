package dev.heddle.coordinator.store;

import dev.heddle.coordinator.batch.BatchStatus;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Deletes batches, with the file contents that no other batch has. */
public final class BatchRemover {
    /** What has become of a batch that was to be deleted. */
    public enum Outcome {
        DELETED,
        MISSING,
        RUNNING,
        BASELINE
    }

    private static final List<String> TABLES = List.of("confirming_tasks", "papers", "logs", "jobs", "tasks", "files");

    private final Database database;

    public BatchRemover(Database database) {
        this.database = database;
    }

    public Outcome delete(String id) {
        AtomicReference<Outcome> outcome = new AtomicReference<>(Outcome.MISSING);
        database.write(session -> {
            for (BatchStatus batch :
                    session.query(BatchReader.STATUSES + " WHERE id = ?", BatchReader::readStatus, id)) {
                if (batch.state() != BatchStatus.State.DONE) {
                    outcome.set(Outcome.RUNNING);
                } else if (batch.baseline()) {
                    outcome.set(Outcome.BASELINE);
                } else {
                    deleteRows(session, id);
                    outcome.set(Outcome.DELETED);
                }
            }
        });
        if (outcome.get() == Outcome.DELETED) {
            database.reclaimSpace();
        }
        return Objects.requireNonNull(outcome.get());
    }

    private static void deleteRows(Session session, String id) throws SQLException {
        List<@Nullable Object[]> digests = session.query(
                "SELECT DISTINCT digest FROM files WHERE batch = ?",
                row -> new @Nullable Object[] {row.getString("digest")},
                id);
        for (String table : TABLES) {
            session.update("DELETE FROM " + table + " WHERE batch = ?", id);
        }
        session.updateEach(
                "DELETE FROM contents WHERE digest = ? AND NOT EXISTS (SELECT 1 FROM files WHERE files.digest = contents.digest)",
                digests);
        session.update("DELETE FROM batches WHERE id = ?", id);
    }
}
