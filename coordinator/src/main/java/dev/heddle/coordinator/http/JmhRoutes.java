package dev.heddle.coordinator.http;

import dev.heddle.coordinator.batch.JmhRun;
import dev.heddle.coordinator.batch.Provenance;
import dev.heddle.coordinator.compare.JmhFile;
import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.JmhStore;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.openapi.router.RouterBuilder;

/** The operations under {@code /v1/jmh}. */
final class JmhRoutes {
    private final JmhStore store;

    JmhRoutes(Database database) {
        this.store = new JmhStore(database);
    }

    void addTo(RouterBuilder routes) {
        // The validator would read a body of any size.
        routes.getRoute("storeJmhRun").setDoValidation(false).addHandler(this::receive);
        routes.getRoute("listJmhRuns").addHandler(context -> {
            QueryValues query = new QueryValues(context);
            Replies.json(context, 200, () -> store.runs(query.text("after").orElse(null), query.limit()));
        });
        routes.getRoute("getJmhResults").addHandler(context -> {
            String id = context.pathParam("id");
            Replies.bytes(
                    context,
                    "application/json",
                    () -> store.results(id).orElseThrow(() -> new Problem.Raised(404, "there is no JMH run " + id)));
        });
    }

    private void receive(RoutingContext context) {
        QueryValues query = new QueryValues(context);
        Provenance origin = Problem.checking(() -> new Provenance(
                query.text("label").orElse(null), query.text("commit").orElse(null), null));
        HttpServerRequest request = context.request();
        String length = request.getHeader("Content-Length");
        if (length == null) {
            throw new Problem.Raised(411, "send the file with a Content-Length");
        }
        if (Long.parseLong(length) > JmhFile.MAX_BYTES) {
            throw new Problem.Raised(413, JmhFile.TOO_LARGE);
        }
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            request.response().writeContinue();
        }
        request.body()
                .onSuccess(body -> Replies.json(context, 201, () -> add(origin, body.getBytes())))
                .onFailure(broken ->
                        context.fail(new Problem.Raised(400, "the body is malformed: " + broken.getMessage())));
        request.resume();
    }

    private JmhRun add(Provenance origin, byte[] results) {
        new TokenLimit(Runtime.getRuntime().maxMemory()).check(results);
        return store.add(origin, Problem.checking(() -> new JmhFile(results)).size(), results);
    }
}
