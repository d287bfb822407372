package dev.heddle.coordinator.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.sql.Statement;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** A file in a folder that this process has locked. */
record SqliteBackend(SQLiteDataSource source, FileChannel lock) implements Backend {
    private static final int INCREMENTAL = 2;
    private static final String LOCK = "lock";

    static SqliteBackend open(Path folder) throws IOException {
        SqliteLibrary.load();
        FileChannel lock = claim(folder);
        SQLiteConfig config = new SQLiteConfig();
        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.setBusyTimeout(30_000);
        config.setGetGeneratedKeys(false);
        config.enforceForeignKeys(true);
        SQLiteDataSource source = new SQLiteDataSource(config);
        source.setUrl("jdbc:sqlite:" + file(folder).toUri());
        return new SqliteBackend(source, lock);
    }

    static Path file(Path folder) {
        return folder.resolve("heddle.db");
    }

    @Override
    public boolean tryToOwn(Session writer) {
        return lock.isOpen();
    }

    /** The first time, SQLite has to rewrite the file. From then on it can drop free pages without that. */
    @Override
    public void reclaimSpace(Session writer) throws SQLException {
        boolean incremental =
                writer.query("PRAGMA auto_vacuum", row -> row.getInt(1)).get(0) == INCREMENTAL;
        try (Statement statement = writer.connection().createStatement()) {
            if (incremental) {
                statement.executeUpdate("PRAGMA incremental_vacuum");
            } else {
                statement.executeUpdate("PRAGMA auto_vacuum = " + INCREMENTAL);
                statement.executeUpdate("VACUUM");
            }
            statement.execute("PRAGMA wal_checkpoint(TRUNCATE)");
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    static boolean isClaimed(Path folder) throws IOException {
        try (FileChannel channel = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE)) {
            return channel.tryLock() == null;
        }
    }

    private static FileChannel claim(Path folder) throws IOException {
        FileChannel channel;
        try {
            Files.createDirectories(folder);
            channel = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException failure) {
            throw new IOException(
                    "cannot keep a store in " + folder + ": it is not a folder that can be written", failure);
        }
        boolean owned;
        try {
            owned = channel.tryLock() != null;
        } catch (OverlappingFileLockException inThisProcess) {
            owned = false;
        }
        if (!owned) {
            channel.close();
            throw new IOException("another Heddle is using the store in " + folder + "; reach it with --server");
        }
        return channel;
    }
}
