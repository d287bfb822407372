package dev.heddle.coordinator.store;

import dev.heddle.coordinator.batch.Baselines;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/** Keeps the one baseline of each kind. */
public final class BaselineStore {
    private final Database database;

    public BaselineStore(Database database) {
        this.database = database;
    }

    public Baselines current() {
        return new Baselines(
                id(Baselines.Kind.BATCH)
                        .flatMap(new BatchReader(database)::status)
                        .orElse(null),
                id(Baselines.Kind.JMH).flatMap(new JmhStore(database)::run).orElse(null));
    }

    public Optional<String> id(Baselines.Kind kind) {
        return database.first("SELECT id FROM baselines WHERE kind = ?", row -> row.getString("id"), stored(kind));
    }

    /** Takes the id of a stored batch or JMH run. */
    public void name(String id) {
        database.write(session -> session.update(
                "INSERT INTO baselines VALUES (?, ?) ON CONFLICT (kind) DO UPDATE SET id = excluded.id",
                stored(Baselines.Kind.of(id)),
                id));
    }

    public void clear(Baselines.Kind kind) {
        database.write(session -> session.update("DELETE FROM baselines WHERE kind = ?", stored(kind)));
    }

    /** Clears the baseline only if it is this one, and says whether it was. */
    public boolean clear(String id) {
        AtomicBoolean cleared = new AtomicBoolean();
        database.write(session -> cleared.set(session.update("DELETE FROM baselines WHERE id = ?", id) > 0));
        return cleared.get();
    }

    private static String stored(Baselines.Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }
}
