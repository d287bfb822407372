package dev.heddle.coordinator.http;

import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.InputReader;
import dev.heddle.trace.Trace;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.witness.ViolationWitness;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.openapi.router.RouterBuilder;
import java.time.Instant;

/** A task's counterexample as an SV-COMP witness. */
final class WitnessRoute {
    private final InputReader inputs;
    private final BatchRoutes batches;

    WitnessRoute(Database database, BatchRoutes batches) {
        this.inputs = new InputReader(database);
        this.batches = batches;
    }

    void addTo(RouterBuilder routes) {
        routes.getRoute("getWitness")
                .addHandler(context -> Replies.text(context, "application/xml; charset=utf-8", () -> witness(context)));
    }

    private String witness(RoutingContext context) {
        Trace trace = batches.trace(context);
        String batch = context.pathParam("id");
        Task task = (Task) inputs.definition(batch, Long.parseLong(context.pathParam("task")))
                .orElseThrow();
        ViolationWitness.objection(task, trace).ifPresent(objection -> {
            throw new Problem.Raised(404, "there is no witness: " + objection);
        });
        return ViolationWitness.of(task, trace, name -> inputs.source(batch, name), Instant.now());
    }
}
