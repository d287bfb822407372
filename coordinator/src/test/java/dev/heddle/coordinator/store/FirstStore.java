package dev.heddle.coordinator.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.worker.job.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.flywaydb.core.Flyway;

/** A store of schema V1 as commit f8fc76b wrote it, and what that commit's API answered about it. Never regenerate. */
final class FirstStore {
    static final String DONE = "mxvdynbs-8f3bcf";
    static final String UNFINISHED = "mxvdyqls-383119";
    private static final int V1_CHECKSUM = -975470974;

    record Answer(String path, JsonNode body) {}

    private record Row(String table, JsonNode row) {}

    private FirstStore() {}

    static List<Answer> answers() throws IOException {
        return lines("answers.jsonl", Answer.class);
    }

    /** From version 2 on, the store is migrated to that version, and gets rows for what came with it. */
    static void writeTo(StoreAddress address, int version) throws IOException, SQLException {
        try (Backend backend = address instanceof StoreAddress.Folder folder
                        ? SqliteBackend.open(folder.path())
                        : PostgresBackend.of((StoreAddress.Postgres) address, Duration.ofMinutes(1));
                Session session = new Session(backend.source().getConnection())) {
            Flyway flyway = flyway(backend, 1);
            flyway.migrate();
            assertThat(flyway.info().current().getChecksum()).isEqualTo(V1_CHECKSUM);
            for (Row row : lines("rows.jsonl", Row.class)) {
                List<String> columns =
                        row.row().propertyStream().map(Map.Entry::getKey).toList();
                session.update(
                        "INSERT INTO " + row.table() + " (" + String.join(", ", columns) + ") VALUES ("
                                + String.join(", ", Collections.nCopies(columns.size(), "?")) + ")",
                        columns.stream()
                                .map(column -> value(column, row.row().get(column)))
                                .toArray());
            }
            flyway(backend, version).migrate();
            if (version >= 2) {
                session.update("UPDATE batches SET label = 'old' WHERE id = ?", DONE);
                session.update("INSERT INTO papers VALUES ('mat', ?)", DONE);
            }
            if (version >= 4) {
                session.update("INSERT INTO confirming_tasks VALUES (?, 1, 'two sides', 1, 3)", DONE);
            }
        }
    }

    private static Flyway flyway(Backend backend, int version) {
        return Flyway.configure()
                .dataSource(backend.source())
                .loggers("slf4j")
                .locations("classpath:dev/heddle/coordinator/store/migration")
                .javaMigrations(new NameHashes())
                .target(String.valueOf(version))
                .load();
    }

    private static Object value(String column, JsonNode value) {
        if (column.equals("content")) {
            return Base64.getDecoder().decode(value.asText());
        }
        return value.isNumber() ? value.numberValue() : value.textValue();
    }

    private static <T> List<T> lines(String file, Class<T> type) throws IOException {
        try (InputStream stream = FirstStore.class.getResourceAsStream("v1/" + file)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> Json.read(line, type))
                    .toList();
        }
    }
}
