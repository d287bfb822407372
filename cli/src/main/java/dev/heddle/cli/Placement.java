package dev.heddle.cli;

import dev.heddle.cli.view.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where a batch runs. */
final class Placement {
    @Option(names = "--server", paramLabel = "URL", description = "Submit to this coordinator.")
    @Nullable
    String server;

    @Option(names = "--detach", description = "With --server: print the batch's id and leave it running.")
    boolean detach;

    @Option(names = "--data", paramLabel = "DIR", description = "Without --server: keep the batch in the store in DIR.")
    @Nullable
    Path data;

    @Option(
            names = "--slots",
            paramLabel = "N",
            description = "Without --server: run up to N jobs at once. Default: one for each core.")
    @Nullable
    Integer slots;

    @Mixin
    ConfigOption config = new ConfigOption();

    void check() {
        if (server == null ? detach : data != null || slots != null) {
            throw new UsageException(
                    server == null ? "--detach needs --server" : "--data and --slots do not go with --server");
        }
        if (server != null && config.file != null) {
            throw new UsageException("--config does not go with --server: each worker reads its own");
        }
        slotCount(slots);
    }

    /** A coordinator for tasks of these engines. */
    Service open(Stream<String> engines, Terminal terminal) throws IOException, InterruptedException {
        return server == null
                ? Service.embedded(data, slotCount(slots), config.covering(engines), terminal)
                : Service.remote(server);
    }

    static int slotCount(@Nullable Integer slots) {
        return UsageException.slots(slots == null ? Runtime.getRuntime().availableProcessors() : slots, 1);
    }
}
