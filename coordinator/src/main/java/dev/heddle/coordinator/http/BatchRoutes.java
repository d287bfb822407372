package dev.heddle.coordinator.http;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.schedule.Scheduler;
import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.Database;
import dev.heddle.engine.WarningResult;
import dev.heddle.trace.Trace;
import dev.heddle.worker.task.TaskResult;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.openapi.router.RouterBuilder;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** The operations under {@code /v1/batches}. Their parameters have been checked against the OpenAPI file. */
final class BatchRoutes {
    private final BatchReader reader;
    private final Intake intake;
    private final Scheduler scheduler;

    BatchRoutes(Database database, Scheduler scheduler) {
        this.reader = new BatchReader(database);
        this.intake = new Intake(database, scheduler);
        this.scheduler = scheduler;
    }

    void addTo(RouterBuilder routes) {
        // The records check a submission: the schema validator is too slow for large ones, and knows no forms.
        routes.getRoute("submitBatch").setDoValidation(false).addHandler(intake::submit);
        routes.getRoute("getBatch").addHandler(this::follow);
        routes.getRoute("cancelBatch")
                .addHandler(context -> statusAfter(context, scheduler.cancel(context.pathParam("id"))));
        read(
                routes,
                "listBatches",
                context -> reader.batches(
                        new QueryValues(context).batchFilter(),
                        context.queryParams().get("after"),
                        new QueryValues(context).limit()));
        read(
                routes,
                "listResults",
                context -> reader.results(
                        status(context).id(),
                        new QueryValues(context).resultFilter(),
                        after(context),
                        new QueryValues(context).limit()));
        read(
                routes,
                "listJobs",
                context -> reader.jobs(
                        status(context).id(),
                        new QueryValues(context).whole("task").orElse(null),
                        after(context),
                        new QueryValues(context).limit()));
        read(routes, "getResult", this::result);
        read(routes, "getTrace", this::trace);
    }

    private static void read(RouterBuilder routes, String operation, Function<RoutingContext, Object> body) {
        routes.getRoute(operation).addHandler(context -> Replies.json(context, 200, () -> body.apply(context)));
    }

    private void follow(RoutingContext context) {
        String wait = context.queryParams().get("wait");
        Duration patience = Duration.ofMillis(wait == null ? 0 : Math.round(Double.parseDouble(wait) * 1000));
        statusAfter(
                context,
                patience.isZero()
                        ? CompletableFuture.completedFuture(null)
                        : scheduler.awaitDone(context.pathParam("id"), patience));
    }

    private void statusAfter(RoutingContext context, CompletableFuture<Void> event) {
        Future.fromCompletionStage(event, context.vertx().getOrCreateContext())
                .onSuccess(nothing -> Replies.json(
                        context,
                        200,
                        () -> status(context).withWaitingFor(scheduler.missingEngines(context.pathParam("id")))))
                .onFailure(context::fail);
    }

    private BatchStatus status(RoutingContext context) {
        String id = context.pathParam("id");
        return reader.status(id).orElseThrow(() -> new Problem.Raised(404, "there is no batch " + id));
    }

    TaskResult result(RoutingContext context) {
        BatchStatus batch = status(context);
        long task = QueryValues.whole("task", context.pathParam("task"));
        return reader.result(batch.id(), task)
                .orElseThrow(() -> new Problem.Raised(
                        404,
                        task > batch.tasks()
                                ? "the batch has no task " + task
                                : "task " + task + " has no result yet"));
    }

    Trace trace(RoutingContext context) {
        TaskResult result = result(context);
        Optional<Long> warning = new QueryValues(context).whole("warning");
        Optional<Trace> trace = warning.isEmpty()
                ? Optional.ofNullable(result.trace())
                : result.warnings().stream()
                        .filter(candidate -> candidate.id() == warning.get())
                        .findFirst()
                        .map(WarningResult::trace);
        return trace.orElseThrow(() -> new Problem.Raised(
                404,
                warning.map(id -> "warning " + id + " of ").orElse("") + "task " + result.task()
                        + " has no counterexample"));
    }

    private static long after(RoutingContext context) {
        return new QueryValues(context).whole("after").orElse(0L);
    }
}
