package dev.heddle.coordinator.store;

import dev.heddle.coordinator.batch.BatchFilter;
import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.Counts;
import dev.heddle.coordinator.batch.JobSummary;
import dev.heddle.coordinator.batch.Page;
import dev.heddle.coordinator.batch.Upload;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.JobRecord;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskResult;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads batches, their results and their jobs. Lists come in pages, so no batch has to fit in memory. */
public final class BatchReader {
    /** A task without a result. */
    public record OpenTask(int number, Task task) {}

    static final String STATUSES =
            "SELECT *, (SELECT COUNT(*) FROM baselines WHERE baselines.id = batches.id) AS baseline FROM batches";
    private static final int RESULTS_AT_ONCE = 200;
    private static final int FEWEST_AT_ONCE = 20;
    private static final String RESULTS =
            "SELECT task, definition, ending FROM tasks WHERE batch = ? AND ending IS NOT NULL";
    private static final String JOBS = "SELECT sequence, task, record FROM jobs WHERE batch = ? AND sequence > ?";

    private final Database database;

    public BatchReader(Database database) {
        this.database = database;
    }

    public Optional<BatchStatus> status(String batch) {
        return database.first(STATUSES + " WHERE id = ?", BatchReader::readStatus, batch);
    }

    /** The batch that the same request has made under this key. */
    public Optional<String> submittedAs(IdempotencyKey key) {
        return database.first(
                "SELECT id FROM batches WHERE idempotency_key = ? AND request_digest = ?",
                row -> row.getString("id"),
                key.key(),
                key.requestDigest());
    }

    /** The newest first. */
    public Page<BatchStatus> batches(@Nullable String after, int limit) {
        List<BatchStatus> fetched = after == null
                ? database.query(STATUSES + " ORDER BY id DESC LIMIT ?", BatchReader::readStatus, limit + 1)
                : database.query(
                        STATUSES + " WHERE id < ? ORDER BY id DESC LIMIT ?", BatchReader::readStatus, after, limit + 1);
        return Page.of(fetched, limit, BatchStatus::id);
    }

    /** The newest first. */
    public Page<BatchStatus> batches(BatchFilter filter, @Nullable String after, int limit) {
        return filter.equals(BatchFilter.ALL)
                ? batches(after, limit)
                : Page.filtered(
                        Objects.requireNonNullElse(after, ""),
                        next -> batches(next.isEmpty() ? null : next, RESULTS_AT_ONCE),
                        filter,
                        limit,
                        BatchStatus::id);
    }

    public Page<TaskResult> results(String batch, Predicate<TaskResult> filter, long after, int limit) {
        return Page.filtered(
                String.valueOf(after),
                next -> results(
                        batch, Long.parseLong(next), Math.min(RESULTS_AT_ONCE, Math.max(FEWEST_AT_ONCE, limit + 1))),
                filter,
                limit,
                result -> Objects.requireNonNull(result.task()));
    }

    public Page<TaskResult> results(String batch, long after, int limit) {
        return Page.of(
                database.query(
                        RESULTS + " AND task > ? ORDER BY task LIMIT ?",
                        BatchReader::readResult,
                        batch,
                        after,
                        limit + 1),
                limit,
                result -> Objects.requireNonNull(result.task()));
    }

    /** Goes through the results that a batch has so far, by task number. */
    public void forEachResult(String batch, Consumer<TaskResult> consumer) {
        for (String after = "0"; after != null; ) {
            Page<TaskResult> page = results(batch, Long.parseLong(after), RESULTS_AT_ONCE);
            page.items().forEach(consumer);
            after = page.next();
        }
    }

    /** The same with each result's task, which has the settings that a result leaves out. */
    public void forEachEnded(String batch, BiConsumer<PlannedTask, TaskResult> consumer) {
        ended(batch)
                .forEach(
                        task -> consumer.accept(task.definition(), task.result().orElseThrow()));
    }

