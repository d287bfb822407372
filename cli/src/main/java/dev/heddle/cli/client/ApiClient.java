package dev.heddle.cli.client;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.RerunChanges;
import dev.heddle.coordinator.batch.SetupChanges;
import dev.heddle.coordinator.batch.Submission;
import dev.heddle.coordinator.http.Problem;
import dev.heddle.limits.Deadline;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.TaskResult;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Calls one coordinator. Failures are {@link IOException}s whose messages are for the user. */
public final class ApiClient {
    /** The coordinator refused a request as the user's mistake. */
    public static final class RefusedException extends IOException {
        private static final long serialVersionUID = 1;

        RefusedException(String detail) {
            super(detail);
        }
    }

    private record ResultPage(
            List<TaskResult> items, @Nullable String next) {}

    record BatchPage(List<BatchStatus> items, @Nullable String next) {}

    private static final Duration ANSWER_LIMIT = Duration.ofMinutes(10);

    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);

    /** The coordinator is down, stands by, or has no room just now. */
    public static final class UnavailableException extends IOException {
        private static final long serialVersionUID = 1;

        UnavailableException(String detail, @Nullable Throwable cause) {
            super(detail, cause);
        }
    }

    private final String url;
    private final @Nullable String token;
    private final HttpClient http;
    private final Duration outageLimit;

    private ApiClient(String url, @Nullable String token, HttpClient http, Duration outageLimit) {
        this.url = url;
        this.token = token;
        this.http = http;
        this.outageLimit = outageLimit;
    }

    /**
     * Throws {@link IllegalArgumentException} unless {@code server} is an HTTP address; its scheme can be left out.
     *
     * @param trusted PEM certificates to trust in place of Java's own
     */
    public static ApiClient of(String server, @Nullable String token, @Nullable Path trusted) {
        String url = (server.contains("://") ? server : "http://" + server).replaceFirst("/+$", "");
        if (!url.matches("https?://[^?#]+")
                || URI.create(url).getHost() == null
                || URI.create(url).getPort() > 65_535) {
            throw new IllegalArgumentException(
                    "'" + server + "' is not a server's address, such as http://localhost:8080");
        }
        HttpClient.Builder http =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(Duration.ofSeconds(10));
        if (trusted != null) {
            http.sslContext(Trust.only(trusted));
        }
        return new ApiClient(url, token, http.build(), Duration.ZERO);
    }

    /** A client that repeats its requests through an outage. It must not submit without a key. */
    public ApiClient outlasting(Duration outage) {
        return new ApiClient(url, token, http, outage);
    }

    public String url() {
        return url;
    }

    public BatchStatus submit(Submission submission, @Nullable String idempotencyKey)
            throws IOException, InterruptedException {
        byte[] body = Json.bytes(submission);
        if (body.length > Submission.MAX_BYTES) {
            throw new RefusedException("the batch takes " + (body.length >> 20) + " MB to upload, and the limit is "
                    + (Submission.MAX_BYTES >> 20) + " MB; run it in parts");
        }
        HttpRequest.Builder request = request("").header("Content-Type", "application/json");
        if (idempotencyKey != null) {
            request.header("Idempotency-Key", idempotencyKey);
        }
        return send(request.POST(HttpRequest.BodyPublishers.ofByteArray(body)), BatchStatus.class);
    }

    /** The batch's status as soon as it is done, or after {@code patience}. */
    public BatchStatus await(String batch, Duration patience) throws IOException, InterruptedException {
        return send(request(segment(batch) + "?wait=" + patience.toMillis() / 1000.0), BatchStatus.class);
    }

    /** Without a label or a commit it keeps the original's, and an empty one stands for none. */
    public BatchStatus rerun(String batch, RerunChanges changes, @Nullable String label, @Nullable String commit)
            throws IOException, InterruptedException {
        String query = CompareClient.query(
                CompareClient.field("label", label),
                CompareClient.field("commit", commit),
                CompareClient.field("only", changes.only()),
                CompareClient.field("engine", changes.engine()),
                CompareClient.field("timeout", changes.timeout()),
                CompareClient.field("wallTimeout", changes.wallTimeout()),
                CompareClient.field("memory", changes.memory()),
                CompareClient.field(
                        "runner",
                        changes.runner() == null
                                ? null
                                : changes.runner().name().toLowerCase(Locale.ROOT)));
        return send(
                request(segment(batch) + "/rerun" + query).POST(HttpRequest.BodyPublishers.noBody()),
                BatchStatus.class);
    }

    public SetupChanges setupChanges(String batch) throws IOException, InterruptedException {
        return send(request(segment(batch) + "/setup"), SetupChanges.class);
    }

    public void cancel(String batch) throws IOException, InterruptedException {
        send(request(segment(batch) + "/cancel").POST(HttpRequest.BodyPublishers.noBody()), BatchStatus.class);
    }

    public void forEachResult(String batch, Consumer<TaskResult> consumer) throws IOException, InterruptedException {
        for (String after = "0"; after != null; ) {
            ResultPage page = send(request(segment(batch) + "/results?limit=200&after=" + after), ResultPage.class);
            page.items().forEach(consumer);
            after = page.next();
        }
    }

    public Optional<BatchStatus> newest() throws IOException, InterruptedException {
        return send(request("?limit=1"), BatchPage.class).items().stream().findFirst();
    }

    /** The body of something under a batch's address, which need not fit in memory. The caller closes it. */
    InputStream open(String batch, String path) throws IOException, InterruptedException {
        HttpResponse<InputStream> response =
                exchange(request(segment(batch) + path), HttpResponse.BodyHandlers.ofInputStream());
        if (response.statusCode() / 100 == 2) {
            return response.body();
        }
        try (InputStream problem = response.body()) {
            throw failure(response.statusCode(), problem.readAllBytes());
        }
    }

    static String segment(String text) {
        return "/" + URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    private HttpRequest.Builder request(String path) {
        return at("/v1/batches" + path);
    }

    HttpRequest.Builder at(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(url + path)).timeout(ANSWER_LIMIT);
        return token == null ? request : request.header("Authorization", "Bearer " + token);
    }

    <T> T send(HttpRequest.Builder request, Class<T> type) throws IOException, InterruptedException {
        Deadline deadline = null;
        while (true) {
            try {
                return sendOnce(request, type);
            } catch (UnavailableException outage) {
                deadline = deadline == null ? Deadline.after(outageLimit) : deadline;
                if (deadline.remaining().isZero()) {
                    throw outage;
                }
                Thread.sleep(RETRY_PAUSE.toMillis());
            }
        }
    }

    private <T> T sendOnce(HttpRequest.Builder request, Class<T> type) throws IOException, InterruptedException {
        HttpResponse<byte[]> response = exchange(request, HttpResponse.BodyHandlers.ofByteArray());
        if (response.statusCode() / 100 != 2) {
            throw failure(response.statusCode(), response.body());
        }
        return read(response.statusCode(), response.body(), type);
    }

    private <T> HttpResponse<T> exchange(HttpRequest.Builder request, HttpResponse.BodyHandler<T> body)
            throws IOException, InterruptedException {
        try {
            return http.send(request.build(), body);
        } catch (IOException failure) {
            throw new UnavailableException(
                    "cannot reach a coordinator at " + url
                            + (failure.getMessage() == null ? "" : ": " + failure.getMessage()),
                    failure);
        }
    }

    private IOException failure(int status, byte[] body) throws IOException {
        // A proxy in front of the coordinator has its own words for an outage.
        if (status >= 502 && status <= 504) {
            return new UnavailableException(
                    "the coordinator at " + url + " stands by, is down or is full (status " + status + ")", null);
        }
        String detail = read(status, body, Problem.class).detail();
        return status / 100 == 4 ? new RefusedException(detail) : new IOException(detail);
    }

    private <T> T read(int status, byte[] body, Class<T> type) throws IOException {
        try {
            return Json.read(body, type);
        } catch (IllegalArgumentException foreign) {
            throw new IOException(
                    url + " did not answer like a coordinator of this release (status " + status + ")", foreign);
        }
    }
}
