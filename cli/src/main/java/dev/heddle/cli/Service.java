package dev.heddle.cli;

import dev.heddle.cli.client.ApiClient;
import dev.heddle.cli.view.Terminal;
import dev.heddle.coordinator.Coordinator;
import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.RerunChanges;
import dev.heddle.coordinator.batch.Submission;
import dev.heddle.coordinator.store.StoreAddress;
import dev.heddle.worker.external.Verifiers;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Level;
import org.jspecify.annotations.Nullable;

/** The coordinator that a command talks to: somebody's server, or one that lives as long as the command. */
final class Service implements AutoCloseable {
    private static final Duration LONGEST_OUTAGE = Duration.ofMinutes(10);

    private final ApiClient api;
    private final @Nullable Coordinator embedded;
    private final @Nullable ScratchStore scratch;
    private final Thread interruption = new Thread(this::abandon);
    private volatile @Nullable String submitted;

    private Service(ApiClient api, @Nullable Coordinator embedded, @Nullable ScratchStore scratch) {
        this.api = api;
        this.embedded = embedded;
        this.scratch = scratch;
        Runtime.getRuntime().addShutdownHook(interruption);
    }

    static Service remote(String url) {
        return new Service(
                UsageException.checking(
                        () -> ApiClient.of(url, Environment.token(), Environment.trustedCertificates())),
                null,
                null);
    }

    /** Starts a coordinator on free ports. Without {@code data}, its store is deleted afterwards. */
    static Service embedded(@Nullable Path data, int slots, Terminal terminal)
            throws IOException, InterruptedException {
        return embedded(data, slots, Verifiers.NONE, terminal);
    }

    static Service embedded(@Nullable Path data, int slots, Verifiers verifiers, Terminal terminal)
            throws IOException, InterruptedException {
        if (data != null) {
            return embedded(new StoreAddress.Folder(data), null, slots, verifiers, terminal);
        }
        ScratchStore scratch = ScratchStore.next();
        // The service's own hook comes only after the start. Until then, this one keeps the JVM for the cleaning up.
        CompletableFuture<Void> started = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(started::join));
        boolean running = false;
        try {
            scratch.create();
            Service service = embedded(new StoreAddress.Folder(scratch.folder()), scratch, slots, verifiers, terminal);
            running = true;
            return service;
        } finally {
            try {
                if (!running) {
                    scratch.delete();
                }
            } finally {
                started.complete(null);
            }
        }
    }

    /** Deletes {@code scratch} afterwards. */
    static Service embedded(
            StoreAddress store, @Nullable ScratchStore scratch, int slots, Verifiers verifiers, Terminal terminal)
            throws InterruptedException {
        Logging.configure(terminal, Level.WARNING);
        // No other user of this machine has any business with it.
        String token = UUID.randomUUID().toString();
        Coordinator coordinator = ServeCommand.start(
                Coordinator.Setup.embedded(store, token, slots).with(verifiers), url -> {
                    throw new UsageException(
                            "another Heddle is using the store in " + store + "; reach it with --server");
                });
        Service service = new Service(ApiClient.of(coordinator.url().toString(), token, null), coordinator, scratch);
        // Without a scheduler no batch ends, so the command must not go on waiting.
        CompletableFuture<Void> unused = coordinator.failure().thenRunAsync(coordinator::close);
        return service;
    }

    boolean isEmbedded() {
        return embedded != null;
    }

    /** Once a server has taken a batch, the command outlasts its restart. */
    ApiClient api() {
        return embedded == null && submitted != null ? api.outlasting(LONGEST_OUTAGE) : api;
    }

    BatchStatus submit(Submission submission, @Nullable String idempotencyKey)
            throws IOException, InterruptedException {
        BatchStatus batch = api.submit(submission, idempotencyKey);
        submitted = batch.id();
        return batch;
    }

    BatchStatus rerun(String original, RerunChanges changes, @Nullable String label, @Nullable String commit)
            throws IOException, InterruptedException {
        BatchStatus batch = api.rerun(original, changes, label, commit);
        submitted = batch.id();
        return batch;
    }

    /** Takes a batch that the coordinator has started for this command. */
    void adopt(BatchStatus batch) {
        submitted = batch.id();
    }

    /** After Ctrl-C, a server keeps the batch, but a store of one's own must not take it up again unasked. */
    private void abandon() {
        String batch = submitted;
        try {
            if (batch != null && embedded == null) {
                System.err.println(
                        "\nThe batch goes on. To stop it: heddle cancel " + batch + " --server " + api.url());
            } else if (batch != null) {
                api.cancel(batch);
            }
            stop();
        } catch (IOException | InterruptedException failure) {
            System.err.println("heddle: " + failure.getMessage());
        }
    }

    private synchronized void stop() throws IOException {
        if (embedded != null) {
            embedded.close();
        }
        if (scratch != null) {
            scratch.delete();
        }
    }

    @Override
    public void close() throws IOException {
        try {
            Runtime.getRuntime().removeShutdownHook(interruption);
        } catch (IllegalStateException shuttingDown) {
            Shutdown.awaitIfBegun();
        }
        stop();
    }
}
