package dev.heddle.coordinator.store;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.heddle.worker.job.JobLog;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A line of an exported batch. The file is JSON Lines in gzip, whose checksum shows any damage. It has one batch, then its
 * contents, files, tasks, jobs and logs. Users keep these files, so later releases must read every format.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = ArchiveLine.Batch.class, name = "batch"),
    @JsonSubTypes.Type(value = ArchiveLine.Content.class, name = "content"),
    @JsonSubTypes.Type(value = ArchiveLine.File.class, name = "file"),
    @JsonSubTypes.Type(value = ArchiveLine.Task.class, name = "task"),
    @JsonSubTypes.Type(value = ArchiveLine.Confirming.class, name = "confirming"),
    @JsonSubTypes.Type(value = ArchiveLine.Job.class, name = "job"),
    @JsonSubTypes.Type(value = ArchiveLine.Log.class, name = "log")
})
sealed interface ArchiveLine {
    int FORMAT = 1;

    /**
     * The first line. Times are milliseconds since 1970.
     *
     * @param papers those whose tables the batch feeds
     */
    record Batch(
            int format,
            String id,
            @Nullable String name,
            String directory,
            String filesDigest,
            long createdAt,
            long finishedAt,
            boolean cancelled,
            int files,
            int tasks,
            long jobs,
            @Nullable String label,
            @Nullable String commit,
            @Nullable String rerunOf,
            List<String> papers)
            implements ArchiveLine {
        /** Nothing for a batch that is missing or running. */
        static Optional<Batch> of(Database database, String id) {
            List<String> papers =
                    database
                            .query("SELECT paper FROM papers WHERE batch = ?", row -> row.getString("paper"), id)
                            .stream()
                            .sorted()
                            .toList();
            return database.first(
                    "SELECT *, (SELECT COUNT(*) FROM files WHERE batch = id) AS file_count FROM batches WHERE id = ? AND finished_at IS NOT NULL",
                    row -> new Batch(
                            FORMAT,
                            id,
                            row.getString("name"),
                            row.getString("directory"),
                            row.getString("files_digest"),
                            row.getLong("created_at"),
                            row.getLong("finished_at"),
                            row.getInt("cancelled") != 0,
                            row.getInt("file_count"),
                            row.getInt("tasks"),
                            row.getLong("jobs"),
                            row.getString("label"),
                            row.getString("commit_id"),
                            row.getString("rerun_of"),
                            papers),
                    id);
        }
    }

    /** What one or more files hold, with its SHA-256. */
    @SuppressWarnings("ArrayRecordComponent") // Only carried, never compared.
    record Content(String digest, byte[] base64) implements ArchiveLine {}

    record File(String name, String digest) implements ArchiveLine {}

    /** The definition and the ending are the JSON texts that the store has. */
    record Task(int task, String definition, String ending) implements ArchiveLine {}

    /** What a task of a confirming batch repeats. */
    record Confirming(int task, String comparison, boolean inBase, int original) implements ArchiveLine {}

    record Job(long sequence, int task, String record) implements ArchiveLine {}

    /** One of the logs of the job with this sequence number. */
    record Log(long sequence, int place, int job, JobLog log) implements ArchiveLine {}
}