    /** By task number, and with one page in memory. */
    Iterable<StoredTask> ended(String batch) {
        return new Rows<>(
                after -> database.query(
                        RESULTS + " AND task > ? ORDER BY task LIMIT ?",
                        StoredTask::read,
                        batch,
                        after,
                        RESULTS_AT_ONCE),
                StoredTask::number);
    }

    public Optional<TaskResult> result(String batch, long task) {
        return database.first(RESULTS + " AND task = ?", BatchReader::readResult, batch, task);
    }

    public boolean hasResult(String batch, long task) {
        return database.first(
                        "SELECT task FROM tasks WHERE batch = ? AND task = ? AND ending IS NOT NULL",
                        row -> row.getInt(1),
                        batch,
                        task)
                .isPresent();
    }

    /** The ended jobs of a batch, or of one of its tasks. */
    public Page<JobSummary> jobs(String batch, @Nullable Long task, long after, int limit) {
        Session.RowReader<JobSummary> reader =
                row -> JobSummary.of(row.getLong("sequence"), row.getInt("task"), readRecord(row));
        List<JobSummary> fetched = task == null
                ? database.query(JOBS + " ORDER BY sequence LIMIT ?", reader, batch, after, limit + 1)
                : database.query(
                        JOBS + " AND task = ? ORDER BY sequence LIMIT ?", reader, batch, after, task, limit + 1);
        return Page.of(fetched, limit, JobSummary::sequence);
    }

    public List<OpenBatch> openBatches() {
        return database.query(
                STATUSES + " WHERE finished_at IS NULL ORDER BY id",
                row -> new OpenBatch(
                        row.getString("id"),
                        row.getString("directory"),
                        row.getString("files_digest"),
                        row.getInt("cancelled") != 0,
                        row.getLong("jobs"),
                        row.getInt("tasks") - readStatus(row).finished()));
    }

    public List<OpenTask> openTasks(String batch, int after, int limit) {
        return database.query(
                "SELECT task, definition FROM tasks WHERE batch = ? AND task > ? AND ending IS NULL ORDER BY task LIMIT ?",
                row -> new OpenTask(row.getInt("task"), Json.read(row.getString("definition"), Task.class)),
                batch,
                after,
                limit);
    }

    public List<JobRecord> records(String batch, int task) {
        return database.query(
                "SELECT record FROM jobs WHERE batch = ? AND task = ? ORDER BY sequence",
                BatchReader::readRecord,
                batch,
                task);
    }

    /** The files that were uploaded with a batch, and no others. */
    public SourceFiles files(OpenBatch batch) {
        InputReader inputs = new InputReader(database);
        return path -> inputs.file(batch.id(), Upload.nameOf(batch.directory(), path));
    }

    static BatchStatus readStatus(ResultSet row) throws SQLException {
        Counts counts = new Counts(
                row.getInt("holds"),
                row.getInt("violated"),
                row.getInt("undecided"),
                row.getInt("errors"),
                row.getInt("judged_right"),
                row.getInt("judged_wrong"));
        long finishedAt = row.getLong("finished_at");
        boolean done = !row.wasNull();
        return new BatchStatus(
                row.getString("id"),
                row.getString("name"),
                done ? BatchStatus.State.DONE : BatchStatus.State.RUNNING,
                row.getInt("cancelled") != 0,
                row.getInt("tasks"),
                counts.finished(),
                row.getLong("jobs"),
                counts,
                Instant.ofEpochMilli(row.getLong("created_at")).toString(),
                done ? Instant.ofEpochMilli(finishedAt).toString() : null,
                row.getString("label"),
                row.getString("commit_id"),
                row.getString("rerun_of"),
                row.getInt("baseline") != 0);
    }

    private static TaskResult readResult(ResultSet row) throws SQLException {
        return StoredTask.read(row).result().orElseThrow();
    }

    private static JobRecord readRecord(ResultSet row) throws SQLException {
        return Json.read(row.getString("record"), JobRecord.class);
    }
}
