package dev.heddle.coordinator.store;

import dev.heddle.coordinator.batch.LogEntry;
import dev.heddle.coordinator.batch.Page;
import dev.heddle.worker.job.JobLog;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.JobRecord;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps jobs' logs apart from their records, so that reading a job loads none. */
public final class LogStore {
    static final String INSERT = "INSERT INTO logs VALUES (?, ?, ?, ?, ?, ?, ?, ?)";

    private static final String OF_TASK = " FROM jobs JOIN logs USING (batch, sequence) WHERE batch = ? AND task = ?";

    private final Database database;

    public LogStore(Database database) {
        this.database = database;
    }

    /** The logs of up to {@code jobs} jobs of a task, in the order in which those ended. */
    public Page<LogEntry> list(String batch, long task, long after, int jobs) {
        Page<Long> page = Page.of(
                database.query(
                        "SELECT DISTINCT sequence" + OF_TASK + " AND sequence > ? ORDER BY sequence LIMIT ?",
                        row -> row.getLong(1),
                        batch,
                        task,
                        after,
                        jobs + 1),
                jobs,
                sequence -> sequence);
        return new Page<>(
                page.items().isEmpty()
                        ? List.of()
                        : database.query(
                                "SELECT job, name, bytes, omitted_bytes" + OF_TASK
                                        + " AND sequence > ? AND sequence <= ? ORDER BY sequence, place",
                                row -> new LogEntry(
                                        row.getInt("job"),
                                        row.getString("name"),
                                        row.getLong("bytes"),
                                        row.getLong("omitted_bytes")),
                                batch,
                                task,
                                after,
                                page.items().get(page.items().size() - 1)),
                page.next());
    }

    /** Without a job, that of the task's last job which has one of this name. */
    public Optional<JobLog> find(String batch, long task, @Nullable Long job, String name) {
        String named = "SELECT name, bytes, omitted_bytes, gzip" + OF_TASK + " AND name = ?";
        String last = " ORDER BY sequence DESC LIMIT 1";
        return job == null
                ? database.first(named + last, LogStore::read, batch, task, name)
                : database.first(named + " AND job = ?" + last, LogStore::read, batch, task, name, job);
    }

    static JobLog read(ResultSet row) throws SQLException {
        return new JobLog(
                row.getString("name"), row.getLong("bytes"), row.getLong("omitted_bytes"), row.getBytes("gzip"));
    }

    /** The values for {@link #INSERT}. PostgreSQL takes no NUL in a text. */
    static @Nullable Object[] row(String batch, long sequence, int place, int job, JobLog log) {
        return new @Nullable Object[] {
            batch, sequence, place, job, log.name().replace('\0', '?'), log.bytes(), log.omittedBytes(), log.gzip()
        };
    }

    static void insert(Session session, List<Change.JobEnded> jobs) throws SQLException {
        List<@Nullable Object[]> rows = new ArrayList<>();
        for (Change.JobEnded job : jobs) {
            List<JobLog> logs = job.record().report().logs();
            for (int place = 0; place < logs.size(); place++) {
                rows.add(row(job.batch(), job.sequence(), place, job.record().job(), logs.get(place)));
            }
        }
        session.updateEach(INSERT, rows);
    }

    /** A record's JSON as the table of jobs has it. */
    static String withoutLogs(JobRecord record) {
        if (record.report().logs().isEmpty()) {
            return Json.text(record);
        }
        return Json.text(
                Json.fields(record).set("report", Json.fields(record.report().withLogs(List.of()))));
    }
}
