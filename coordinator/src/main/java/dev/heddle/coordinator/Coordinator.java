package dev.heddle.coordinator;

import dev.heddle.coordinator.http.Endpoint;
import dev.heddle.coordinator.http.HttpApi;
import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.StoreAddress;
import dev.heddle.coordinator.store.StoreException;
import dev.heddle.worker.cluster.ClusterSecret;
import dev.heddle.worker.external.Verifiers;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A running coordinator, with a worker of its own unless it has no slots. */
public final class Coordinator implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Coordinator.class.getName());

    /**
     * How to run one.
     *
     * @param clusterPort on the API's host; 0 takes a free one
     * @param lease how long a silent worker keeps its jobs, and a silent coordinator its store
     */
    public record Setup(
            StoreAddress store,
            Endpoint api,
            int clusterPort,
            ClusterSecret secret,
            int slots,
            Duration lease,
            Verifiers verifiers) {
        public static final Duration USUAL_LEASE = Duration.ofSeconds(30);

        /** Throws {@link IllegalArgumentException} if it would be open to other machines. */
        public Setup {
            if (!api.host().isLoopbackAddress() && (api.token() == null || !secret.isSet())) {
                throw new IllegalArgumentException("listening on " + api.host().getHostAddress()
                        + " needs an API token in HEDDLE_TOKEN and a cluster secret in HEDDLE_CLUSTER_SECRET");
            }
        }

        public Setup(
                StoreAddress store, Endpoint api, int clusterPort, ClusterSecret secret, int slots, Duration lease) {
            this(store, api, clusterPort, secret, slots, lease, Verifiers.NONE);
        }

        /** With these external verifiers for its own worker. */
        public Setup with(Verifiers declared) {
            return new Setup(store, api, clusterPort, secret, slots, lease, declared);
        }

        /** On free loopback ports, and closed to other workers. */
        public static Setup embedded(Path data, @Nullable String token, int slots) {
            return embedded(new StoreAddress.Folder(data), token, slots);
        }

        public static Setup embedded(StoreAddress store, @Nullable String token, int slots) {
            return new Setup(
                    store,
                    new Endpoint(InetAddress.getLoopbackAddress(), 0, token, null),
                    0,
                    new ClusterSecret(UUID.randomUUID().toString()),
                    slots,
                    USUAL_LEASE);
        }
    }

    private final Setup setup;
    private final Consumer<URI> standingBy;
    private final HttpApi api;
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private final URI url;
    private final int clusterPort;
    private @Nullable Tenure tenure;
    private @Nullable Thread recovery;
    private boolean closed;

    /**
     * Starts one. If another has the store, it tells {@code standingBy} where it answers probes, and waits for its turn. If it
     * loses its connection to the store later, it stands by until it has the store again.
     *
     * @throws IOException with a message for the user, if the store or a port cannot be had
     */
    public Coordinator(Setup setup, Consumer<URI> standingBy) throws IOException, InterruptedException {
        this.setup = setup;
        this.standingBy = standingBy;
        this.api = new HttpApi(setup.api());
        try {
            Tenure first =
                    new Tenure(Database.open(setup.store(), setup.lease(), this::standBy), setup, setup.clusterPort());
            clusterPort = first.clusterPort();
            begin(first);
            url = api.listen();
        } catch (IOException | InterruptedException | RuntimeException unstartable) {
            close();
            throw unstartable;
        }
    }

    public URI url() {
        return url;
    }

    /** What workers on this machine join, as {@code HOST:PORT}. */
    public String clusterAddress() {
        return setup.api().authority(clusterPort);
    }

    /** Completes if the coordinator can no longer schedule, and waiting would not help. */
    public CompletableFuture<Throwable> failure() {
        return failure;
    }

    private void standBy() throws IOException {
        standingBy.accept(api.listen());
    }

    private synchronized void begin(Tenure next) {
        if (closed) {
            next.close();
            return;
        }
        tenure = next;
        next.serveThrough(api);
        // The thread that reports a failure belongs to a part that is about to be closed.
        CompletableFuture<Void> unused = next.failure().thenAcceptAsync(cause -> end(next, cause));
    }

    private synchronized void end(Tenure ended, Throwable cause) {
        if (!StoreException.isOutage(cause)) {
            failure.complete(cause);
        } else if (!closed) {
            LOG.warning(() -> "waiting for the store to come back: " + cause.getMessage());
            api.standBy();
            tenure = null;
            recovery = new Thread(() -> recover(ended), "store-recovery");
            recovery.setDaemon(true);
            recovery.start();
        }
    }

    private void recover(Tenure ended) {
        ended.close();
        while (!failure.isDone()) {
            try {
                begin(new Tenure(Database.reopen(setup.store(), setup.lease(), this::standBy), setup, clusterPort));
                LOG.info("serving again");
                return;
            } catch (InterruptedException closing) {
                return;
            } catch (IOException | RuntimeException | Error stopped) {
                if (!StoreException.isOutage(stopped)) {
                    failure.complete(stopped);
                }
            }
        }
    }

    /** Open batches stay in the store, and go on when a coordinator next opens it. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        if (recovery != null) {
            recovery.interrupt();
        }
        try {
            // It stops first, so that no request meets a closed store.
            api.close();
        } finally {
            if (tenure != null) {
                tenure.close();
            }
        }
    }
}
