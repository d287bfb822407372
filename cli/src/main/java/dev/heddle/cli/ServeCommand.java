package dev.heddle.cli;

import dev.heddle.cli.view.Terminal;
import dev.heddle.coordinator.Coordinator;
import dev.heddle.coordinator.http.Endpoint;
import dev.heddle.coordinator.store.StoreAddress;
import dev.heddle.coordinator.store.StoreException;
import dev.heddle.worker.task.Limits;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.logging.Level;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        header = "Start a coordinator: the HTTP API, the store and the cluster that workers join.",
        description = {
            "%nIt goes on with the batches that its store has open. If another coordinator has its PostgreSQL store, it stands by to take over.",
            ""
        },
        sortOptions = false,
        footer = {
            "%nEnvironment: HEDDLE_TOKEN (the API's token), HEDDLE_CLUSTER_SECRET, HEDDLE_STORE_PASSWORD.",
            "%nExamples:",
            "  heddle serve",
            "  heddle serve --slots 0 --port 9000 --cluster-port 5800 --data experiments",
            "  heddle serve --bind 0.0.0.0 --store jdbc:postgresql://db/heddle?user=heddle"
        })
final class ServeCommand implements Callable<Integer> {
    private static final int MAX_PORT = 65_535;
    private static final Duration SHORTEST_LEASE = Duration.ofSeconds(2);
    private static final Duration LONGEST_LEASE = Duration.ofHours(24);

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description =
                    "Where both ports listen. Any but a loopback address needs a token and a cluster secret. Default: 127.0.0.1.")
    String bind = "127.0.0.1";

    @Option(names = "--port", paramLabel = "N", description = "The HTTP port; 0 takes a free one. Default: 8080.")
    int port = 8080;

    @Option(
            names = "--cluster-port",
            paramLabel = "N",
            description = "The port that workers join; 0 takes a free one. Default: 5701.")
    int clusterPort = 5701;

    @Option(names = "--data", paramLabel = "DIR", description = "The store's folder. Default: heddle-data.")
    @Nullable
    Path data;

    @Option(
            names = "--store",
            paramLabel = "URL",
            description = "In place of --data: a PostgreSQL database's JDBC URL.")
    @Nullable
    String store;

    @Option(
            names = "--slots",
            paramLabel = "N",
            description = "Jobs that it runs itself at once; 0 leaves all to workers. Default: one for each core.")
    int slots = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--lease",
            paramLabel = "TIME",
            description = "How long a silent worker keeps its jobs, and a silent coordinator its store. Default: 30s.")
    @Nullable
    String lease;

    @Option(names = "--tls-cert", paramLabel = "FILE", description = "Serve HTTPS with this certificate chain (PEM).")
    @Nullable
    Path certificate;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "The certificate's private key (PEM).")
    @Nullable
    Path key;

    @Mixin
    ConfigOption config = new ConfigOption();

    private final Terminal terminal;

    ServeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (slots == 0 && config.file != null) {
            throw new UsageException("with --slots 0, --config belongs to the workers");
        }
        Coordinator.Setup setup = UsageException.checking(() -> new Coordinator.Setup(
                storeAddress(),
                new Endpoint(host(), UsageException.inRange("--port", port, 0, MAX_PORT), Environment.token(), tls()),
                UsageException.inRange("--cluster-port", clusterPort, 0, MAX_PORT),
                Environment.clusterSecret(),
                UsageException.slots(slots, 0),
                leaseTime(),
                config.verifiers()));
        Logging.configure(terminal, Level.INFO);
        Coordinator coordinator = start(
                setup, url -> terminal.note("standing by at " + url + " while another coordinator has the store"));
        Runtime.getRuntime().addShutdownHook(new Thread(coordinator::close));
        terminal.note("serving " + coordinator.url() + " with the store in " + setup.store()
                + (setup.api().host().isAnyLocalAddress() ? ", on every address of this machine" : ""));
        terminal.note("add workers with: heddle worker --join " + coordinator.clusterAddress());
        Throwable failure = coordinator.failure().join();
        throw new IOException(
                "the coordinator has stopped: " + (failure instanceof StoreException ? failure.getMessage() : failure));
    }

    /** A port or a folder that cannot be had is the user's to change. */
    static Coordinator start(Coordinator.Setup setup, Consumer<URI> standingBy) throws InterruptedException {
        try {
            return new Coordinator(setup, standingBy);
        } catch (IOException unavailable) {
            throw new UsageException(unavailable.getMessage());
        }
    }

    private StoreAddress storeAddress() {
        if (store != null && data != null) {
            throw new UsageException("give either --data or --store");
        }
        return store == null
                ? new StoreAddress.Folder(data == null ? Path.of("heddle-data") : data)
                : new StoreAddress.Postgres(store, Environment.storePassword());
    }

    private InetAddress host() {
        try {
            return InetAddress.getAllByName(bind)[0];
        } catch (UnknownHostException unknown) {
            throw new UsageException("--bind takes an address of this machine, not '" + bind + "'");
        }
    }

    private Endpoint.@Nullable Tls tls() {
        if (certificate == null && key == null) {
            return null;
        }
        if (certificate == null || key == null) {
            throw new UsageException("--tls-cert and --tls-key go together");
        }
        for (Path file : List.of(certificate, key)) {
            if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
                throw new UsageException(file + " is not a file that can be read");
            }
        }
        return new Endpoint.Tls(certificate, key);
    }

    private Duration leaseTime() {
        Duration time = lease == null ? Coordinator.Setup.USUAL_LEASE : Duration.ofMillis(Limits.parseMillis(lease));
        if (time.compareTo(SHORTEST_LEASE) < 0 || time.compareTo(LONGEST_LEASE) > 0) {
            throw new UsageException("--lease must be from 2s to 24h, not " + lease);
        }
        return time;
    }
}
