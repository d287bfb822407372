package dev.heddle.coordinator.store;

import dev.heddle.coordinator.batch.Counts;
import dev.heddle.coordinator.batch.JmhRun;
import dev.heddle.coordinator.batch.Provenance;
import dev.heddle.coordinator.batch.Upload;
import dev.heddle.worker.job.JobLog;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.JobRecord;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.TaskEnd;
import dev.heddle.worker.task.TaskResult;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Checks the lines of one exported batch and inserts their rows. Nothing gets in that the store's readers would fail on. */
final class ArchiveInserter {
    private static final Pattern ID = Pattern.compile("[0-9a-z]{1,13}-[0-9a-f]{6}");
    private static final int CHUNK_CHARACTERS = 1 << 18;

    /** Well above what a worker keeps, and small enough to be served from memory. */
    private static final int MAX_LOG_BYTES = 16 << 20;

    private final Session session;
    private final ArchiveLine.Batch batch;
    private final ArchiveReader lines;
    private final Set<String> digests = new HashSet<>();
    private final Set<String> names = new HashSet<>();
    private final List<@Nullable Object[]> chunk = new ArrayList<>();
    private String chunkSql = "";
    private long chunkCharacters;
    private int tasks;
    private int lastConfirming;
    private long jobs;
    private long lastSequence;
    private long lastLogged;
    private int lastPlace;
    private Counts counts = Counts.ZERO;

    ArchiveInserter(Session session, ArchiveLine.Batch batch, ArchiveReader lines) {
        this.session = session;
        this.batch = batch;
        this.lines = lines;
    }

    /** False if a batch has its id already. */
    boolean insert() throws SQLException {
        checked(this::checkBatch);
        int rows = session.update(
                """
                INSERT INTO batches (id, name, directory, files_digest, created_at, finished_at, cancelled, tasks, jobs, label,
                    commit_id, rerun_of)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO NOTHING""",
                batch.id(),
                batch.name(),
                batch.directory(),
                batch.filesDigest(),
                batch.createdAt(),
                batch.finishedAt(),
                batch.cancelled() ? 1 : 0,
                batch.tasks(),
                batch.jobs(),
                batch.label(),
                batch.commit(),
                batch.rerunOf());
        if (rows == 0) {
            return false;
        }
        for (String paper : Set.copyOf(batch.papers())) {
            add("INSERT INTO papers VALUES (?, ?)", paper, batch.id());
        }
        for (Optional<ArchiveLine> next = lines.next(); next.isPresent(); next = lines.next()) {
            ArchiveLine line = next.get();
            checked(() -> insert(line));
        }
        flush();
        if (names.size() != batch.files() || tasks != batch.tasks() || jobs != batch.jobs()) {
            throw lines.damaged("it does not have as many files, tasks and jobs as its first line says");
        }
        session.update(
                "UPDATE batches SET holds = ?, violated = ?, undecided = ?, errors = ?, judged_right = ?, judged_wrong = ? WHERE id = ?",
                counts.holds(),
                counts.violated(),
                counts.unknown(),
                counts.errors(),
                counts.right(),
                counts.wrong(),
                batch.id());
        return true;
    }

    private interface Step {
        void run() throws SQLException;
    }

    /** The records do not check themselves, so a missing field shows only where it is used. */
    private void checked(Step step) throws SQLException {
        try {
            step.run();
        } catch (IllegalArgumentException refused) {
            throw lines.damaged(refused.getMessage());
        } catch (NullPointerException | ClassCastException misfit) {
            throw lines.damaged("a field is missing, or does not fit the others");
        }
    }

    private void checkBatch() {
        require(ID.matcher(batch.id()).matches() && !JmhRun.isId(batch.id()), "the id is not a batch's");
        require(batch.tasks() > 0, "the batch has no task");
        Provenance.check(batch.label(), batch.commit(), batch.rerunOf());
        Upload.checked(batch.directory());
        require(!(batch.name() + Objects.requireNonNull(batch.filesDigest())).contains("\0"), "a text has a NUL");
        require(batch.papers().stream().allMatch(BatchWriter.PAPER_ID.asMatchPredicate()), "a paper has no valid id");
    }

