package dev.heddle.coordinator.store;

import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.TaskEnd;
import dev.heddle.worker.task.TaskResult;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A row of the table of tasks. */
record StoredTask(
        int number, PlannedTask definition, @Nullable TaskEnd ending) {
    static StoredTask read(ResultSet row) throws SQLException {
        String ending = row.getString("ending");
        return new StoredTask(
                row.getInt("task"),
                Json.read(row.getString("definition"), PlannedTask.class),
                ending == null ? null : Json.read(ending, TaskEnd.class));
    }

    Optional<TaskResult> result() {
        return Optional.ofNullable(ending).map(end -> TaskResult.of(number, definition, end));
    }
}
