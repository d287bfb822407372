package dev.heddle.coordinator;

import dev.heddle.coordinator.http.Endpoint;
import dev.heddle.coordinator.http.HttpApi;
import dev.heddle.coordinator.metrics.HelpTexts;
import dev.heddle.coordinator.schedule.Scheduler;
import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.StoreAddress;
import dev.heddle.worker.cluster.ClusterSecret;
import dev.heddle.worker.cluster.Hub;
import dev.heddle.worker.cluster.Worker;
import dev.heddle.worker.external.Verifiers;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.logging.Level;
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

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final CompletableFuture<Throwable> failure;
    private final URI url;
    private final String clusterAddress;

    /**
     * Starts one. If another has the store, it tells {@code standingBy} where it answers probes, and waits for its turn.
     *
     * @throws IOException with a message for the user, if the store or a port cannot be had
     */
    public Coordinator(Setup setup, Consumer<URI> standingBy) throws IOException, InterruptedException {
        try {
            HttpApi api = new HttpApi(setup.api());
            parts.push(api);
            Database database = Database.open(setup.store(), setup.lease(), () -> standingBy.accept(api.listen()));
            parts.push(database);
            Hub hub = new Hub(
                    new InetSocketAddress(setup.api().host(), setup.clusterPort()), setup.secret(), setup.lease());
            parts.push(hub);
            PrometheusMeterRegistry metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
            metrics.config().meterFilter(new HelpTexts());
            new JvmMemoryMetrics().bindTo(metrics);
            Scheduler scheduler = Scheduler.start(hub, database, metrics);
            parts.push(scheduler);
            failure = scheduler.failure();
            if (setup.slots() > 0) {
                Worker worker = new Worker(hub.local(), Worker.defaultName(), setup.slots(), setup.verifiers());
                parts.push(worker);
                CompletableFuture<Void> unused = worker.failure().thenAccept(cause -> {
                    LOG.severe(() -> "the worker has stopped: " + cause);
                    failure.complete(cause);
                });
            }
            api.activate(database, scheduler, metrics);
            url = api.listen();
            // It stops first, so that no request meets a closed store.
            parts.remove(api);
            parts.push(api);
            clusterAddress = setup.api().authority(hub.port());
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
        return clusterAddress;
    }

    /** Completes if the coordinator can no longer schedule. */
    public CompletableFuture<Throwable> failure() {
        return failure;
    }

    /** Open batches stay in the store, and go on when a coordinator next opens it. */
    @Override
    public synchronized void close() {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception unclean) {
                LOG.log(Level.WARNING, "a part of the coordinator did not stop cleanly", unclean);
            }
        }
    }
}
