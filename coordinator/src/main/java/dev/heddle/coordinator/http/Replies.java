package dev.heddle.coordinator.http;

import dev.heddle.coordinator.store.StoreException;
import dev.heddle.worker.job.Json;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import io.vertx.openapi.validation.ValidatorException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Writes JSON and problem+json responses. */
final class Replies {
    private static final Logger LOG = Logger.getLogger(Replies.class.getName());

    private Replies() {}

    /** Computes and serializes the body off the event loop. */
    static void json(RoutingContext context, int status, Callable<Object> body) {
        context.vertx()
                .executeBlocking(() -> Json.bytes(body.call()), false)
                .onSuccess(json -> send(context.response(), status, "application/json", json))
                .onFailure(context::fail);
    }

    /** Answers with a batch that the request has made, or that the same request had made before. */
    static void created(RoutingContext context, String batch, boolean isNew, Callable<Object> status) {
        context.response().putHeader("Location", "/v1/batches/" + batch);
        json(context, isNew ? 201 : 200, status);
    }

    /** Computes the body off the event loop. */
    static void bytes(RoutingContext context, String type, Callable<byte[]> body) {
        context.vertx()
                .executeBlocking(body, false)
                .onSuccess(content -> context.response()
                        .putHeader("Content-Type", type)
                        .putHeader("X-Content-Type-Options", "nosniff")
                        .end(Buffer.buffer(content)))
                .onFailure(context::fail);
    }

    static void text(RoutingContext context, String type, Supplier<String> body) {
        bytes(context, type, () -> body.get().getBytes(StandardCharsets.UTF_8));
    }

    static void failure(RoutingContext context, int status) {
        Problem problem = describe(context, status);
        send(context.response(), problem.status(), "application/problem+json", Json.bytes(problem));
    }

    private static Problem describe(RoutingContext context, int status) {
        for (Throwable cause = context.failure(); cause != null; cause = cause.getCause()) {
            if (cause instanceof Problem.Raised raised) {
                return Problem.of(raised.status, String.valueOf(raised.getMessage()));
            }
            if (cause instanceof ValidatorException invalid) {
                return Problem.of(400, String.valueOf(invalid.getMessage()));
            }
        }
        if (context.failure() != null && StoreException.isOutage(context.failure())) {
            return Problem.of(503, "the store cannot be reached just now; try again shortly");
        }
        if (status >= 400 && status < 500) {
            return Problem.of(
                    status,
                    "cannot " + context.request().method() + " "
                            + context.request().path() + "; /openapi.yaml describes the API");
        }
        LOG.log(Level.SEVERE, "a request failed", context.failure());
        return Problem.of(500, "internal error: " + context.failure());
    }

    private static void send(HttpServerResponse response, int status, String type, byte[] json) {
        if (!response.ended() && !response.closed()) {
            response.setStatusCode(status)
                    .putHeader("Content-Type", type)
                    .putHeader("X-Content-Type-Options", "nosniff")
                    .end(Buffer.buffer(json.length + 1).appendBytes(json).appendByte((byte) '\n'));
        }
    }
}
