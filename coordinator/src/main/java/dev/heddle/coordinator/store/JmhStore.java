package dev.heddle.coordinator.store;

import dev.heddle.coordinator.batch.JmhRun;
import dev.heddle.coordinator.batch.Page;
import dev.heddle.coordinator.batch.Provenance;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps JMH's result files as they came. */
public final class JmhStore {
    private static final String RUNS = "SELECT id, label, commit_id, created_at, benchmarks FROM jmh_runs";

    private final Database database;

    public JmhStore(Database database) {
        this.database = database;
    }

    public JmhRun add(Provenance origin, int benchmarks, byte[] results) {
        long now = System.currentTimeMillis();
        String id = JmhRun.ID_PREFIX + BatchWriter.newId(now);
        database.write(session -> session.update(
                "INSERT INTO jmh_runs VALUES (?, ?, ?, ?, ?, ?)",
                id,
                origin.label(),
                origin.commit(),
                now,
                benchmarks,
                results));
        return run(id).orElseThrow();
    }

    public Optional<JmhRun> run(String id) {
        return database.first(RUNS + " WHERE id = ?", JmhStore::read, id);
    }

    public Optional<byte[]> results(String id) {
        return database.first("SELECT results FROM jmh_runs WHERE id = ?", row -> row.getBytes("results"), id);
    }

    /** The newest first. */
    public Page<JmhRun> runs(@Nullable String after, int limit) {
        return Page.of(
                after == null
                        ? database.query(RUNS + " ORDER BY id DESC LIMIT ?", JmhStore::read, limit + 1)
                        : database.query(
                                RUNS + " WHERE id < ? ORDER BY id DESC LIMIT ?", JmhStore::read, after, limit + 1),
                limit,
                JmhRun::id);
    }

    private static JmhRun read(ResultSet row) throws SQLException {
        return new JmhRun(
                row.getString("id"),
                row.getString("label"),
                row.getString("commit_id"),
                row.getInt("benchmarks"),
                Instant.ofEpochMilli(row.getLong("created_at")).toString());
    }
}
