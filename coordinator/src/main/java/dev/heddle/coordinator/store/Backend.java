package dev.heddle.coordinator.store;

import java.io.IOException;
import java.sql.SQLException;
import javax.sql.DataSource;

/** What differs between databases: how to connect, and how to be the only writer. */
sealed interface Backend extends AutoCloseable permits SqliteBackend, PostgresBackend {
    DataSource source();

    /** Makes this connection the only one that writes. False while another coordinator's is. */
    boolean tryToOwn(Session writer) throws SQLException;

    /** Gives back the space of deleted rows. The writer is in no transaction, and commits each statement. */
    void reclaimSpace(Session writer) throws SQLException;

    @Override
    void close() throws IOException;
}
