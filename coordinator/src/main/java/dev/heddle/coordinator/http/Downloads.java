package dev.heddle.coordinator.http;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Sends bodies of any size. Each goes through a file, so neither its size nor a slow client holds memory or a thread. */
final class Downloads {
    private static final Logger LOG = Logger.getLogger(Downloads.class.getName());

    /** They have threads of their own: that bounds their memory, and other requests never wait for them. */
    private static final int AT_ONCE = 2;

    interface Body {
        void write(OutputStream out) throws IOException;
    }

    private final WorkerExecutor threads;

    Downloads(Vertx vertx, String name) {
        this.threads = vertx.createSharedWorkerExecutor(name, AT_ONCE, 10, TimeUnit.MINUTES);
    }

    void send(RoutingContext context, String mediaType, Body body) {
        // A reader that has seen enough, such as head, resets the connection; that is worth no stack trace in the log.
        context.request()
                .connection()
                .exceptionHandler(reset -> LOG.log(Level.FINE, "a download was not taken", reset));
        threads.executeBlocking(() -> spool(context.response().closed() ? out -> {} : body), false)
                .compose(file -> Future.succeededFuture()
                        .compose(ready -> context.response()
                                .putHeader("Content-Type", mediaType)
                                .putHeader("X-Content-Type-Options", "nosniff")
                                .putHeader("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'")
                                .sendFile(file))
                        .andThen(sent -> discard(file)))
                .onFailure(failure -> {
                    if (!context.response().closed() && !context.response().headWritten()) {
                        context.fail(failure);
                    }
                });
    }

    /** The file loses its name at once, so nothing stays behind even if the process is killed. */
    static FileChannel openNameless(Path file) throws IOException {
        return FileChannel.open(
                file, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
    }

    private static FileChannel spool(Body body) throws IOException {
        FileChannel file = openNameless(Files.createTempFile("heddle-download-", ""));
        try {
            body.write(Channels.newOutputStream(file));
            return file.position(0);
        } catch (IOException | RuntimeException | Error failure) {
            discard(file);
            throw failure;
        }
    }

    static void discard(FileChannel file) {
        try {
            file.close();
        } catch (IOException failure) {
            LOG.log(Level.WARNING, "a temporary file did not close", failure);
        }
    }
}
