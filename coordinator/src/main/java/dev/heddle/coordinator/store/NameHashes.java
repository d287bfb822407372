package dev.heddle.coordinator.store;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.worker.job.Json;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.migration.Context;
import org.flywaydb.core.api.migration.JavaMigration;
import org.jspecify.annotations.Nullable;

/** The hashes by which tasks are found by name, and the migration that gives them to tasks stored without one. */
final class NameHashes implements JavaMigration {
    /** Stores keep these. Java specifies the function, and readers tell apart names with one hash. */
    static int of(String name) {
        return name.hashCode();
    }

    @Override
    public void migrate(Context context) throws SQLException {
        try (PreparedStatement select = context.getConnection()
                        .prepareStatement(
                                "SELECT batch, task, definition FROM tasks WHERE (batch, task) > (?, ?) ORDER BY batch, task LIMIT 500");
                PreparedStatement update = context.getConnection()
                        .prepareStatement("UPDATE tasks SET name_hash = ? WHERE batch = ? AND task = ?")) {
            select.setString(1, "");
            select.setInt(2, 0);
            do {
                String batch = "";
                int task = 0;
                try (ResultSet rows = select.executeQuery()) {
                    while (rows.next()) {
                        batch = rows.getString("batch");
                        task = rows.getInt("task");
                        update.setInt(
                                1,
                                of(Json.read(rows.getString("definition"), JsonNode.class)
                                        .path("name")
                                        .asText()));
                        update.setString(2, batch);
                        update.setInt(3, task);
                        update.addBatch();
                    }
                }
                select.setString(1, batch);
                select.setInt(2, task);
            } while (update.executeBatch().length > 0);
        }
    }

    @Override
    public MigrationVersion getVersion() {
        return MigrationVersion.fromVersion("3");
    }

    @Override
    public String getDescription() {
        return "name hashes";
    }

    @Override
    public @Nullable Integer getChecksum() {
        return null;
    }

    @Override
    public boolean canExecuteInTransaction() {
        return true;
    }
}
