package dev.heddle.coordinator.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** Connections to a migrated database: one writer at a time, and any number of readers beside it. */
public final class Database implements AutoCloseable {
    interface Transaction {
        void run(Session session) throws SQLException;
    }

    private final DataSource source;
    private final FileChannel ownership;
    private final Session writer;
    private final BlockingQueue<Session> idleReaders = new LinkedBlockingQueue<>();

    private Database(DataSource source, FileChannel ownership) throws SQLException {
        this.source = source;
        this.ownership = ownership;
        Flyway.configure()
                .dataSource(source)
                .loggers("slf4j")
                .locations("classpath:dev/heddle/coordinator/store/migration")
                .ignoreMigrationPatterns(new String[0])
                .load()
                .migrate();
        this.writer = new Session(source.getConnection());
        writer.connection().setAutoCommit(false);
    }

    /** Opens or creates the SQLite store in a folder, for this process alone. */
    public static Database open(Path folder) throws IOException {
        FileChannel ownership = claim(folder);
        SQLiteConfig config = new SQLiteConfig();
        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        config.setSynchronous(SQLiteConfig.SynchronousMode.NORMAL);
        config.setBusyTimeout(30_000);
        config.setGetGeneratedKeys(false);
        config.enforceForeignKeys(true);
        SQLiteDataSource source = new SQLiteDataSource(config);
        source.setUrl("jdbc:sqlite:" + file(folder).toUri());
        try {
            return new Database(source, ownership);
        } catch (SQLException | FlywayException failure) {
            ownership.close();
            throw new IOException("cannot open the store in " + folder + ": " + failure.getMessage(), failure);
        }
    }

    public static boolean existsIn(Path folder) {
        return Files.exists(file(folder));
    }

    private static Path file(Path folder) {
        return folder.resolve("heddle.db");
    }

    private static FileChannel claim(Path folder) throws IOException {
        FileChannel channel;
        try {
            Files.createDirectories(folder);
            channel = FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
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

    synchronized void write(Transaction transaction) {
        try {
            try {
                transaction.run(writer);
                writer.connection().commit();
            } catch (SQLException | RuntimeException | Error failure) {
                writer.connection().rollback();
                throw failure;
            }
        } catch (SQLException failure) {
            throw new StoreException(failure);
        }
    }

    <T> List<T> query(String sql, Session.RowReader<T> reader, Object... values) {
        try {
            Session idle = idleReaders.poll();
            Session session = idle == null ? new Session(source.getConnection()) : idle;
            try {
                return session.query(sql, reader, values);
            } finally {
                idleReaders.add(session);
            }
        } catch (SQLException failure) {
            throw new StoreException(failure);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        try (ownership;
                writer) {
            for (Session reader : idleReaders) {
                reader.close();
            }
        } catch (SQLException failure) {
            throw new IOException(failure);
        }
    }
}
