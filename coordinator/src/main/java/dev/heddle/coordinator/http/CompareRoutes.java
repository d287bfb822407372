package dev.heddle.coordinator.http;

import dev.heddle.coordinator.batch.Baselines;
import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.JmhRun;
import dev.heddle.coordinator.batch.Page;
import dev.heddle.coordinator.compare.Comparison;
import dev.heddle.coordinator.compare.ComparisonText;
import dev.heddle.coordinator.compare.Comparisons;
import dev.heddle.coordinator.compare.History;
import dev.heddle.coordinator.compare.Thresholds;
import dev.heddle.coordinator.store.BaselineStore;
import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.InputReader;
import dev.heddle.coordinator.store.JmhStore;
import dev.heddle.worker.task.PlannedTask;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.openapi.router.RouterBuilder;
import java.util.function.Function;
import java.util.function.Supplier;

/** Comparisons, baselines and a task's history. */
final class CompareRoutes {
    private final BatchReader batches;
    private final InputReader inputs;
    private final JmhStore jmh;
    private final BaselineStore baselines;
    private final Comparisons comparisons;
    private final History history;

    CompareRoutes(Database database) {
        this.batches = new BatchReader(database);
        this.inputs = new InputReader(database);
        this.jmh = new JmhStore(database);
        this.baselines = new BaselineStore(database);
        this.comparisons = new Comparisons(database);
        this.history = new History(database);
    }

    void addTo(RouterBuilder routes) {
        routes.getRoute("compare").addHandler(this::compare);
        answer(routes, "getBaseline", query -> baselines.current());
        answer(routes, "setBaseline", this::name);
        answer(routes, "clearBaseline", this::clear);
        answer(routes, "getHistory", this::history);
    }

    private static void answer(RouterBuilder routes, String operation, Function<QueryValues, Object> body) {
        routes.getRoute(operation)
                .addHandler(context -> Replies.json(context, 200, () -> body.apply(new QueryValues(context))));
    }

    private void compare(RoutingContext context) {
        QueryValues query = new QueryValues(context);
        boolean all = query.text("all").map(Boolean::parseBoolean).orElse(false);
        Supplier<Comparison> comparison =
                () -> all ? comparison(query) : comparison(query).differences();
        if (query.text("format").orElse("json").equals("json")) {
            Replies.json(context, 200, comparison::get);
        } else {
            Replies.text(
                    context,
                    "text/markdown; charset=utf-8",
                    () -> new ComparisonText(comparison.get(), all).markdown());
        }
    }

    private Comparison comparison(QueryValues query) {
        Thresholds thresholds = Problem.checking(() -> new Thresholds(
                query.fraction("confidence").orElse(Thresholds.DEFAULT.confidence()),
                query.fraction("minEffect").orElse(Thresholds.DEFAULT.minEffect())));
        String candidate = query.text("candidate").orElseThrow();
        String base = query.text("base")
                .or(() -> baselines.id(Baselines.Kind.of(candidate)))
                .orElseThrow(() -> new Problem.Raised(
                        404,
                        "there is no baseline for " + candidate
                                + "; give a base, or name one with 'heddle baseline ID'"));
        if (JmhRun.isId(base) != JmhRun.isId(candidate)) {
            throw new Problem.Raised(400, "a batch cannot be compared with a JMH run");
        }
        return JmhRun.isId(base)
                ? comparisons.of(jmhRun(base), jmhRun(candidate), thresholds)
                : comparisons.of(doneBatch(base), doneBatch(candidate), thresholds);
    }

    private Baselines name(QueryValues query) {
        String id = query.text("id").orElseThrow();
        baselines.name(JmhRun.isId(id) ? jmhRun(id).id() : doneBatch(id).id());
        return baselines.current();
    }

    private Baselines clear(QueryValues query) {
        baselines.clear(query.text("kind").orElse("batch").equals("jmh") ? Baselines.Kind.JMH : Baselines.Kind.BATCH);
        return baselines.current();
    }

    private Page<History.Entry> history(QueryValues query) {
        BatchStatus batch = batch(query.text("batch").orElseThrow());
        long number = query.whole("task").orElseThrow();
        PlannedTask task = inputs.definition(batch.id(), number)
                .orElseThrow(() -> new Problem.Raised(404, "the batch has no task " + number));
        return history.of(task, query.text("after").orElse(null), query.limit());
    }

    private BatchStatus batch(String id) {
        return batches.status(id).orElseThrow(() -> new Problem.Raised(404, "there is no batch " + id));
    }

    private BatchStatus doneBatch(String id) {
        BatchStatus batch = batch(id);
        if (batch.state() != BatchStatus.State.DONE) {
            throw new Problem.Raised(409, "the batch " + id + " is still running");
        }
        return batch;
    }

    private JmhRun jmhRun(String id) {
        return jmh.run(id).orElseThrow(() -> new Problem.Raised(404, "there is no JMH run " + id));
    }
}
