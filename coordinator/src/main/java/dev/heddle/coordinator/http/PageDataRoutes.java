package dev.heddle.coordinator.http;

import dev.heddle.coordinator.batch.Page;
import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.InputReader;
import dev.heddle.coordinator.web.ResultRow;
import dev.heddle.frontend.TextDecoder;
import dev.heddle.worker.task.TaskResult;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.openapi.router.RouterBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The operations that exist for the web page: brief results and stored sources. */
final class PageDataRoutes {
    /** So that only this many results are in memory with their traces. */
    private static final int RESULTS_AT_ONCE = 100;

    private final BatchReader batches;
    private final InputReader inputs;

    PageDataRoutes(Database database) {
        this.batches = new BatchReader(database);
        this.inputs = new InputReader(database);
    }

    void addTo(RouterBuilder routes) {
        routes.getRoute("listRows").addHandler(context -> Replies.json(context, 200, () -> rows(context)));
        routes.getRoute("getSource").addHandler(context -> {
            // A browser that is sent to this address must not run an uploaded page as the coordinator's own.
            context.response().putHeader("Content-Security-Policy", "default-src 'none'; sandbox");
            if (new QueryValues(context).text("raw").map(Boolean::parseBoolean).orElse(false)) {
                Replies.bytes(
                        context,
                        "application/octet-stream",
                        () -> uploaded(context).orElseThrow(() -> missing(context, "file")));
            } else {
                Replies.text(context, "text/plain; charset=utf-8", () -> source(context));
            }
        });
    }

    private Page<ResultRow> rows(RoutingContext context) {
        String batch = batch(context);
        QueryValues query = new QueryValues(context);
        int limit = query.limit();
        Predicate<TaskResult> filter = query.resultFilter();
        List<ResultRow> rows = new ArrayList<>();
        for (long after = query.whole("after").orElse(0L);
                ;
                after = rows.get(rows.size() - 1).task()) {
            Page<TaskResult> page =
                    batches.results(batch, filter, after, Math.min(RESULTS_AT_ONCE, limit - rows.size()));
            page.items().forEach(result -> rows.add(ResultRow.of(result)));
            if (page.next() == null || rows.size() == limit) {
                return new Page<>(rows, page.next());
            }
        }
    }

    /** Decoded as the front ends do it, so that its lines are those that results name. */
    private String source(RoutingContext context) {
        return uploaded(context)
                .map(TextDecoder::decode)
                .filter(text -> !text.contains("\0"))
                .orElseThrow(() -> missing(context, "text file"));
    }

    private Optional<byte[]> uploaded(RoutingContext context) {
        String batch = batch(context);
        return new QueryValues(context)
                .text("file")
                .filter(name -> !name.contains("\0"))
                .flatMap(name -> inputs.source(batch, name));
    }

    private static Problem.Raised missing(RoutingContext context, String kind) {
        return new Problem.Raised(
                404,
                "the batch has no " + kind + " '"
                        + new QueryValues(context).text("file").orElse("") + "'");
    }

    private String batch(RoutingContext context) {
        String id = context.pathParam("id");
        return batches.status(id)
                .orElseThrow(() -> new Problem.Raised(404, "there is no batch " + id))
                .id();
    }
}