    private void insert(ArchiveLine line) throws SQLException {
        if (line instanceof ArchiveLine.Content content) {
            require(Upload.digest(content.base64()).equals(content.digest()), "a content does not have its digest");
            digests.add(content.digest());
            session.update(
                    "INSERT INTO contents VALUES (?, ?) ON CONFLICT DO NOTHING", content.digest(), content.base64());
        } else if (line instanceof ArchiveLine.File file) {
            require(
                    Upload.checked(file.name()).equals(file.name()) && names.add(file.name()),
                    "a file's name is not plain, or comes twice");
            require(digests.contains(file.digest()), "a file has no content");
            add("INSERT INTO files VALUES (?, ?, ?)", batch.id(), file.name(), file.digest());
        } else if (line instanceof ArchiveLine.Task task) {
            require(task.task() == ++tasks, "a task is out of order");
            PlannedTask definition = Json.read(task.definition(), PlannedTask.class);
            TaskResult result = TaskResult.of(task.task(), definition, Json.read(task.ending(), TaskEnd.class));
            counts = counts.plus(Counts.of(result));
            add(
                    "INSERT INTO tasks VALUES (?, ?, ?, ?, ?)",
                    batch.id(),
                    task.task(),
                    task.definition(),
                    task.ending(),
                    NameHashes.of(definition.name()));
        } else if (line instanceof ArchiveLine.Confirming confirming) {
            require(
                    confirming.task() > lastConfirming && confirming.task() <= tasks,
                    "a confirming task is out of order");
            require(!confirming.comparison().contains("\0"), "a text has a NUL");
            lastConfirming = confirming.task();
            add(
                    "INSERT INTO confirming_tasks VALUES (?, ?, ?, ?, ?)",
                    batch.id(),
                    confirming.task(),
                    confirming.comparison(),
                    confirming.inBase() ? 1 : 0,
                    confirming.original());
        } else if (line instanceof ArchiveLine.Job job) {
            require(job.sequence() > lastSequence && job.task() > 0 && job.task() <= tasks, "a job is out of order");
            JobRecord record = Json.read(job.record(), JobRecord.class);
            require(record.report().answer() != null && record.report().usage() != null, "a job has no answer");
            lastSequence = job.sequence();
            jobs++;
            add("INSERT INTO jobs VALUES (?, ?, ?, ?)", batch.id(), job.sequence(), job.task(), job.record());
        } else if (line instanceof ArchiveLine.Log log) {
            require(
                    log.sequence() <= lastSequence
                            && (log.sequence() == lastLogged ? log.place() > lastPlace : log.sequence() > lastLogged),
                    "a log is out of order");
            require(isWhole(log.log()), "a log cannot be unpacked, or has over " + (MAX_LOG_BYTES >> 20) + " MB");
            lastLogged = log.sequence();
            lastPlace = log.place();
            add(LogStore.INSERT, LogStore.row(batch.id(), log.sequence(), log.place(), log.job(), log.log()));
        } else {
            throw new IllegalArgumentException("it has a second batch");
        }
    }

    private static boolean isWhole(JobLog log) {
        try (InputStream content = new GZIPInputStream(new ByteArrayInputStream(log.gzip()))) {
            return content.skip(MAX_LOG_BYTES) < MAX_LOG_BYTES;
        } catch (IOException damaged) {
            return false;
        }
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    /** Neighbouring rows of one table go to the server together. */
    private void add(String sql, @Nullable Object... values) throws SQLException {
        if (!sql.equals(chunkSql) || chunkCharacters >= CHUNK_CHARACTERS) {
            flush();
            chunkSql = sql;
        }
        chunk.add(values);
        for (Object value : values) {
            chunkCharacters +=
                    value instanceof String text ? text.length() : value instanceof byte[] bytes ? bytes.length : 0;
        }
    }

    private void flush() throws SQLException {
        session.updateEach(chunkSql, chunk);
        chunk.clear();
        chunkCharacters = 0;
    }
}
