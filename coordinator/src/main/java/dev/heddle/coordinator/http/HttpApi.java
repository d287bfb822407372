package dev.heddle.coordinator.http;

import dev.heddle.coordinator.batch.Submission;
import dev.heddle.coordinator.schedule.Scheduler;
import dev.heddle.coordinator.store.Database;
import dev.heddle.worker.job.Json;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.openapi.router.RouterBuilder;
import io.vertx.openapi.contract.OpenAPIContract;
import io.vertx.openapi.mediatype.ContentAnalyserFactory;
import io.vertx.openapi.mediatype.MediaTypePredicate;
import io.vertx.openapi.mediatype.MediaTypeRegistry;
import io.vertx.openapi.mediatype.impl.DefaultMediaTypeRegistration;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.yaml.snakeyaml.Yaml;

/** The HTTP server, on the loopback interface. */
public final class HttpApi implements AutoCloseable {
    public static final String HOST = "127.0.0.1";

    private final Vertx vertx = Vertx.vertx(new VertxOptions()
            .setEventLoopPoolSize(1)
            .setWorkerPoolSize(8)
            .setMaxEventLoopExecuteTime(TimeUnit.SECONDS.toNanos(30))
            .setMaxWorkerExecuteTime(TimeUnit.MINUTES.toNanos(10))
            .setUseDaemonThread(true)
            .setFileSystemOptions(new FileSystemOptions().setFileCachingEnabled(false)));
    private final String definition;
    private final Future<OpenAPIContract> contract;

    /** Begins to load the API's definition, which takes a while, in the background. */
    public HttpApi() throws IOException {
        try (InputStream file = Objects.requireNonNull(HttpApi.class.getResourceAsStream("openapi.yaml"))) {
            definition = new String(file.readAllBytes(), StandardCharsets.UTF_8);
        }
        contract = vertx.executeBlocking(() -> new JsonObject(Json.text(new Yaml().load(definition))))
                .compose(json -> OpenAPIContract.builder(vertx)
                        .setContract(json)
                        .mediaTypeRegistry(mediaTypes())
                        .build());
    }

    /** Serves the API and returns its port; 0 takes a free one. */
    public int listen(int port, Database database, Scheduler scheduler, PrometheusMeterRegistry metrics)
            throws IOException {
        RouterBuilder routes = RouterBuilder.create(vertx, join(contract));
        routes.rootHandler(HttpApi::refuseOtherSites);
        routes.rootHandler(HttpApi::refuseMalformedQuery);
        new BatchRoutes(database, scheduler).addTo(routes);
        routes.getRoute("getDefinition").addHandler(context -> text(context, "application/yaml", definition));
        routes.getRoute("getMetrics")
                .addHandler(context -> text(context, "text/plain; version=0.0.4; charset=utf-8", metrics.scrape()));
        for (String probe : List.of("getHealth", "getReadiness")) {
            routes.getRoute(probe).addHandler(context -> {
                if (scheduler.failure().isDone()) {
                    throw new Problem.Raised(
                            503,
                            "scheduling has stopped: " + scheduler.failure().join());
                }
                text(context, "text/plain", "ok\n");
            });
        }
        Router router = routes.createRouter();
        router.route().failureHandler(context -> Replies.failure(context, context.statusCode()));
        List.of(400, 404, 405, 406, 415, 500)
                .forEach(status -> router.errorHandler(status, context -> Replies.failure(context, status)));
        HttpServerOptions options =
                new HttpServerOptions().setHttp2ClearTextEnabled(false).setMaxFormFields(Submission.MAX_TASKS);
        try {
            return join(vertx.createHttpServer(options).requestHandler(router).listen(port, HOST))
                    .actualPort();
        } catch (CompletionException failure) {
            throw new IOException(
                    "cannot listen on port " + port + ": "
                            + Objects.requireNonNullElse(failure.getCause(), failure)
                                    .getMessage(),
                    failure);
        }
    }

    private static MediaTypeRegistry mediaTypes() {
        return MediaTypeRegistry.createDefault()
                .register(new DefaultMediaTypeRegistration(
                        MediaTypePredicate.ofExactTypes("application/problem+json"), ContentAnalyserFactory.json()));
    }

    /** A browser lets any site post a form to a loopback address. */
    private static void refuseOtherSites(RoutingContext context) {
        String origin = context.request().getHeader("Origin");
        if (origin != null && !origin.endsWith("://" + context.request().getHeader("Host"))) {
            throw new Problem.Raised(403, "requests from other sites' pages are refused");
        }
        context.next();
    }

    private static void refuseMalformedQuery(RoutingContext context) {
        try {
            context.request().params();
        } catch (IllegalArgumentException malformed) {
            throw new Problem.Raised(400, String.valueOf(malformed.getMessage()));
        }
        context.next();
    }

    private static void text(RoutingContext context, String type, String body) {
        context.response().putHeader("Content-Type", type).end(body);
    }

    private static <T> T join(Future<T> future) {
        return future.toCompletionStage().toCompletableFuture().join();
    }

    @Override
    public void close() {
        join(vertx.close());
    }
}
