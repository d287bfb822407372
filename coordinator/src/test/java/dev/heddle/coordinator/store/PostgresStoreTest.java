package dev.heddle.coordinator.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.coordinator.fixture.PostgresServer;
import java.io.IOException;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class PostgresStoreTest extends StoreContract {
    private static PostgresServer server;

    @BeforeAll
    static void startServer() throws IOException, InterruptedException {
        server = new PostgresServer();
    }

    @AfterAll
    static void stopServer() throws IOException {
        if (server != null) {
            server.close();
        }
    }

    @Override
    StoreAddress emptyStore() throws SQLException {
        return new StoreAddress.Postgres(server.create("test" + System.nanoTime()), PostgresServer.PASSWORD);
    }

    @Test
    void aStandbyTakesOverAndTheFormerOwnerCannotWrite() throws Exception {
        OpenBatch batch = batchOf(1);
        assertThat(reader.openBatches()).hasSize(1);
        AtomicBoolean stoodBy = new AtomicBoolean();
        try (Database standby = Database.open(address, LEASE, () -> {
            stoodBy.set(true);
            try {
                server.execute("SELECT pg_terminate_backend(pid) FROM pg_locks WHERE locktype = 'advisory'");
            } catch (SQLException failure) {
                throw new IOException(failure);
            }
        })) {
            assertThat(stoodBy).isTrue();
            assertThatThrownBy(() -> batchOf(1)).isInstanceOf(StoreException.class);
            assertThat(new BatchReader(standby).openBatches()).containsExactly(batch);
        }
    }

    @Test
    void anAddressNeverShowsItsPassword() {
        StoreAddress wrong =
                new StoreAddress.Postgres(((StoreAddress.Postgres) address).url() + "&password=hidden", null);
        assertThatThrownBy(() -> Database.open(wrong, LEASE, () -> {}))
                .hasMessageContaining("authentication failed")
                .hasMessageNotContaining("hidden");
    }
}
