package dev.heddle.coordinator.http;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.store.BatchExporter;
import dev.heddle.coordinator.store.BatchImporter;
import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.BatchRemover;
import dev.heddle.coordinator.store.Database;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.AsyncFile;
import io.vertx.core.file.OpenOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.streams.Pipe;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.openapi.router.RouterBuilder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Moving batches out of the store and into it, and deleting them. */
final class ArchiveRoutes {
    private static final long MAX_FILE_BYTES = 16L << 30;

    private record Spool(AsyncFile writing, FileChannel reading) {}

    private final BatchReader reader;
    private final BatchExporter exporter;
    private final BatchImporter importer;
    private final BatchRemover remover;
    private final Downloads downloads;

    /** One at a time, since each can take a large part of the heap. */
    private final WorkerExecutor imports;

    ArchiveRoutes(Vertx vertx, Database database) {
        this.reader = new BatchReader(database);
        this.exporter = new BatchExporter(database);
        this.importer = new BatchImporter(database);
        this.remover = new BatchRemover(database);
        this.downloads = new Downloads(vertx, "exports");
        this.imports = vertx.createSharedWorkerExecutor("imports", 1, 1, TimeUnit.HOURS);
    }

    void addTo(RouterBuilder routes) {
        routes.getRoute("deleteBatch")
                .addHandler(context -> Replies.json(context, 200, () -> delete(context.pathParam("id"))));
        routes.getRoute("exportBatch")
                .addHandler(context ->
                        downloads.send(context, "application/gzip", out -> export(context.pathParam("id"), out)));
        // The validator would read the body into memory.
        routes.getRoute("importBatch").setDoValidation(false).addHandler(this::receive);
    }

    private BatchStatus delete(String id) {
        BatchStatus batch = status(id);
        return switch (remover.delete(id)) {
            case DELETED -> batch;
            case MISSING -> throw missing(id);
            case RUNNING -> throw running(id);
            case BASELINE ->
                throw new Problem.Raised(409, "batch " + id + " is the baseline; name another one, or clear it, first");
        };
    }

    private void export(String id, OutputStream out) throws IOException {
        if (!exporter.export(id, out)) {
            throw running(status(id).id());
        }
    }

    private void receive(RoutingContext context) {
        HttpServerRequest request = context.request();
        String length = request.getHeader("Content-Length");
        if (length == null) {
            throw new Problem.Raised(411, "send the file with a Content-Length");
        }
        if (Long.parseLong(length) > MAX_FILE_BYTES) {
            throw new Problem.Raised(413, "an exported batch can have at most " + (MAX_FILE_BYTES >> 30) + " GB");
        }
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            request.response().writeContinue();
        }
        Pipe<Buffer> body = request.pipe();
        context.vertx()
                .executeBlocking(() -> spool(context.vertx()), false)
                .compose(spool -> body.to(spool.writing())
                        .recover(broken -> Future.failedFuture(
                                new Problem.Raised(400, "the file could not be received: " + broken.getMessage())))
                        .compose(whole -> imports.executeBlocking(() -> load(spool.reading()), false))
                        .andThen(any -> Downloads.discard(spool.reading())))
                .onSuccess(batch -> Replies.created(
                        context, batch.id(), batch.outcome() == BatchImporter.Outcome.STORED, () -> status(batch.id())))
                .onFailure(context::fail);
    }

    private static Spool spool(Vertx vertx) throws IOException {
        Path file = Files.createTempFile("heddle-import-", "");
        return new Spool(
                vertx.fileSystem().openBlocking(file.toString(), new OpenOptions()), Downloads.openNameless(file));
    }

    private BatchImporter.Imported load(FileChannel file) throws IOException {
        try {
            BatchImporter.Imported batch = importer.load(file);
            if (batch.outcome() == BatchImporter.Outcome.CLASH) {
                throw new Problem.Raised(409, "the store has another batch with the id " + batch.id());
            }
            return batch;
        } catch (IllegalArgumentException damaged) {
            throw new Problem.Raised(400, String.valueOf(damaged.getMessage()));
        }
    }

    private BatchStatus status(String id) {
        return reader.status(id).orElseThrow(() -> missing(id));
    }

    private static Problem.Raised missing(String id) {
        return new Problem.Raised(404, "there is no batch " + id);
    }

    private static Problem.Raised running(String id) {
        return new Problem.Raised(409, "batch " + id + " is still running; wait for it, or cancel it");
    }
}
