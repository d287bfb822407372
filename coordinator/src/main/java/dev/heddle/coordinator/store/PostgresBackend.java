package dev.heddle.coordinator.store;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * The owner holds an advisory lock on the very connection that it writes with, so one that has lost the lock cannot
 * write. The server ends that connection after a lease of silence, which frees the store from a frozen or cut-off owner.
 */
record PostgresBackend(PGSimpleDataSource source, Duration lease) implements Backend {
    /** "heddle" in ASCII. */
    private static final long LOCK = 0x686564646c65L;

    private static final int ANSWER_SECONDS = 120;

    static PostgresBackend of(StoreAddress.Postgres address, Duration lease) {
        PGSimpleDataSource source = new PGSimpleDataSource();
        source.setApplicationName("heddle");
        source.setSocketTimeout(ANSWER_SECONDS);
        source.setTcpKeepAlive(true);
        source.setUrl(address.url());
        if (address.password() != null) {
            source.setPassword(address.password());
        }
        return new PostgresBackend(source, lease);
    }

    @Override
    public boolean tryToOwn(Session writer) throws SQLException {
        if (!writer.query("SELECT pg_try_advisory_lock(?)", row -> row.getBoolean(1), LOCK)
                .get(0)) {
            return false;
        }
        for (String setting :
                List.of("idle_session_timeout", "idle_in_transaction_session_timeout", "tcp_user_timeout")) {
            writer.query(
                    "SELECT set_config(?, ?, false)",
                    row -> row.getString(1),
                    setting,
                    String.valueOf(lease.toMillis()));
        }
        return true;
    }

    /** Autovacuum does it beside the writer, where a VACUUM of large tables here would hold up scheduling. */
    @Override
    public void reclaimSpace(Session writer) {}

    @Override
    public void close() {}
}
