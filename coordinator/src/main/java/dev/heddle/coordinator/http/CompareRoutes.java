package dev.heddle.coordinator.http;

import dev.heddle.coordinator.batch.Baselines;
import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.JmhRun;
import dev.heddle.coordinator.batch.Page;
import dev.heddle.coordinator.compare.Comparison;
import dev.heddle.coordinator.compare.ComparisonText;
import dev.heddle.coordinator.compare.Comparisons;
import dev.heddle.coordinator.compare.Confirmation;
import dev.heddle.coordinator.compare.History;
import dev.heddle.coordinator.compare.Sides;
import dev.heddle.coordinator.compare.Thresholds;
import dev.heddle.coordinator.schedule.Scheduler;
import dev.heddle.coordinator.store.BaselineStore;
import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.ConfirmationStore;
import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.InputReader;
import dev.heddle.coordinator.store.JmhStore;
import dev.heddle.coordinator.store.OpenBatch;
import dev.heddle.worker.task.PlannedTask;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.openapi.router.RouterBuilder;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Comparisons, baselines and a task's history. */
final class CompareRoutes {
    private static final double USUAL_SECONDS = 600;

    private final Scheduler scheduler;
    private final ConfirmationStore confirmations;
    private final BatchReader batches;
    private final InputReader inputs;
    private final JmhStore jmh;
    private final BaselineStore baselines;
    private final Comparisons comparisons;
    private final History history;

    CompareRoutes(Database database, Scheduler scheduler) {
        this.scheduler = scheduler;
        this.confirmations = new ConfirmationStore(database);
        this.batches = new BatchReader(database);
        this.inputs = new InputReader(database);
        this.jmh = new JmhStore(database);
        this.baselines = new BaselineStore(database);
        this.comparisons = new Comparisons(database);
        this.history = new History(database);
    }

    void addTo(RouterBuilder routes) {
        routes.getRoute("compare").addHandler(this::compare);
        answer(routes, "confirm", this::confirm);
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
        Thresholds thresholds = thresholds(query);
        String candidate = query.text("candidate").orElseThrow();
        if (JmhRun.isId(candidate) && query.text("engines").isEmpty()) {
            return comparisons.of(jmhRun(base(query)), jmhRun(candidate), thresholds);
        }
        Sides sides = sides(query);
        return Problem.checking(() -> comparisons.of(sides, thresholds));
    }

    /** One at a time, so that two clients who confirm one comparison follow the same batch. */
    private synchronized Confirmation confirm(QueryValues query) {
        Thresholds thresholds = thresholds(query);
        Sides sides = sides(query);
        double seconds = query.fraction("seconds").orElse(USUAL_SECONDS);
        Optional<String> batch = confirmations.running(sides.key());
        if (batch.isEmpty()) {
            Optional<OpenBatch> created = Problem.checking(() -> comparisons.confirm(sides, thresholds, seconds));
            created.ifPresent(scheduler::add);
            batch = created.map(OpenBatch::id);
        }
        return new Confirmation(batch.map(this::batch).orElse(null));
    }

    private static Thresholds thresholds(QueryValues query) {
        return Problem.checking(() -> new Thresholds(
                query.fraction("confidence").orElse(Thresholds.DEFAULT.confidence()),
                query.fraction("minEffect").orElse(Thresholds.DEFAULT.minEffect())));
    }

    private Sides sides(QueryValues query) {
        String candidate = query.text("candidate").orElseThrow();
        if (JmhRun.isId(candidate)) {
            throw new Problem.Raised(400, "a JMH run has no engines, and Heddle cannot run it again");
        }
        List<String> engines = query.text("engines").map(Sides::engines).orElse(List.of());
        BatchStatus base = doneBatch(base(query));
        return Problem.checking(() -> new Sides(base, doneBatch(candidate), engines));
    }

    /** Two engines are looked for in the candidate alone, unless a base is named. */
    private String base(QueryValues query) {
        String candidate = query.text("candidate").orElseThrow();
        String base = query.text("base")
                .or(() -> query.text("engines").map(engines -> candidate))
                .or(() -> baselines.id(Baselines.Kind.of(candidate)))
                .orElseThrow(() -> new Problem.Raised(
                        404,
                        "there is no baseline for " + candidate
                                + "; give a base, or name one with 'heddle baseline ID'"));
        if (JmhRun.isId(base) != JmhRun.isId(candidate)) {
            throw new Problem.Raised(400, "a batch cannot be compared with a JMH run");
        }
        return base;
    }

    private Baselines name(QueryValues query) {
        String id = query.text("id").orElseThrow();
        baselines.name(JmhRun.isId(id) ? jmhRun(id).id() : doneBatch(id).id());
        return baselines.current();
    }

    private Baselines clear(QueryValues query) {
        String id = query.text("id").orElse(null);
        if (id == null) {
            baselines.clear(
                    query.text("kind").orElse("batch").equals("jmh") ? Baselines.Kind.JMH : Baselines.Kind.BATCH);
        } else if (!baselines.clear(
                JmhRun.isId(id) ? jmhRun(id).id() : batch(id).id())) {
            throw new Problem.Raised(409, id + " is not the baseline, so nothing was changed");
        }
        return baselines.current();
    }

    private Page<History.Entry> history(QueryValues query) {
        BatchStatus batch = batch(query.text("batch").orElseThrow());
        long number = query.whole("task").orElseThrow();
        PlannedTask task = inputs.definition(batch.id(), number)
                .orElseThrow(() -> new Problem.Raised(404, "the batch has no task " + number));
        return history.of(batch.id(), (int) number, task, query.text("after").orElse(null), query.limit());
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
