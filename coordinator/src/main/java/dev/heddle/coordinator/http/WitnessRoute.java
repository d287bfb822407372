package dev.heddle.coordinator.http;

import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.InputReader;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.trace.Trace;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskResult;
import dev.heddle.worker.witness.NoWitnessException;
import dev.heddle.worker.witness.WitnessFormat;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.openapi.router.RouterBuilder;
import java.time.Instant;

/** A task's result as an SV-COMP witness. */
final class WitnessRoute {
    private final InputReader inputs;
    private final BatchRoutes batches;

    WitnessRoute(Database database, BatchRoutes batches) {
        this.inputs = new InputReader(database);
        this.batches = batches;
    }

    void addTo(RouterBuilder routes) {
        routes.getRoute("getWitness").addHandler(context -> {
            WitnessFormat format = new QueryValues(context)
                    .choice("format", WitnessFormat.class)
                    .orElse(WitnessFormat.GRAPHML);
            String type = format == WitnessFormat.YAML ? "application/yaml" : "application/xml";
            Replies.text(context, type + "; charset=utf-8", () -> witness(context, format));
        });
    }

    private String witness(RoutingContext context, WitnessFormat format) {
        TaskResult result = batches.result(context);
        boolean isProof = format.takesAsProof(result)
                && new QueryValues(context).whole("warning").isEmpty();
        Trace trace = isProof ? null : batches.trace(context);
        String batch = context.pathParam("id");
        Task task = (Task) inputs.definition(batch, Long.parseLong(context.pathParam("task")))
                .orElseThrow();
        SourceFiles files = name -> inputs.source(batch, name);
        try {
            return trace == null
                    ? format.ofProof(task, result.assumptions(), files, Instant.now())
                    : format.ofViolation(task, trace, files, Instant.now());
        } catch (NoWitnessException refusal) {
            throw new Problem.Raised(404, "there is no witness: " + refusal.getMessage());
        }
    }
}
