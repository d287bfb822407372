package dev.heddle.coordinator.store;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where the store is. Its text is fit for users, and holds no password. */
public sealed interface StoreAddress {
    /** An SQLite store in a folder, for one process. */
    record Folder(Path path) implements StoreAddress {
        @Override
        public String toString() {
            return path.toString();
        }
    }

    /** A PostgreSQL database, which one coordinator uses while others can stand by. */
    record Postgres(String url, @Nullable String password) implements StoreAddress {
        /** Throws {@link IllegalArgumentException} for an address of another kind. */
        public Postgres {
            if (!url.startsWith("jdbc:postgresql://")
                    || url.replaceFirst("\\?.*", "").contains("@")
                    || org.postgresql.Driver.parseURL(url, null) == null) {
                throw new IllegalArgumentException(
                        "a store's address has the form jdbc:postgresql://HOST:PORT/DATABASE?user=NAME");
            }
        }

        @Override
        public String toString() {
            return url.replaceFirst("\\?.*", "");
        }
    }
}
