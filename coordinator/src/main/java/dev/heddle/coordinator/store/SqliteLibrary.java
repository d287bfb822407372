package dev.heddle.coordinator.store;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.sqlite.SQLiteJDBCLoader;

/** Loads SQLite's native library and deletes its copy at once. The driver would keep that until a clean exit. */
final class SqliteLibrary {
    private static final String FOLDER = "org.sqlite.tmpdir";

    private static boolean loaded;

    private SqliteLibrary() {}

    static synchronized void load() throws IOException {
        if (loaded) {
            return;
        }
        Path folder = Files.createTempDirectory(
                Path.of(System.getProperty(FOLDER, System.getProperty("java.io.tmpdir"))), "heddle-sqlite-");
        String chosen = System.setProperty(FOLDER, folder.toString());
        try {
            loaded = SQLiteJDBCLoader.initialize();
        } catch (Exception unloadable) {
            throw new IOException(
                    "SQLite's native library cannot be loaded from " + folder.getParent() + ": "
                            + unloadable.getMessage(),
                    unloadable);
        } finally {
            System.setProperty(FOLDER, Objects.requireNonNullElse(chosen, System.getProperty("java.io.tmpdir")));
            MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
        }
    }
}
