package dev.heddle.coordinator.store;

import java.sql.SQLException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Makes a new batch from a stored one's inputs. The database does the copying, so a batch of any size takes no memory here. */
public final class BatchCopier {
    /** A request that was rejected stays so: its ending is copied with it. */
    private static final String REJECTED = "definition LIKE '{\"type\":\"rejected\"%'";

    private final Database database;

    public BatchCopier(Database database) {
        this.database = database;
    }

    /** The original must exist. */
    public OpenBatch copy(String original, @Nullable String label, @Nullable String commit) {
        long now = System.currentTimeMillis();
        String id = BatchWriter.newId(now);
        AtomicReference<OpenBatch> created = new AtomicReference<>();
        database.write(session -> {
            session.update("""
                    INSERT INTO batches (id, name, directory, files_digest, created_at, tasks, rerun_of)
                    SELECT ?, name, directory, files_digest, ?, tasks, id FROM batches WHERE id = ?""", id, now, original);
            session.update("INSERT INTO files SELECT ?, name, digest FROM files WHERE batch = ?", id, original);
            session.update("INSERT INTO papers SELECT paper, ? FROM papers WHERE batch = ?", id, original);
            session.update(
                    "INSERT INTO tasks (batch, task, definition, ending, name_hash) SELECT ?, task, definition, CASE WHEN "
                            + REJECTED + " THEN ending END, name_hash FROM tasks WHERE batch = ?",
                    id,
                    original);
            session.update("""
                    UPDATE batches SET label = ?, commit_id = ?, errors = (SELECT COUNT(ending) FROM tasks WHERE batch = ?)
                    WHERE id = ?""", label, commit, id, id);
            created.set(read(session, id));
        });
        return Objects.requireNonNull(created.get());
    }

    private static OpenBatch read(Session session, String id) throws SQLException {
        return session.query(
                        "SELECT * FROM batches WHERE id = ?",
                        row -> new OpenBatch(
                                id,
                                row.getString("directory"),
                                row.getString("files_digest"),
                                false,
                                0,
                                row.getInt("tasks") - row.getInt("errors")),
                        id)
                .get(0);
    }
}
