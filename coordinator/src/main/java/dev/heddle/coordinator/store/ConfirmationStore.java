package dev.heddle.coordinator.store;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.Upload;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.Task;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Keeps the batches that run a comparison's inconclusive tasks again, and what each of their tasks repeats. */
public final class ConfirmationStore {
    /** A task's number in the base or in the candidate. */
    public record Original(boolean inBase, int task) {}

    public record Entry(Task task, Original original) {}

    /** A batch's upload. */
    public record Tree(String batch, String directory, String digest) {}

    /** The files of a confirming batch. Two uploads that differ each get a folder in it. */
    public record Files(Tree base, Tree candidate) {
        private static final String BASE = "base/";
        private static final String CANDIDATE = "candidate/";

        public String ofBase(String path) {
            return shared() ? path : BASE + Upload.nameOf(base.directory(), path);
        }

        public String ofCandidate(String path) {
            return shared() ? path : CANDIDATE + Upload.nameOf(candidate.directory(), path);
        }

        private boolean shared() {
            return base.digest().equals(candidate.digest());
        }

        private Tree as(String batch) {
            return shared()
                    ? new Tree(batch, candidate.directory(), candidate.digest())
                    : new Tree(batch, ".", Json.digest(List.of(base.digest(), candidate.digest())));
        }
    }

    private static final String BATCHES =
            "SELECT id FROM batches WHERE id IN (SELECT batch FROM confirming_tasks WHERE comparison = ?)";
    private static final String COPY_FILES = "INSERT INTO files SELECT ?, ? || name, digest FROM files WHERE batch = ?";

    private final Database database;

    public ConfirmationStore(Database database) {
        this.database = database;
    }

    /** The comparison's confirming batches that have ended, the oldest first. */
    public List<String> done(String comparison) {
        return database.query(
                BATCHES + " AND finished_at IS NOT NULL ORDER BY id", row -> row.getString("id"), comparison);
    }

    public Optional<String> running(String comparison) {
        return database.first(BATCHES + " AND finished_at IS NULL", row -> row.getString("id"), comparison);
    }

    /** By the numbers of the confirming batch's tasks. */
    public Map<Integer, Original> originals(String batch) {
        return database
                .query(
                        "SELECT task, in_base, original FROM confirming_tasks WHERE batch = ?",
                        row -> Map.entry(
                                row.getInt("task"), new Original(row.getInt("in_base") != 0, row.getInt("original"))),
                        batch)
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Takes a task that was not rejected. */
    public Task task(String batch, int number) {
        return (Task) new InputReader(database).definition(batch, number).orElseThrow();
    }

    public Files files(String base, String candidate) {
        return new Files(tree(base), tree(candidate));
    }

    /** The new batch gets the candidate's label and commit. */
    public OpenBatch create(String comparison, String name, BatchStatus candidate, Files files, List<Entry> entries) {
        long now = System.currentTimeMillis();
        String id = BatchWriter.newId(now);
        Tree tree = files.as(id);
        database.write(session -> {
            session.update("""
                    INSERT INTO batches (id, name, directory, files_digest, created_at, label, commit_id)
                    VALUES (?, ?, ?, ?, ?, ?, ?)""", id, name, tree.directory(), tree.digest(), now, candidate.label(), candidate.commit());
            session.update(
                    COPY_FILES,
                    id,
                    files.shared() ? "" : Files.CANDIDATE,
                    files.candidate().batch());
            if (!files.shared()) {
                session.update(COPY_FILES, id, Files.BASE, files.base().batch());
            }
            BatchWriter.insertTasks(
                    session, id, entries.stream().<PlannedTask>map(Entry::task).toList());
            session.updateEach(
                    "INSERT INTO confirming_tasks VALUES (?, ?, ?, ?, ?)",
                    IntStream.range(0, entries.size())
                            .mapToObj(index -> row(
                                    id,
                                    index + 1,
                                    comparison,
                                    entries.get(index).original()))
                            .toList());
        });
        return new OpenBatch(id, tree.directory(), tree.digest(), false, 0, entries.size());
    }

    private static @Nullable Object[] row(String batch, int task, String comparison, Original original) {
        return new @Nullable Object[] {batch, task, comparison, original.inBase() ? 1 : 0, original.task()};
    }

    private Tree tree(String batch) {
        return database.first(
                        "SELECT directory, files_digest FROM batches WHERE id = ?",
                        row -> new Tree(batch, row.getString("directory"), row.getString("files_digest")),
                        batch)
                .orElseThrow();
    }
}
