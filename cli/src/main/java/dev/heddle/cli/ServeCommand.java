package dev.heddle.cli;

import dev.heddle.cli.view.Terminal;
import dev.heddle.coordinator.Coordinator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        header = "Start a coordinator: the HTTP API, the store and the cluster that workers join.",
        description = {"%nIt listens on 127.0.0.1, and goes on with the batches that its store has open.", ""},
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  heddle serve",
            "  heddle serve --slots 0 --port 9000 --cluster-port 5800 --data experiments"
        })
final class ServeCommand implements Callable<Integer> {
    private static final int MAX_PORT = 65_535;

    @Option(names = "--port", paramLabel = "N", description = "The HTTP port; 0 takes a free one. Default: 8080.")
    int port = 8080;

    @Option(
            names = "--cluster-port",
            paramLabel = "N",
            description = "The port that workers join; 0 takes a free one. Default: 5701.")
    int clusterPort = 5701;

    @Option(names = "--data", paramLabel = "DIR", description = "The store's folder. Default: heddle-data.")
    Path data = Path.of("heddle-data");

    @Option(
            names = "--slots",
            paramLabel = "N",
            description = "Jobs that it runs itself at once; 0 leaves all to workers. Default: one for each core.")
    int slots = Runtime.getRuntime().availableProcessors();

    private final Terminal terminal;

    ServeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Logging.configure(terminal, Level.INFO);
        Coordinator coordinator = start(new Coordinator.Setup(
                data,
                UsageException.inRange("--port", port, 0, MAX_PORT),
                UsageException.inRange("--cluster-port", clusterPort, 0, MAX_PORT),
                UsageException.slots(slots, 0)));
        Runtime.getRuntime().addShutdownHook(new Thread(coordinator::close));
        terminal.note("serving " + coordinator.url() + " with the store in " + data);
        terminal.note("add workers with: heddle worker --join " + coordinator.clusterAddress());
        throw new IOException(
                "the coordinator has stopped: " + coordinator.failure().join());
    }

    /** A port or a folder that cannot be had is the user's to change. */
    static Coordinator start(Coordinator.Setup setup) {
        try {
            return new Coordinator(setup);
        } catch (IOException unavailable) {
            throw new UsageException(unavailable.getMessage());
        }
    }
}
