package dev.heddle.cli;

import dev.heddle.cli.view.Terminal;
import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.StoreAddress;
import dev.heddle.worker.external.Verifiers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command finds batches that are stored already. */
final class StoreOptions {
    @Option(names = "--server", paramLabel = "URL", description = "The coordinator to ask.")
    @Nullable
    String server;

    @Option(names = "--data", paramLabel = "DIR", description = "Or its store, if no coordinator has that open.")
    @Nullable
    Path data;

    @Option(
            names = "--store",
            paramLabel = "URL",
            description = "Or the JDBC URL of its PostgreSQL store, on the same condition.")
    @Nullable
    String store;

    Service open(Terminal terminal) throws IOException, InterruptedException {
        return open(0, Verifiers.NONE, terminal);
    }

    /** The slots and verifiers are for a coordinator inside the command. */
    Service open(int slots, Verifiers verifiers, Terminal terminal) throws IOException, InterruptedException {
        if (server == null && data != null && !Database.existsIn(data)) {
            throw new UsageException("there is no store in " + data);
        }
        return connect(slots, verifiers, terminal);
    }

    Service openOrCreate(Terminal terminal) throws IOException, InterruptedException {
        return connect(0, Verifiers.NONE, terminal);
    }

    private Service connect(int slots, Verifiers verifiers, Terminal terminal)
            throws IOException, InterruptedException {
        if (Stream.of(server, data, store).filter(Objects::nonNull).count() != 1) {
            throw new UsageException("give either --server or --data, or else --store");
        }
        String url = store;
        if (url != null) {
            return Service.embedded(
                    UsageException.checking(() -> new StoreAddress.Postgres(url, Environment.storePassword())),
                    null,
                    slots,
                    verifiers,
                    terminal);
        }
        return server == null ? Service.embedded(data, slots, verifiers, terminal) : Service.remote(server);
    }
}
