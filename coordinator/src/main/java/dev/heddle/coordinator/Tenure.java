package dev.heddle.coordinator;

import dev.heddle.coordinator.http.HttpApi;
import dev.heddle.coordinator.metrics.HelpTexts;
import dev.heddle.coordinator.schedule.Scheduler;
import dev.heddle.coordinator.store.Database;
import dev.heddle.worker.cluster.Hub;
import dev.heddle.worker.cluster.Worker;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The parts of a coordinator that live only while it has the store: the cluster, the scheduler and its own worker. */
final class Tenure implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Tenure.class.getName());

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final PrometheusMeterRegistry metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Database database;
    private final Hub hub;
    private final Scheduler scheduler;

    /** Takes over the database, and closes it even if it cannot start. */
    Tenure(Database database, Coordinator.Setup setup, int clusterPort) throws IOException {
        this.database = database;
        parts.push(database);
        try {
            hub = new Hub(new InetSocketAddress(setup.api().host(), clusterPort), setup.secret(), setup.lease());
            parts.push(hub);
            metrics.config().meterFilter(new HelpTexts());
            new JvmMemoryMetrics().bindTo(metrics);
            scheduler = Scheduler.start(hub, database, metrics);
            parts.push(scheduler);
            if (setup.slots() > 0) {
                Worker worker = new Worker(hub.local(), Worker.defaultName(), setup.slots(), setup.verifiers());
                parts.push(worker);
                CompletableFuture<Void> unused = worker.failure().thenAccept(cause -> {
                    LOG.severe(() -> "the worker has stopped: " + cause);
                    failure().complete(cause);
                });
            }
        } catch (IOException | RuntimeException unstartable) {
            close();
            throw unstartable;
        }
    }

    int clusterPort() {
        return hub.port();
    }

    void serveThrough(HttpApi api) {
        api.activate(database, scheduler, metrics);
    }

    /** Completes if it can no longer schedule. */
    CompletableFuture<Throwable> failure() {
        return scheduler.failure();
    }

    @Override
    public void close() {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception unclean) {
                LOG.log(Level.WARNING, "a part of the coordinator did not stop cleanly", unclean);
            }
        }
    }
}
