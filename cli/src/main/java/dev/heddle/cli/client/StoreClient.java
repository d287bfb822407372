package dev.heddle.cli.client;

import static dev.heddle.cli.client.CompareClient.field;
import static dev.heddle.cli.client.CompareClient.query;

import dev.heddle.coordinator.batch.BatchFilter;
import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.LogEntry;
import dev.heddle.coordinator.batch.WorkerStatus;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Calls the routes by which a coordinator and its store are looked after. */
public record StoreClient(ApiClient api) {
    private static final int LARGEST_PAGE = 1_000;

    private record LogPage(List<LogEntry> items, @Nullable String next) {}

    private record WorkerPage(List<WorkerStatus> items) {}

    public List<WorkerStatus> workers() throws IOException, InterruptedException {
        return api.send(api.at("/v1/workers"), WorkerPage.class).items();
    }

    /** The newest first. */
    public List<BatchStatus> batches(BatchFilter filter, int limit) throws IOException, InterruptedException {
        List<BatchStatus> batches = new ArrayList<>();
        String after = null;
        do {
            ApiClient.BatchPage page = api.send(
                    api.at("/v1/batches"
                            + query(
                                    field(
                                            "state",
                                            filter.state() == null
                                                    ? null
                                                    : filter.state().name().toLowerCase(Locale.ROOT)),
                                    field("name", filter.name()),
                                    field("label", filter.label()),
                                    field("commit", filter.commit()),
                                    field("rerunOf", filter.rerunOf()),
                                    field("after", after),
                                    field("limit", Math.min(LARGEST_PAGE, limit - batches.size())))),
                    ApiClient.BatchPage.class);
            batches.addAll(page.items());
            after = page.next();
        } while (after != null && batches.size() < limit);
        return batches;
    }

    public BatchStatus delete(String batch) throws IOException, InterruptedException {
        return api.send(api.at("/v1/batches" + ApiClient.segment(batch)).DELETE(), BatchStatus.class);
    }

    /** The caller closes it. */
    public InputStream export(String batch) throws IOException, InterruptedException {
        return api.open(batch, "/export");
    }

    public BatchStatus importFrom(Path file) throws IOException, InterruptedException {
        return api.send(
                api.at("/v1/imports")
                        .header("Content-Type", "application/octet-stream")
                        .POST(HttpRequest.BodyPublishers.ofFile(file)),
                BatchStatus.class);
    }

    public List<LogEntry> logs(String batch, int task) throws IOException, InterruptedException {
        List<LogEntry> logs = new ArrayList<>();
        for (String after = "0"; after != null; ) {
            LogPage page = api.send(
                    api.at("/v1/batches" + ApiClient.segment(batch) + "/tasks/" + task + "/logs"
                            + query(field("after", after))),
                    LogPage.class);
            logs.addAll(page.items());
            after = page.next();
        }
        return logs;
    }

    public byte[] log(String batch, int task, @Nullable Integer job, @Nullable String name)
            throws IOException, InterruptedException {
        try (InputStream log =
                api.open(batch, "/tasks/" + task + "/log" + query(field("job", job), field("name", name)))) {
            return log.readAllBytes();
        }
    }
}
