package dev.heddle.coordinator.http;

import dev.heddle.coordinator.batch.Page;
import dev.heddle.coordinator.metrics.StoredMetrics;
import dev.heddle.coordinator.schedule.Scheduler;
import dev.heddle.coordinator.schedule.WorkMetrics;
import dev.heddle.coordinator.store.Database;
import dev.heddle.worker.task.EngineOffer;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.vertx.core.Future;
import io.vertx.ext.web.openapi.router.RouterBuilder;
import java.util.HashSet;
import java.util.Set;

/** The cluster as it is now: its workers, its engines and its metrics. */
final class ClusterRoutes {
    private final Scheduler scheduler;
    private final PrometheusMeterRegistry registry;
    private final StoredMetrics stored;
    private final Set<EngineOffer> expected = new HashSet<>();

    ClusterRoutes(Database database, Scheduler scheduler, PrometheusMeterRegistry registry) {
        this.scheduler = scheduler;
        this.registry = registry;
        this.stored = new StoredMetrics(database, registry);
    }

    void addTo(RouterBuilder routes) {
        routes.getRoute("listWorkers")
                .addHandler(context -> Future.fromCompletionStage(
                                scheduler.workers(), context.vertx().getOrCreateContext())
                        .onSuccess(workers -> Replies.json(context, 200, () -> new Page<>(workers, null)))
                        .onFailure(stopped -> context.fail(new Problem.Raised(503, "the scheduler does not answer"))));
        routes.getRoute("listEngines")
                .addHandler(context -> Replies.json(context, 200, () -> new Page<>(scheduler.engines(), null)));
        routes.getRoute("getMetrics")
                .addHandler(context -> Replies.text(context, "text/plain; version=0.0.4; charset=utf-8", this::scrape));
    }

    private String scrape() {
        expectEngines();
        return stored.scrape(registry::scrape);
    }

    /** It waits for a scrape, so that a command which nobody scrapes does not pay for these series. */
    private synchronized void expectEngines() {
        WorkMetrics work = new WorkMetrics(registry);
        for (EngineOffer engine : scheduler.engines()) {
            if (expected.add(engine)) {
                work.expect(engine);
            }
        }
    }
}
