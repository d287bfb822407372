package dev.heddle.coordinator.store;

import dev.heddle.coordinator.batch.Counts;
import dev.heddle.coordinator.batch.Provenance;
import dev.heddle.coordinator.batch.Upload;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.RejectedTask;
import dev.heddle.worker.task.TaskEnd;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Stores batches and their progress. */
public final class BatchWriter {
    /** Each task is stored with the batch's common settings, so a small request can stand for a huge batch. */
    private static final int MAX_TASK_CHARACTERS = 1 << 20;

    private static final long MAX_BATCH_CHARACTERS = 1L << 30;

    /** How much goes to the server at once. */
    private static final int CHUNK_CHARACTERS = 1 << 18;

    static final Pattern PAPER_ID = Pattern.compile("[a-z0-9-]{1,64}");

    private final Database database;

    public BatchWriter(Database database) {
        this.database = database;
    }

    /** Stores a batch that has no label or commit. */
    public Optional<OpenBatch> create(
            @Nullable String name, @Nullable IdempotencyKey key, Upload upload, Iterable<PlannedTask> tasks) {
        return create(name, Provenance.NONE, key, upload, tasks);
    }

    /**
     * Stores a batch with its files and tasks, all or nothing. Rejected tasks are finished from the start. Stores and
     * returns nothing if a batch has the key already.
     *
     * @throws IllegalArgumentException if the tasks are too large
     */
    public Optional<OpenBatch> create(
            @Nullable String name,
            Provenance provenance,
            @Nullable IdempotencyKey key,
            Upload upload,
            Iterable<PlannedTask> tasks) {
        long now = System.currentTimeMillis();
        String id = newId(now);
        String filesDigest = upload.digest();
        AtomicReference<OpenBatch> created = new AtomicReference<>();
        database.write(session -> {
            int rows = session.update(
                    """
                    INSERT INTO batches (id, name, directory, files_digest, created_at, idempotency_key, request_digest,
                        label, commit_id, rerun_of)
                    VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (idempotency_key) DO NOTHING""",
                    id,
                    name,
                    upload.directory(),
                    filesDigest,
                    now,
                    key == null ? null : key.key(),
                    key == null ? null : key.requestDigest(),
                    provenance.label(),
                    provenance.commit(),
                    provenance.rerunOf());
            if (rows == 0) {
                return;
            }
            for (Upload.Entry file : upload.entries()) {
                session.update(
                        "INSERT INTO contents VALUES (?, ?) ON CONFLICT DO NOTHING", file.digest(), file.content());
                session.update("INSERT INTO files VALUES (?, ?, ?)", id, file.name(), file.digest());
            }
            created.set(new OpenBatch(id, upload.directory(), filesDigest, false, 0, insertTasks(session, id, tasks)));
        });
        return Optional.ofNullable(created.get());
    }

    /** Ids sort by age, and the random end keeps those of different stores apart. */
    static String newId(long now) {
        return Long.toString(now, 36) + "-" + UUID.randomUUID().toString().substring(0, 6);
    }

    /** Writes the changes in one transaction. */
    public void apply(List<Change> changes) {
        Map<String, List<Change>> byBatch = changes.stream().collect(Collectors.groupingBy(Change::batch));
        database.write(session -> {
            for (Map.Entry<String, List<Change>> batch : byBatch.entrySet()) {
                apply(session, batch.getKey(), batch.getValue());
            }
        });
    }

    private static void apply(Session session, String batch, List<Change> changes) throws SQLException {
        List<Change.JobEnded> jobs = only(Change.JobEnded.class, changes);
        session.updateEach(
                "INSERT INTO jobs VALUES (?, ?, ?, ?)",
                jobs.stream()
                        .map(job ->
                                new Object[] {batch, job.sequence(), job.task(), LogStore.withoutLogs(job.record())})
                        .toList());
        LogStore.insert(session, jobs);
        List<Change.TaskEnded> tasks = only(Change.TaskEnded.class, changes);
        int[] rows = session.updateEach(
                "UPDATE tasks SET ending = ? WHERE batch = ? AND task = ? AND ending IS NULL",
                tasks.stream()
                        .map(task -> new Object[] {Json.text(task.end()), batch, task.task()})
                        .toList());
        Counts counts = IntStream.range(0, rows.length)
                .filter(index -> rows[index] == 1)
                .mapToObj(index -> tasks.get(index).counts())
                .reduce(Counts.ZERO, Counts::plus);
        if (!only(Change.Cancelled.class, changes).isEmpty()) {
            session.update("UPDATE batches SET cancelled = 1 WHERE id = ?", batch);
        }
        for (Change.Finished finished : only(Change.Finished.class, changes)) {
            if (finished.cancelled()) {
                counts = counts.plus(Counts.ofUnknown(session.update(
                        "UPDATE tasks SET ending = ? WHERE batch = ? AND ending IS NULL",
                        Json.text(TaskEnd.CANCELLED),
                        batch)));
            }
            session.update("UPDATE batches SET finished_at = ? WHERE id = ?", System.currentTimeMillis(), batch);
        }
        session.update(
                """
                UPDATE batches SET jobs = jobs + ?, holds = holds + ?, violated = violated + ?,
                    undecided = undecided + ?, errors = errors + ?, judged_right = judged_right + ?,
                    judged_wrong = judged_wrong + ?
                WHERE id = ?""",
                jobs.size(),
                counts.holds(),
                counts.violated(),
                counts.unknown(),
                counts.errors(),
                counts.right(),
                counts.wrong(),
                batch);
    }

    /** Returns how many of them are open. */
    static int insertTasks(Session session, String batch, Iterable<PlannedTask> tasks) throws SQLException {
        int number = 0;
        int errors = 0;
        long characters = 0;
        long sent = 0;
        Set<String> papers = new HashSet<>();
        List<@Nullable Object[]> chunk = new ArrayList<>();
        for (Iterator<PlannedTask> rest = tasks.iterator(); rest.hasNext(); ) {
            PlannedTask task = rest.next();
            String ending = task instanceof RejectedTask rejected ? Json.text(TaskEnd.refused(rejected.error())) : null;
            errors += ending == null ? 0 : 1;
            String definition = Json.text(task);
            characters += definition.length();
            if (definition.length() > MAX_TASK_CHARACTERS || characters > MAX_BATCH_CHARACTERS) {
                throw new IllegalArgumentException(
                        "names and settings can take 1 MB for a task and 1 GB for a batch, and task " + (number + 1)
                                + " passes that");
            }
            chunk.add(new @Nullable Object[] {batch, ++number, definition, ending, NameHashes.of(task.name())});
            String paper = task.tags().get("paper");
            if (paper != null && PAPER_ID.matcher(paper).matches() && papers.add(paper)) {
                session.update("INSERT INTO papers VALUES (?, ?)", paper, batch);
            }
            if (characters - sent >= CHUNK_CHARACTERS || !rest.hasNext()) {
                sent = characters;
                session.updateEach("INSERT INTO tasks VALUES (?, ?, ?, ?, ?)", chunk);
                chunk.clear();
            }
        }
        session.update("UPDATE batches SET tasks = ?, errors = ? WHERE id = ?", number, errors, batch);
        return number - errors;
    }

    private static <T extends Change> List<T> only(Class<T> kind, List<Change> changes) {
        return changes.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
