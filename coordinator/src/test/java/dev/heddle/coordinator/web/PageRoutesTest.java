package dev.heddle.coordinator.web;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.coordinator.Coordinator;
import dev.heddle.coordinator.batch.Submission;
import dev.heddle.coordinator.fixture.Api;
import dev.heddle.engine.Result;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.TaskRequest;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The page's files and its own routes, over plain HTTP. */
@Timeout(180)
class PageRoutesTest {
    private static final String TOKEN = "a token of some length";

    @TempDir
    static Path data;

    private static Coordinator coordinator;
    private static Api stranger;
    private static Api api;
    private static String stored;

    @BeforeAll
    static void start() throws IOException, InterruptedException {
        try (StoredBatches batches = new StoredBatches(data)) {
            List<StoredBatches.Ended> tasks = new ArrayList<>(
                    Collections.nCopies(249, new StoredBatches.Ended("a", "explicit", StoredBatches.VIOLATED, 1)));
            tasks.add(new StoredBatches.Ended("b", "explicit", Result.holds("😀".repeat(300)), 2));
            stored = "/v1/batches/" + batches.add("stored", tasks);
        }
        coordinator = new Coordinator(Coordinator.Setup.embedded(data, TOKEN, 0), never -> {});
        stranger = new Api(coordinator.url());
        api = stranger.with("Authorization", "Bearer " + TOKEN);
    }

    @AfterAll
    static void stop() {
        coordinator.close();
    }

    @Test
    void thePagesFilesAreOpenAndComeWithTheirPolicy() throws Exception {
        HttpResponse<String> page = stranger.send("GET", "/", "", "");
        assertThat(page.body()).contains("web/main.js");
        assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
                .contains("default-src 'none'", "script-src 'self';", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
        String version = page.headers().firstValue("ETag").orElseThrow();
        assertThat(stranger.with("If-None-Match", version).status("/")).isEqualTo(304);
        assertThat(stranger.with("If-None-Match", version).status("/web/main.js"))
                .isEqualTo(200);
        assertThat(stranger.status("/web/gone.js")).isEqualTo(404);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/web/../v1/batches", "/web/%2e%2e/v1/batches", "/web/PageFiles.class", "/v1/engines"})
    void nothingElseIsOpen(String path) throws Exception {
        // URI.resolve keeps an absolute address as it is, with its dots.
        assertThat(stranger.status(URI.create(coordinator.url() + path).toString()))
                .isEqualTo(401);
    }

    @Test
    void rowsComeInPagesWithoutTraces() throws Exception {
        JsonNode first = api.get(stored + "/rows?after=10&limit=230");
        assertThat(first.get("items").valueStream().map(row -> row.get("task").asInt()))
                .containsExactlyElementsOf(
                        IntStream.rangeClosed(11, 240).boxed().toList());
        assertThat(first.at("/items/0/traced").asBoolean()).isTrue();
        assertThat(first.findValues("steps")).isEmpty();

        JsonNode last = api.get(stored + "/rows?after=" + first.get("next").asText());
        assertThat(last.has("next")).isFalse();
        assertThat(last.at("/items/9/detail").asText()).isEqualTo("😀".repeat(200) + "…");
        assertThat(api.status(stored + "/rows?after=1e30")).isEqualTo(400);
        assertThat(api.status("/v1/batches/none/rows")).isEqualTo(404);
    }

    @Test
    void aSourceIsInertTextWithTheLinesThatResultsName() throws Exception {
        String batch = api.submit(
                "application/json",
                Json.text(new Submission(
                        null,
                        "src",
                        List.of(
                                Submission.File.of("page.html", "<script>größe</script>\r\nb\rc".getBytes(UTF_16)),
                                Submission.File.of(
                                        "src/a.jar", new byte[] {'P', 'K', 3, 4, 0, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9})),
                        null,
                        List.of(new TaskRequest(null, List.of("gone.c"), List.of(), null, null)))));

        HttpResponse<String> source = api.send("GET", batch + "/source?file=../page.html", "", "");
        assertThat(source.body()).isEqualTo("<script>größe</script>\nb\nc");
        assertThat(source.headers().map())
                .containsEntry("content-type", List.of("text/plain; charset=utf-8"))
                .containsEntry("x-content-type-options", List.of("nosniff"))
                .containsEntry("content-security-policy", List.of("default-src 'none'; sandbox"));
        for (String notText : List.of("a.jar", "/a.c", "%00")) {
            assertThat(api.status(batch + "/source?file=" + notText))
                    .as(notText)
                    .isEqualTo(404);
        }
        assertThat(api.status(batch + "/source")).isEqualTo(400);
        assertThat(stranger.status(batch + "/source?file=../page.html")).isEqualTo(401);
    }
}
