package dev.heddle.coordinator.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Logger;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/** Connections to a migrated database: one writer at a time, and any number of readers beside it. */
public final class Database implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Database.class.getName());
    private static final long STANDBY_LOOK_MILLIS = 250;
    private static final int SIGNS_OF_LIFE_A_LEASE = 8;

    interface Transaction {
        void run(Session session) throws SQLException;
    }

    /** What a coordinator does when it finds that it has to wait for another one. */
    public interface Standby {
        void begin() throws IOException;
    }

    private final Backend backend;
    private final Session writer;
    private final BlockingQueue<Session> idleReaders = new LinkedBlockingQueue<>();
    private final CompletableFuture<Throwable> lost = new CompletableFuture<>();
    private final ScheduledExecutorService keeper = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "store-keeper");
        thread.setDaemon(true);
        return thread;
    });
    private volatile boolean closed;

    private Database(Backend backend) throws SQLException {
        this.backend = backend;
        this.writer = new Session(backend.source().getConnection());
    }

    /**
     * Opens or creates a store, as its only writer. On PostgreSQL it waits while another coordinator has it, also through a
     * restart of the server, and keeps it until it is closed or has been silent for {@code lease}.
     */
    public static Database open(StoreAddress address, Duration lease, Standby standby)
            throws IOException, InterruptedException {
        AtomicBoolean waits = new AtomicBoolean();
        try {
            return openOnce(address, lease, () -> {
                waits.set(true);
                standby.begin();
            });
        } catch (IOException failure) {
            // A server that has never answered is more likely to be misspelt than down.
            if (!waits.get() || !StoreException.isOutage(failure)) {
                throw failure;
            }
            LOG.warning(() -> "waiting for the store to come back: " + failure.getMessage());
            return reopen(address, lease, () -> {});
        }
    }

    /** The same for a store that has been reached before. It waits as long as its server is down. */
    public static Database reopen(StoreAddress address, Duration lease, Standby standby)
            throws IOException, InterruptedException {
        while (true) {
            try {
                return openOnce(address, lease, standby);
            } catch (IOException failure) {
                if (!StoreException.isOutage(failure)) {
                    throw failure;
                }
                Thread.sleep(STANDBY_LOOK_MILLIS);
            }
        }
    }

    private static Database openOnce(StoreAddress address, Duration lease, Standby standby)
            throws IOException, InterruptedException {
        Backend backend = address instanceof StoreAddress.Folder folder
                ? SqliteBackend.open(folder.path())
                : PostgresBackend.of((StoreAddress.Postgres) address, lease);
        Database database = null;
        boolean ready = false;
        try {
            database = new Database(backend);
            database.own(lease, standby);
            database.migrate();
            ready = true;
            return database;
        } catch (SQLException | FlywayException failure) {
            throw new IOException("cannot open the store in " + address + ": " + failure.getMessage(), failure);
        } finally {
            if (!ready && database != null) {
                database.close();
            } else if (!ready) {
                backend.close();
            }
        }
    }

    public static boolean existsIn(Path folder) {
        return Files.exists(SqliteBackend.file(folder));
    }

    /** Whether the folder has a store that no other process has open. This process must not have it open. */
    public static boolean isUnusedIn(Path folder) throws IOException {
        return existsIn(folder) && !SqliteBackend.isClaimed(folder);
    }

    /** Completes when the writer's connection is gone, and with it the right to write. */
    public CompletableFuture<Throwable> lost() {
        return lost;
    }

    private void own(Duration lease, Standby standby) throws SQLException, IOException, InterruptedException {
        if (!backend.tryToOwn(writer)) {
            standby.begin();
            while (!backend.tryToOwn(writer)) {
                Thread.sleep(STANDBY_LOOK_MILLIS);
            }
        }
        writer.connection().setAutoCommit(false);
        long pause = lease.toMillis() / SIGNS_OF_LIFE_A_LEASE;
        Future<?> unused = keeper.scheduleWithFixedDelay(this::showLife, pause, pause, TimeUnit.MILLISECONDS);
    }

    private void migrate() {
        Flyway.configure()
                .dataSource(backend.source())
                .loggers("slf4j")
                .locations("classpath:dev/heddle/coordinator/store/migration")
                .javaMigrations(new NameHashes())
                .ignoreMigrationPatterns(new String[0])
                .load()
                .migrate();
    }

    private synchronized void showLife() {
        try {
            if (!closed) {
                write(session -> session.query("SELECT 1", row -> row.getInt(1)));
            }
        } catch (StoreException failure) {
            lost.complete(failure);
        }
    }

    /** The changes are on disk when it returns. */
    synchronized void write(Transaction transaction) {
        try {
            try {
                transaction.run(writer);
                writer.connection().commit();
            } catch (SQLException | RuntimeException | Error failure) {
                writer.rollBack(failure);
                throw failure;
            }
        } catch (SQLException failure) {
            throw new StoreException(failure);
        }
    }

    /** A failure loses nothing, since later rows use the free space too. */
    synchronized void reclaimSpace() {
        try {
            writer.connection().setAutoCommit(true);
            try {
                backend.reclaimSpace(writer);
            } finally {
                writer.connection().setAutoCommit(false);
            }
        } catch (SQLException failure) {
            LOG.warning(() -> "the store has kept the space of deleted rows: " + failure.getMessage());
        }
    }

    <T> Optional<T> first(String sql, Session.RowReader<T> reader, Object... values) {
        return query(sql, reader, values).stream().findFirst();
    }

    <T> List<T> query(String sql, Session.RowReader<T> reader, Object... values) {
        // No stored text has a NUL, and PostgreSQL refuses even to compare with one.
        if (Arrays.stream(values).anyMatch(value -> value instanceof String text && text.indexOf(0) >= 0)) {
            return List.of();
        }
        try {
            while (true) {
                Session idle = idleReaders.poll();
                Session session = idle == null ? new Session(backend.source().getConnection()) : idle;
                try {
                    return session.query(sql, reader, values);
                } catch (SQLException failure) {
                    session.close();
                    // A server or a firewall may have closed a connection while it was idle.
                    if (idle == null) {
                        throw failure;
                    }
                } finally {
                    if (closed) {
                        session.close();
                    } else if (!session.connection().isClosed()) {
                        idleReaders.add(session);
                    }
                }
            }
        } catch (SQLException failure) {
            throw new StoreException(failure);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        keeper.shutdown();
        try (backend;
                writer) {
            for (Session reader : idleReaders) {
                reader.close();
            }
        } catch (SQLException failure) {
            throw new IOException(failure);
        }
    }
}
