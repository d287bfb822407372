package dev.heddle.coordinator.store;

import dev.heddle.coordinator.batch.Page;
import dev.heddle.coordinator.batch.Upload;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.PlannedTask;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Reads what batches were submitted with: their files and the definitions of their tasks. */
public final class InputReader {
    public record Definition(int task, PlannedTask definition) {}

    private static final String DEFINITIONS = "SELECT task, definition FROM tasks WHERE batch = ?";

    private final Database database;

    public InputReader(Database database) {
        this.database = database;
    }

    /** The folder of the upload from which the tasks' relative names are looked up. */
    public Optional<String> directory(String batch) {
        return database.first("SELECT directory FROM batches WHERE id = ?", row -> row.getString("directory"), batch);
    }

    /** The names in the upload, sorted. */
    public List<String> fileNames(String batch) {
        return database.query("SELECT name FROM files WHERE batch = ?", row -> row.getString("name"), batch).stream()
                .sorted()
                .toList();
    }

    /** Up to {@code limit} of the upload's C headers, sorted, by names that {@link #source} takes. */
    public List<String> headers(String batch, int limit) {
        String directory = directory(batch).orElse(".");
        String inside = directory.equals(".") ? "" : directory + "/";
        return database
                .query(
                        "SELECT name FROM files WHERE batch = ? AND (name LIKE '%.h' OR name LIKE '%.inc' OR name LIKE '%.def') ORDER BY name LIMIT ?",
                        row -> row.getString("name"), batch, limit)
                .stream()
                .map(name -> name.startsWith(inside) ? name.substring(inside.length()) : "/" + name)
                .sorted()
                .toList();
    }

    /** A file by its name in the upload. */
    public Optional<byte[]> file(String batch, String name) {
        return database.first(
                "SELECT content FROM files JOIN contents USING (digest) WHERE batch = ? AND name = ?",
                row -> Objects.requireNonNullElse(row.getBytes("content"), new byte[0]),
                batch,
                name);
    }

    /** A file by the name that a task or a trace has for it. */
    public Optional<byte[]> source(String batch, String path) {
        return directory(batch).flatMap(directory -> file(batch, Upload.nameOf(directory, path)));
    }

    public Page<Definition> definitions(String batch, long after, int limit) {
        return Page.of(
                database.query(
                        DEFINITIONS + " AND task > ? ORDER BY task LIMIT ?",
                        InputReader::read,
                        batch,
                        after,
                        limit + 1),
                limit,
                Definition::task);
    }

    public Optional<PlannedTask> definition(String batch, long task) {
        return database.first(DEFINITIONS + " AND task = ?", InputReader::read, batch, task)
                .map(Definition::definition);
    }

    private static Definition read(ResultSet row) throws SQLException {
        return new Definition(row.getInt("task"), Json.read(row.getString("definition"), PlannedTask.class));
    }
}
