package dev.heddle.coordinator.http;

import dev.heddle.coordinator.web.PageFiles;
import dev.heddle.worker.job.Json;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.List;

/** Serves the web page's files. They are no part of the API, so the OpenAPI file does not have them. */
final class PageRoutes {
    private PageRoutes() {}

    static Router addTo(Router router) {
        for (String path : List.of("/", "/web/*")) {
            router.route(path).method(HttpMethod.GET).method(HttpMethod.HEAD).handler(PageRoutes::serve);
        }
        return router;
    }

    private static void serve(RoutingContext context) {
        String path = context.request().path();
        context.vertx()
                .executeBlocking(
                        () -> PageFiles.at(path).orElseThrow(() -> new Problem.Raised(404, "there is no file " + path)),
                        false)
                .onSuccess(file -> send(context, file))
                .onFailure(context::fail);
    }

    private static void send(RoutingContext context, PageFiles.File file) {
        // The browser asks each time, so that after an upgrade it never mixes old modules with new ones.
        String version = '"' + Json.digest(file) + '"';
        HttpServerResponse response = context.response()
                .putHeader("Cache-Control", "no-cache")
                .putHeader("ETag", version)
                .putHeader("Content-Security-Policy", PageFiles.POLICY)
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Referrer-Policy", "same-origin");
        if (version.equals(context.request().getHeader("If-None-Match"))) {
            response.setStatusCode(304).end();
        } else {
            response.putHeader("Content-Type", file.mediaType()).end(file.text());
        }
    }
}
