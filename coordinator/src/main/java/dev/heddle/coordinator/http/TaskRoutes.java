package dev.heddle.coordinator.http;

import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.InputReader;
import dev.heddle.coordinator.store.LogStore;
import dev.heddle.coordinator.web.TaskInputs;
import dev.heddle.worker.job.JobLog;
import dev.heddle.worker.task.PlannedTask;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.openapi.router.RouterBuilder;
import java.util.Optional;

/** What a task was given and what its jobs printed. Both are there before it has a result. */
final class TaskRoutes {
    private static final int MAX_HEADERS = 1_000;

    private record Found(String batch, int number, PlannedTask definition) {}

    private final BatchReader batches;
    private final InputReader inputs;
    private final LogStore logs;

    TaskRoutes(Database database) {
        this.batches = new BatchReader(database);
        this.inputs = new InputReader(database);
        this.logs = new LogStore(database);
    }

    void addTo(RouterBuilder routes) {
        routes.getRoute("getTask").addHandler(context -> Replies.json(context, 200, () -> inputs(find(context))));
        routes.getRoute("listLogs")
                .addHandler(context -> Replies.json(context, 200, () -> {
                    Found task = find(context);
                    QueryValues query = new QueryValues(context);
                    return logs.list(
                            task.batch(), task.number(), query.whole("after").orElse(0L), query.limit());
                }));
        routes.getRoute("getLog").addHandler(context -> {
            // A tool's output must not run as the coordinator's own page.
            context.response().putHeader("Content-Security-Policy", "default-src 'none'; sandbox");
            Replies.bytes(context, "text/plain; charset=utf-8", () -> log(find(context), new QueryValues(context)));
        });
    }

    private TaskInputs inputs(Found task) {
        return TaskInputs.of(
                task.number(),
                task.definition(),
                batches.hasResult(task.batch(), task.number()),
                () -> inputs.headers(task.batch(), MAX_HEADERS),
                hasLogs(task));
    }

    private boolean hasLogs(Found task) {
        return !logs.list(task.batch(), task.number(), 0, 1).items().isEmpty();
    }

    private byte[] log(Found task, QueryValues query) {
        String name = query.text("name").orElse(JobLog.OUTPUT);
        Optional<Long> job = query.whole("job");
        return logs.find(task.batch(), task.number(), job.orElse(null), name)
                .orElseThrow(
                        () -> new Problem.Raised(
                                404,
                                hasLogs(task)
                                        ? job.map(number -> "job " + number + " of ")
                                                        .orElse("") + "task " + task.number() + " has no log '" + name
                                                + "'"
                                        : "task " + task.number()
                                                + " has no log; a job leaves one when it ends, if it ran an external verifier or its runner crashed or was killed"))
                .content();
    }

    private Found find(RoutingContext context) {
        String batch = context.pathParam("id");
        long number = QueryValues.whole("task", context.pathParam("task"));
        return inputs.definition(batch, number)
                .map(definition -> new Found(batch, (int) number, definition))
                .orElseThrow(() -> new Problem.Raised(
                        404,
                        batches.status(batch).isPresent()
                                ? "the batch has no task " + number
                                : "there is no batch " + batch));
    }
}
