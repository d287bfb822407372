package dev.heddle.coordinator;

import dev.heddle.coordinator.http.HttpApi;
import dev.heddle.coordinator.schedule.Scheduler;
import dev.heddle.coordinator.store.Database;
import dev.heddle.worker.cluster.ClusterMember;
import dev.heddle.worker.cluster.Worker;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Level;
import java.util.logging.Logger;

/** A running coordinator, with a worker of its own unless it has no slots. */
public final class Coordinator implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Coordinator.class.getName());

    /** Port 0 takes a free one. */
    public record Setup(Path data, int port, int clusterPort, int slots) {}

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final Scheduler scheduler;
    private final int port;
    private final int clusterPort;

    /** Throws {@link IOException}, with a message for the user, if the store or a port cannot be had. */
    public Coordinator(Setup setup) throws IOException {
        try {
            HttpApi api = new HttpApi();
            parts.push(api);
            Database database = Database.open(setup.data());
            parts.push(database);
            ClusterMember member = ClusterMember.found(setup.clusterPort());
            parts.push(member);
            PrometheusMeterRegistry metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
            new JvmMemoryMetrics().bindTo(metrics);
            scheduler = Scheduler.start(member, database, metrics);
            parts.push(scheduler);
            if (setup.slots() > 0) {
                parts.push(Worker.start(member, Worker.defaultName(), setup.slots()));
            }
            port = api.listen(setup.port(), database, scheduler, metrics);
            // It stops first, so that no request meets a closed store.
            parts.remove(api);
            parts.push(api);
            clusterPort = member.port();
        } catch (IOException | RuntimeException failure) {
            close();
            throw failure;
        }
    }

    public URI url() {
        return URI.create("http://" + HttpApi.HOST + ":" + port);
    }

    /** What workers join, as {@code HOST:PORT}. */
    public String clusterAddress() {
        return HttpApi.HOST + ":" + clusterPort;
    }

    /** Completes if the coordinator can no longer schedule. */
    public CompletableFuture<Throwable> failure() {
        return scheduler.failure();
    }

    /** Open batches stay in the store, and go on when a coordinator next opens it. */
    @Override
    public synchronized void close() {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception failure) {
                LOG.log(Level.WARNING, "a part of the coordinator did not stop cleanly", failure);
            }
        }
    }
}
