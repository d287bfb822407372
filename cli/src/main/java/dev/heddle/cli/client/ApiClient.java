package dev.heddle.cli.client;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.Submission;
import dev.heddle.coordinator.http.Problem;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.TaskResult;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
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

    private static final Duration ANSWER_LIMIT = Duration.ofMinutes(10);

    private final String url;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();

    private ApiClient(String url) {
        this.url = url;
    }

    /** Throws {@link IllegalArgumentException} unless {@code server} is an HTTP address; its scheme can be left out. */
    public static ApiClient of(String server) {
        String url = (server.contains("://") ? server : "http://" + server).replaceFirst("/+$", "");
        if (!url.matches("https?://[^?#]+")
                || URI.create(url).getHost() == null
                || URI.create(url).getPort() > 65_535) {
            throw new IllegalArgumentException(
                    "'" + server + "' is not a server's address, such as http://localhost:8080");
        }
        return new ApiClient(url);
    }

    public String url() {
        return url;
    }

    public BatchStatus submit(Submission submission) throws IOException, InterruptedException {
        byte[] body = Json.bytes(submission);
        if (body.length > Submission.MAX_BYTES) {
            throw new RefusedException("the batch takes " + (body.length >> 20) + " MB to upload, and the limit is "
                    + (Submission.MAX_BYTES >> 20) + " MB; run it in parts");
        }
        return send(
                request("")
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofByteArray(body)),
                BatchStatus.class);
    }

    /** The batch's status as soon as it is done, or after {@code patience}. */
    public BatchStatus await(String batch, Duration patience) throws IOException, InterruptedException {
        return send(request(segment(batch) + "?wait=" + patience.toMillis() / 1000.0), BatchStatus.class);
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

    private static String segment(String text) {
        return "/" + URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(url + "/v1/batches" + path)).timeout(ANSWER_LIMIT);
    }

    private <T> T send(HttpRequest.Builder request, Class<T> type) throws IOException, InterruptedException {
        HttpResponse<byte[]> response;
        try {
            response = http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        } catch (IOException failure) {
            throw new IOException(
                    "cannot reach a coordinator at " + url
                            + (failure.getMessage() == null ? "" : ": " + failure.getMessage()),
                    failure);
        }
        try {
            if (response.statusCode() / 100 == 2) {
                return Json.read(response.body(), type);
            }
            String detail = Json.read(response.body(), Problem.class).detail();
            throw response.statusCode() / 100 == 4 ? new RefusedException(detail) : new IOException(detail);
        } catch (IllegalArgumentException foreign) {
            throw new IOException(
                    url + " did not answer like a coordinator of this release (status " + response.statusCode() + ")",
                    foreign);
        }
    }
}
