package dev.heddle.cli;

import dev.heddle.cli.view.Terminal;
import dev.heddle.coordinator.store.Database;
import java.io.IOException;
import java.nio.file.Path;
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

    Service open(Terminal terminal) throws IOException, InterruptedException {
        if (server == null && data != null && !Database.existsIn(data)) {
            throw new UsageException("there is no store in " + data);
        }
        return openOrCreate(terminal);
    }

    Service openOrCreate(Terminal terminal) throws IOException, InterruptedException {
        if ((server == null) == (data == null)) {
            throw new UsageException("give either --server or --data");
        }
        return server == null ? Service.embedded(data, 0, terminal) : Service.remote(server);
    }
}
