package dev.heddle.coordinator.store;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.TaskResult;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Finds batches by what is in them. */
public final class BatchSearch {
    private static final String COMPLETE = " WHERE finished_at IS NOT NULL AND cancelled = 0";
    private static final int TASKS_AT_ONCE = 200;

    private final Database database;

    public BatchSearch(Database database) {
        this.database = database;
    }

    /** The newest batch that is older than {@code before} and may have a result for a task of this name. */
    public Optional<String> previousWithTask(String name, @Nullable String before) {
        String named = "SELECT batch FROM tasks WHERE name_hash = ? AND ending IS NOT NULL";
        String newest = " ORDER BY batch DESC LIMIT 1";
        return before == null
                ? database.first(named + newest, row -> row.getString("batch"), NameHashes.of(name))
                : database.first(
                        named + " AND batch < ?" + newest, row -> row.getString("batch"), NameHashes.of(name), before);
    }

    /** Goes through a batch's tasks of one name: those that have ended with their results, the others with their numbers. */
    public void forEachNamed(
            String batch,
            String name,
            BiConsumer<PlannedTask, TaskResult> ended,
            BiConsumer<Integer, PlannedTask> open) {
        List<StoredTask> page;
        int after = 0;
        do {
            page = database.query("""
                    SELECT task, definition, ending FROM tasks
                    WHERE name_hash = ? AND batch = ? AND task > ? ORDER BY task LIMIT ?""", StoredTask::read, NameHashes.of(name), batch, after, TASKS_AT_ONCE);
            for (StoredTask task : page) {
                after = task.number();
                if (task.definition().name().equals(name)) {
                    task.result()
                            .ifPresentOrElse(
                                    result -> ended.accept(task.definition(), result),
                                    () -> open.accept(task.number(), task.definition()));
                }
            }
        } while (page.size() == TASKS_AT_ONCE);
    }

    /** The values that tasks have for the tag {@code paper}. */
    public List<String> papers() {
        return database.query("SELECT DISTINCT paper FROM papers ORDER BY paper", row -> row.getString("paper"));
    }

    /** The newest batch that ran to its end and has a task with this value of the tag {@code paper}. */
    public Optional<BatchStatus> latestOfPaper(String paper) {
        return database.first(
                BatchReader.STATUSES + COMPLETE
                        + " AND id IN (SELECT batch FROM papers WHERE paper = ?) ORDER BY id DESC LIMIT 1",
                BatchReader::readStatus,
                paper);
    }

    /** The newest batch that ran to its end and has the name of this one, which it can be itself. */
    public Optional<BatchStatus> latestNamedLike(BatchStatus batch) {
        return database.first(
                BatchReader.STATUSES + COMPLETE + " AND COALESCE(name, '') = ? AND id >= ? ORDER BY id DESC LIMIT 1",
                BatchReader::readStatus,
                Objects.requireNonNullElse(batch.name(), ""),
                batch.id());
    }

    /** Whether a later batch of this one's name was cancelled. */
    public boolean hasCancelledSuccessor(BatchStatus batch) {
        return database.first(
                        "SELECT id FROM batches WHERE cancelled <> 0 AND COALESCE(name, '') = ? AND id > ? LIMIT 1",
                        row -> row.getString("id"),
                        Objects.requireNonNullElse(batch.name(), ""),
                        batch.id())
                .isPresent();
    }

    /** The wrong verdicts of the batches that are running or have ended since then. */
    public long wrongVerdictsSince(Instant start) {
        return database.first(
                        "SELECT COALESCE(SUM(judged_wrong), 0) FROM batches WHERE finished_at IS NULL OR finished_at >= ?",
                        row -> row.getLong(1),
                        start.toEpochMilli())
                .orElseThrow();
    }
}
