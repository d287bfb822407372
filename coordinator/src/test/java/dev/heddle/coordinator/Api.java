package dev.heddle.coordinator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.coordinator.batch.Submission;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.TaskRequest;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;

/** A plain HTTP client for a coordinator under test. */
record Api(URI url) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    HttpResponse<String> send(String method, String path, String type, String body)
            throws IOException, InterruptedException {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(url.resolve(path)).method(method, HttpRequest.BodyPublishers.ofString(body));
        if (!type.isEmpty()) {
            request.header("Content-Type", type);
        }
        return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    String text(String path) throws IOException, InterruptedException {
        HttpResponse<String> response = send("GET", path, "", "");
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return response.body();
    }

    JsonNode get(String path) throws IOException, InterruptedException {
        return Json.read(text(path), JsonNode.class);
    }

    /** Returns the batch's path. */
    String submit(String type, String body) throws IOException, InterruptedException {
        HttpResponse<String> response = send("POST", "/v1/batches", type, body);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(201);
        return response.headers().firstValue("Location").orElseThrow();
    }

    String submit(Map<String, String> files, TaskRequest... tasks) throws IOException, InterruptedException {
        List<Submission.File> uploads = files.entrySet().stream()
                .map(file -> new Submission.File(file.getKey(), file.getValue(), null))
                .toList();
        return submit("application/json", Json.text(new Submission(null, null, uploads, null, List.of(tasks))));
    }

    JsonNode done(String batch) throws IOException, InterruptedException {
        JsonNode status = get(batch + "?wait=150");
        assertThat(status.path("state").asText()).isEqualTo("done");
        return status;
    }

    void awaitMetric(String line) throws IOException, InterruptedException {
        while (text("/metrics").lines().noneMatch(line::equals)) {
            Thread.sleep(50);
        }
    }
}
