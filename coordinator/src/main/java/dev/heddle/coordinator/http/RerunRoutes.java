package dev.heddle.coordinator.http;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.Outcomes;
import dev.heddle.coordinator.batch.Provenance;
import dev.heddle.coordinator.batch.RerunChanges;
import dev.heddle.coordinator.batch.SetupChanges;
import dev.heddle.coordinator.schedule.Scheduler;
import dev.heddle.coordinator.store.BatchCopier;
import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.IdempotencyKey;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.job.Platform;
import dev.heddle.worker.job.RunnerUse;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.openapi.router.RouterBuilder;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Repeating a batch, and what was different then. */
final class RerunRoutes {
    private final BatchReader reader;
    private final BatchCopier copier;
    private final Scheduler scheduler;

    RerunRoutes(Database database, Scheduler scheduler) {
        this.reader = new BatchReader(database);
        this.copier = new BatchCopier(database);
        this.scheduler = scheduler;
    }

    void addTo(RouterBuilder routes) {
        routes.getRoute("rerunBatch")
                .addHandler(context -> context.vertx()
                        .executeBlocking(() -> rerun(context), false)
                        .onSuccess(batch -> batch.answer(context, reader))
                        .onFailure(context::fail));
        routes.getRoute("getSetupChanges").addHandler(context -> Replies.json(context, 200, () -> changes(context)));
    }

    private Accepted rerun(RoutingContext context) {
        BatchStatus original = status(context.pathParam("id"));
        if (original.state() != BatchStatus.State.DONE) {
            throw new Problem.Raised(409, "batch " + original.id() + " is still running; wait for it, or cancel it");
        }
        QueryValues query = new QueryValues(context);
        Provenance provenance = Problem.checking(() -> new Provenance(
                inherited(query, "label", original.label()), inherited(query, "commit", original.commit()), null));
        RerunChanges changes = Problem.checking(() -> new RerunChanges(
                query.text("only").map(Outcomes::parse).orElse(null),
                query.text("engine").orElse(null),
                query.text("timeout").orElse(null),
                query.text("wallTimeout").orElse(null),
                query.text("memory").orElse(null),
                query.choice("runner", RunnerUse.class).orElse(null)));
        String name = Accepted.keyOf(context.request());
        IdempotencyKey key = name == null
                ? null
                : new IdempotencyKey(name, Json.digest(List.of(original.id(), provenance, changes)));
        return Accepted.of(
                Problem.checking(() -> copier.copy(original, changes, provenance, key)), key, scheduler, reader);
    }

    /** The original's value unless the query has one. An empty one stands for none. */
    private static @Nullable String inherited(QueryValues query, String field, @Nullable String original) {
        String value = query.text(field).orElse(original);
        return value == null || value.isEmpty() ? null : value;
    }

    private SetupChanges changes(RoutingContext context) {
        BatchStatus batch = status(context.pathParam("id"));
        String base =
                context.queryParams().contains("base") ? context.queryParams().get("base") : batch.rerunOf();
        if (base == null) {
            throw new Problem.Raised(400, "batch " + batch.id() + " repeats no other; name one with base=ID");
        }
        return SetupChanges.between(base, platforms(status(base)), platforms(batch));
    }

    private Set<Platform> platforms(BatchStatus batch) {
        Set<Platform> platforms = new HashSet<>();
        reader.forEachResult(batch.id(), result -> platforms.addAll(result.platforms()));
        return platforms;
    }

    private BatchStatus status(String id) {
        return reader.status(id).orElseThrow(() -> new Problem.Raised(404, "there is no batch " + id));
    }
}
