package dev.heddle.coordinator.store;

import dev.heddle.worker.job.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.zip.GZIPOutputStream;

/** Writes a batch as one file, with a page of its rows in memory at a time. */
public final class BatchExporter {
    private static final int ROWS_AT_ONCE = 200;

    private final Database database;

    public BatchExporter(Database database) {
        this.database = database;
    }

    /** False if the batch is not there and done from the first row to the last. What was written is then of no use. */
    public boolean export(String id, OutputStream target) throws IOException {
        Optional<ArchiveLine.Batch> batch = ArchiveLine.Batch.of(database, id);
        if (batch.isEmpty()) {
            return false;
        }
        GZIPOutputStream out = new GZIPOutputStream(target, 1 << 16);
        write(out, List.of(batch.get()));
        List<ArchiveLine.File> files = database
                .query(
                        "SELECT name, digest FROM files WHERE batch = ?",
                        row -> new ArchiveLine.File(row.getString("name"), row.getString("digest")),
                        id)
                .stream()
                .sorted(Comparator.comparing(ArchiveLine.File::name))
                .toList();
        for (String digest :
                files.stream().map(ArchiveLine.File::digest).distinct().toList()) {
            write(
                    out,
                    database.query(
                            "SELECT content FROM contents WHERE digest = ?",
                            row -> new ArchiveLine.Content(
                                    digest, Objects.requireNonNullElse(row.getBytes("content"), new byte[0])),
                            digest));
        }
        write(out, files);
        write(
                out,
                rows(
                        id,
                        "SELECT task, definition, ending FROM tasks WHERE batch = ? AND task > ? ORDER BY task",
                        row -> new ArchiveLine.Task(
                                row.getInt("task"), row.getString("definition"), row.getString("ending")),
                        ArchiveLine.Task::task));
        write(
                out,
                rows(
                        id,
                        "SELECT * FROM confirming_tasks WHERE batch = ? AND task > ? ORDER BY task",
                        row -> new ArchiveLine.Confirming(
                                row.getInt("task"),
                                row.getString("comparison"),
                                row.getInt("in_base") != 0,
                                row.getInt("original")),
                        ArchiveLine.Confirming::task));
        write(
                out,
                rows(
                        id,
                        "SELECT sequence, task, record FROM jobs WHERE batch = ? AND sequence > ? ORDER BY sequence",
                        row -> new ArchiveLine.Job(
                                row.getLong("sequence"), row.getInt("task"), row.getString("record")),
                        ArchiveLine.Job::sequence));
        // One job's logs can take megabytes, so they are read a job at a time.
        for (long sequence : rows(
                id,
                "SELECT DISTINCT sequence FROM logs WHERE batch = ? AND sequence > ? ORDER BY sequence",
                row -> row.getLong(1),
                Long::longValue)) {
            write(
                    out,
                    database.query(
                            "SELECT * FROM logs WHERE batch = ? AND sequence = ? ORDER BY place",
                            row -> new ArchiveLine.Log(
                                    sequence, row.getInt("place"), row.getInt("job"), LogStore.read(row)),
                            id,
                            sequence));
        }
        out.finish();
        return ArchiveLine.Batch.of(database, id).isPresent();
    }

    private <T> Rows<T> rows(String batch, String sql, Session.RowReader<T> reader, ToLongFunction<T> number) {
        return new Rows<>(after -> database.query(sql + " LIMIT ?", reader, batch, after, ROWS_AT_ONCE), number);
    }

    private static void write(OutputStream out, Iterable<? extends ArchiveLine> lines) throws IOException {
        for (ArchiveLine line : lines) {
            out.write(Json.bytes(line));
            out.write('\n');
        }
    }
}
