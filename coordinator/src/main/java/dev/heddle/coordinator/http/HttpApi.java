package dev.heddle.coordinator.http;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.heddle.coordinator.batch.Submission;
import dev.heddle.coordinator.schedule.Scheduler;
import dev.heddle.coordinator.store.Database;
import dev.heddle.worker.job.Json;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.json.JsonObject;
import io.vertx.core.net.PemKeyCertOptions;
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
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.Yaml;

/** The HTTP server. Until it is activated it stands by: alive, but not ready. */
public final class HttpApi implements AutoCloseable {

    private static final Logger LOG = Logger.getLogger(HttpApi.class.getName());

    /** Vert.x reads OpenAPI's own schemas from copies in a folder, which it would keep until a clean exit. */
    private final Path schemas = Path.of(System.getProperty("java.io.tmpdir"), "heddle-schemas-" + UUID.randomUUID());

    private final Vertx vertx = startVertx();
    private final Endpoint endpoint;
    private final String definition;
    private final Future<OpenAPIContract> contract;
    private volatile Router router = standbyRouter(vertx);
    private @Nullable URI url;

    /** Begins to load the API's definition, which takes a while, in the background. */
    public HttpApi(Endpoint endpoint) throws IOException {
        this.endpoint = endpoint;
        try (InputStream file = Objects.requireNonNull(HttpApi.class.getResourceAsStream("openapi.yaml"))) {
            definition = new String(file.readAllBytes(), StandardCharsets.UTF_8);
        }
        contract = vertx.executeBlocking(() -> new JsonObject(Json.text(new Yaml().load(definition))))
                .compose(json -> OpenAPIContract.builder(vertx)
                        .setContract(json)
                        .mediaTypeRegistry(mediaTypes())
                        .build())
                .andThen(loaded -> deleteSchemas());
    }

    /** Serves the whole API from now on. */
    public void activate(Database database, Scheduler scheduler, PrometheusMeterRegistry metrics) {
        RouterBuilder routes = RouterBuilder.create(vertx, join(contract));
        routes.rootHandler(new Gate(endpoint.token()));
        routes.rootHandler(HttpApi::refuseMalformedQuery);
        KnownParameters.addTo(routes);
        BatchRoutes batches = new BatchRoutes(database, scheduler);
        batches.addTo(routes);
        new WitnessRoute(database, batches).addTo(routes);
        new RerunRoutes(database, scheduler).addTo(routes);
        new ArchiveRoutes(vertx, database).addTo(routes);
        new ReportRoutes(vertx, database).addTo(routes);
        new TaskRoutes(database).addTo(routes);
        new PageDataRoutes(database).addTo(routes);
        new FormRoute(database).addTo(routes);
        routes.getRoute("getDefinition").addHandler(context -> text(context, "application/yaml", definition));
        new ClusterRoutes(database, scheduler, metrics).addTo(routes);
        new CompareRoutes(database, scheduler).addTo(routes);
        new JmhRoutes(database).addTo(routes);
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
        router = answeringProblems(PageRoutes.addTo(routes.createRouter()));
    }

    /** Answers only the probe for life from now on. */
    public void standBy() {
        router = standbyRouter(vertx);
    }

    /** Opens the port, unless it is open, and returns the API's address. */
    public URI listen() throws IOException {
        if (url != null) {
            return url;
        }
        HttpServerOptions options =
                new HttpServerOptions().setHttp2ClearTextEnabled(false).setMaxFormFields(Submission.MAX_TASKS);
        Endpoint.Tls tls = endpoint.tls();
        if (tls != null) {
            options.setSsl(true)
                    .setKeyCertOptions(new PemKeyCertOptions()
                            .setCertValue(Buffer.buffer(Files.readAllBytes(tls.certificate())))
                            .setKeyValue(Buffer.buffer(Files.readAllBytes(tls.key()))));
        }
        IdleConnections idle = new IdleConnections(vertx, endpoint.patience());
        try {
            int port = join(vertx.createHttpServer(options)
                            .connectionHandler(idle::opened)
                            .requestHandler(request -> {
                                idle.received(request);
                                router.handle(request);
                            })
                            .listen(endpoint.port(), endpoint.host().getHostAddress()))
                    .actualPort();
            url = URI.create((tls == null ? "http://" : "https://") + endpoint.authority(port));
            return url;
        } catch (CompletionException failure) {
            throw new IOException(
                    "cannot listen on port " + endpoint.port()
                            + (tls == null ? "" : " with " + tls.certificate() + " and " + tls.key()) + ": "
                            + Objects.requireNonNullElse(failure.getCause(), failure)
                                    .getMessage(),
                    failure);
        }
    }

    private Vertx startVertx() {
        try {
            return Vertx.vertx(new VertxOptions()
                    .setEventLoopPoolSize(1)
                    .setWorkerPoolSize(8)
                    .setMaxEventLoopExecuteTime(TimeUnit.SECONDS.toNanos(30))
                    .setMaxWorkerExecuteTime(TimeUnit.MINUTES.toNanos(10))
                    .setUseDaemonThread(true)
                    .setFileSystemOptions(new FileSystemOptions()
                            .setFileCachingEnabled(false)
                            .setFileCacheDir(schemas.toString())
                            .setFileCacheDirAsExactPath(true)));
        } catch (RuntimeException unstartable) {
            deleteSchemas();
            throw unstartable;
        }
    }

    private void deleteSchemas() {
        try {
            MoreFiles.deleteRecursively(schemas, RecursiveDeleteOption.ALLOW_INSECURE);
        } catch (IOException failure) {
            LOG.log(Level.FINE, "a temporary folder was not deleted", failure);
        }
    }

    private static Router standbyRouter(Vertx vertx) {
        Router router = Router.router(vertx);
        router.get("/healthz").handler(context -> text(context, "text/plain", "ok\n"));
        router.route().handler(context -> context.fail(new Problem.Raised(503, "this coordinator is standing by")));
        return answeringProblems(router);
    }

    private static Router answeringProblems(Router router) {
        router.route().failureHandler(context -> Replies.failure(context, context.statusCode()));
        List.of(400, 404, 405, 406, 415, 500)
                .forEach(status -> router.errorHandler(status, context -> Replies.failure(context, status)));
        return router;
    }

    private static MediaTypeRegistry mediaTypes() {
        return MediaTypeRegistry.createDefault()
                .register(new DefaultMediaTypeRegistration(
                        MediaTypePredicate.ofExactTypes("application/problem+json"), ContentAnalyserFactory.json()));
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
        // Work that Vert.x is closed under ends with a stack trace.
        join(contract.otherwiseEmpty());
        join(vertx.close());
    }
}
