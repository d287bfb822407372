package dev.heddle.coordinator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.coordinator.batch.Counts;
import dev.heddle.coordinator.batch.WorkerStatus;
import dev.heddle.coordinator.fixture.Api;
import dev.heddle.coordinator.http.Endpoint;
import dev.heddle.coordinator.store.StoreAddress;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.cluster.ClusterSecret;
import dev.heddle.worker.cluster.Worker;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.runner.Machine;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.TaskRequest;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The whole service over HTTP, with its store, its cluster and a real runner. */
@Timeout(180)
class CoordinatorTest {
    private static final String RACY = """
            #include <pthread.h>
            #include "../include/shared.h"
            void *other(void *unused) { x = 1; return 0; }
            int main(void) {
                pthread_t thread;
                pthread_create(&thread, 0, other, 0);
                x = 2;
                return 0;
            }
            """;
    private static final String SAFE = "int main(void) { return 0; }";
    /** No search of its states ends. */
    private static final String ENDLESS = """
            #include <assert.h>
            unsigned long long n;
            int main(void) { for (;;) { n++; assert(n != 0); } }
            """;

    @TempDir
    static Path data;

    private static Coordinator coordinator;
    private static Api api;

    @BeforeAll
    static void start() throws IOException, InterruptedException {
        coordinator = new Coordinator(Coordinator.Setup.embedded(data, null, 1), never -> {});
        api = new Api(coordinator.url());
    }

    @AfterAll
    static void stop() {
        coordinator.close();
    }

    private static TaskRequest task(String file, String property, String engine, Verdict expected) {
        return new TaskRequest(null, List.of(file), List.of(property), expected, Settings.ofEngine(engine));
    }

    private static List<String> column(JsonNode page, String pointer) {
        return page.get("items")
                .valueStream()
                .map(item -> item.at(pointer).asText())
                .toList();
    }

    @Test
    void badInputStaysInItsTaskAndTheRestIsJudged(@TempDir Path outside) throws Exception {
        Path header = Files.writeString(outside.resolve("local.h"), SAFE);
        String batch = api.submit(
                Map.of(
                        "src/racy.c",
                        RACY,
                        "include/shared.h",
                        "int x;",
                        "safe.c",
                        SAFE,
                        "bad.c",
                        "\nint main(void) { return 1 +; }",
                        "peek.c",
                        "#include \"" + header + "\"",
                        "bad.yml",
                        "input_files: [a"),
                task("bad.c", "race", "explicit", null),
                task("src/racy.c", "race", "mpor", Verdict.VIOLATED),
                task("safe.c", "race", "explicit", Verdict.VIOLATED),
                task("peek.c", "race", "explicit", null),
                task("bad.yml", "race", "explicit", null),
                task("gone.c", "race", "explicit", null));

        assertThat(api.done(batch).get("counts")).isEqualTo(Json.fields(new Counts(1, 1, 0, 4, 1, 1)));
        JsonNode results = api.get(batch + "/results");
        assertThat(column(results, "/verdict")).containsExactly("", "violated", "holds", "", "", "");
        assertThat(column(results, "/error/file")).containsExactly("bad.c", "", "", "peek.c", "bad.yml", "gone.c");
        assertThat(column(results, "/error/line")).containsExactly("2", "", "", "1", "1", "0");
        assertThat(column(api.get(batch + "/results?verdict=holds,violated&engine=mpor"), "/task"))
                .containsExactly("2");
        assertThat(column(api.get(batch + "/rows?judgement=wrong&property=race"), "/task"))
                .containsExactly("3");
        JsonNode errors = api.get(batch + "/results?verdict=error&name=.c&limit=2");
        assertThat(column(errors, "/task")).containsExactly("1", "4");
        assertThat(column(
                        api.get(batch + "/results?verdict=error&name=.c&after="
                                + errors.get("next").asText()),
                        "/task"))
                .containsExactly("6");
        assertThat(api.get(batch + "/tasks/2").get("headers")).hasToString("[\"include/shared.h\"]");
        assertProblem(api.send("GET", batch + "/tasks/2/log", "", ""), 404, "task 2 has no log");

        Api keyed = api.with("Idempotency-Key", "the wrong ones");
        String rerun = batch + "/rerun?only=wrong&timeout=10s&label=again";
        assertThat(List.of(
                        keyed.send("POST", rerun, "", ""),
                        keyed.send("POST", rerun, "", ""),
                        keyed.send("POST", rerun + "!", "", "")))
                .extracting(HttpResponse::statusCode)
                .containsExactly(201, 200, 422);
        List<String> reruns = column(
                api.get("/v1/batches?label=again&name=wrong&rerunOf="
                        + api.get(batch).get("id").asText()),
                "/id");
        assertThat(reruns).hasSize(1);
        assertThat(api.done("/v1/batches/" + reruns.get(0)).get("tasks").asInt())
                .isEqualTo(1);
        assertThat(api.get("/v1/batches/" + reruns.get(0) + "/results/1")
                        .at("/limits/cpuMillis")
                        .asInt())
                .isEqualTo(10_000);
        assertThat(column(api.get("/v1/batches?label=again&state=running"), "/id"))
                .isEmpty();
        assertProblem(api.send("POST", batch + "/rerun?only=slow", "", ""), 400, "'slow' is no verdict or reason");
        assertProblem(
                api.send("POST", batch + "/rerun", "application/x-www-form-urlencoded", "timeout=10s"), 400, "body");
        assertThat(api.get(batch + "/results/2/trace").findValuesAsText("file")).contains("src/racy.c");
        JsonNode jobs = api.get(batch + "/jobs?task=2");
        assertThat(column(jobs, "/kind")).startsWith("task").contains("warning");
        assertThat(column(jobs, "/worker")).containsOnly(Worker.defaultName());
        assertThat(api.text("/metrics"))
                .contains("heddle_jobs_total{engine=\"mpor\",kind=\"warning\",outcome=\"violated\"} 1.0");
    }

    @Test
    void pagesThroughMoreTasksThanTheSchedulerHolds() throws Exception {
        TaskRequest[] tasks = Collections.nCopies(300, task("safe.c", "assertion", "explicit", Verdict.HOLDS))
                .toArray(TaskRequest[]::new);
        String batch = api.submit(Map.of("safe.c", SAFE), tasks);
        assertThat(api.done(batch).at("/counts/right").asInt()).isEqualTo(300);

        List<String> numbers = new ArrayList<>();
        for (String after = "0"; !after.isEmpty(); ) {
            JsonNode page = api.get(batch + "/results?limit=150&after=" + after);
            numbers.addAll(column(page, "/task"));
            after = page.path("next").asText();
        }

        assertThat(numbers)
                .isEqualTo(
                        IntStream.rangeClosed(1, 300).mapToObj(String::valueOf).toList());
    }

    @Test
    void takesATaskFileAsAForm() throws Exception {
        String form = """
                --b
                Content-Disposition: form-data; name="file"; filename="set/tâche.yml"

                {input_files: safe.c, properties: [{property_file: ../race.prp, expected_verdict: true}]}
                --b
                Content-Disposition: form-data; name="include"; filename="set/safe.c"

                int main(void) { return RESULT; }
                --b
                Content-Disposition: form-data; name="include"; filename="race.prp"

                CHECK( init(main()), LTL(G ! data-race) )
                --b
                Content-Disposition: form-data; name="define"

                RESULT=0
                --b--
                """;

        String batch = api.submit("multipart/form-data; boundary=b", form.replace("\n", "\r\n"));

        assertThat(api.done(batch).at("/counts/right").asInt()).isEqualTo(1);
        assertThat(api.get(batch + "/results/1").get("name").asText()).isEqualTo("set/tâche.yml");
    }

    @Test
    void aRestartKeepsResultsAndGoesOnAndACancellationEndsTheRest() throws Exception {
        TaskRequest endless = task("endless.c", "assertion", "explicit", null);
        String batch = api.submit(
                Map.of("safe.c", SAFE, "endless.c", ENDLESS),
                task("safe.c", "race", "explicit", null),
                endless,
                endless);
        while (api.get(batch + "?wait=0.05").get("finished").asInt() == 0) {
            Thread.sleep(10);
        }

        stop();
        start();
        api.awaitMetric("heddle_running_jobs 1.0");
        WorkerStatus worker = Json.read(Json.bytes(api.get("/v1/workers").at("/items/0")), WorkerStatus.class);
        assertThat(worker.slots()).isEqualTo(1);
        assertThat(worker.running()).singleElement().satisfies(job -> {
            assertThat(List.of("/v1/batches/" + job.batch(), job.task(), job.name(), job.engine()))
                    .containsExactly(batch, 2, "endless.c", "explicit");
            assertThat(Instant.parse(job.since())).isBetween(Instant.parse(worker.joinedAt()), Instant.now());
        });
        assertThat(api.send("POST", batch + "/cancel", "", "").statusCode()).isEqualTo(200);

        assertThat(api.done(batch).get("counts")).isEqualTo(Json.fields(new Counts(1, 0, 2, 0, 0, 0)));
        assertThat(column(api.get(batch + "/results"), "/reason")).containsExactly("", "cancelled", "cancelled");
        assertThat(column(api.get(batch + "/jobs"), "/task")).containsExactly("1", "2");
    }

    @Test
    void aRepeatedSubmissionMakesNoSecondBatch() throws Exception {
        Api keyed = api.with("Idempotency-Key", "nightly 1");
        TaskRequest task = task("safe.c", "race", "explicit", null);
        String batch = keyed.submit(Map.of("safe.c", SAFE), task);

        assertThat(keyed.submit(Map.of("safe.c", SAFE), task)).isEqualTo(batch);
        assertProblem(
                keyed.send("POST", "/v1/batches", "application/json", "{\"tasks\": [{\"files\": [\"a.c\"]}]}"),
                422,
                "another submission");
        api.done(batch);
        assertThat(api.get(batch + "/results/1").at("/platforms/0/host").asText())
                .isEqualTo(Machine.host());
    }

    @Test
    void aSmallBatchOvertakesALargeOne() throws Exception {
        Settings brief = Json.read("{\"timeout\": \"50ms\"}", Settings.class);
        TaskRequest slow = task("endless.c", "assertion", "explicit", null).over(brief);
        String large = api.submit(
                Map.of("endless.c", ENDLESS), Collections.nCopies(5_000, slow).toArray(TaskRequest[]::new));

        api.done(api.submit(Map.of("safe.c", SAFE), task("safe.c", "race", "explicit", null)));

        assertThat(api.get(large).get("finished").asInt()).isLessThan(2_500);
        api.send("POST", large + "/cancel", "", "");
        assertThat(api.done(large).at("/counts/unknown").asInt()).isEqualTo(5_000);
        api.awaitMetric("heddle_queued_jobs 0.0");
    }

    @ParameterizedTest
    @CsvSource({"Host: elsewhere.example, 403", "Content-Length: 999999999, 413", "Content-Encoding: gzip, 415"})
    void refusesBeforeItReadsTheBody(String header, int status) throws IOException {
        try (Socket socket = new Socket(api.url().getHost(), api.url().getPort())) {
            String request = "POST /v1/batches HTTP/1.1\r\nContent-Type: application/json\r\n" + header
                    + (header.startsWith("Host") ? "" : "\r\nHost: localhost") + "\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));

            assertThat(new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8))
                    .isEqualTo("HTTP/1.1 " + status);
        }
    }

    @ParameterizedTest
    @CsvSource({"/etc/passwd", "a/../../b.c", "..", "a\\u0000.c"})
    void refusesANameOutsideTheUpload(String name) throws Exception {
        for (String place : List.of("'directory': '%s'", "'files': [{'name': '%s', 'text': ''}]")) {
            String body = ("{'tasks': [{'files': ['a.c']}], " + place.replace("%s", name) + "}").replace('\'', '"');
            assertProblem(api.send("POST", "/v1/batches", "application/json", body), 400, "not a relative name");
        }
    }

    @Test
    void listeningElsewhereNeedsBothATokenAndASecret() throws IOException {
        InetAddress any = InetAddress.getByName("0.0.0.0");
        StoreAddress store = new StoreAddress.Folder(data);

        assertThatThrownBy(() -> new Coordinator.Setup(
                        store, new Endpoint(any, 0, "token", null), 0, ClusterSecret.NONE, 0, Duration.ZERO))
                .hasMessageContaining("HEDDLE_CLUSTER_SECRET");
        assertThatThrownBy(() -> new Coordinator.Setup(
                        store, new Endpoint(any, 0, null, null), 0, new ClusterSecret("secret"), 0, Duration.ZERO))
                .hasMessageContaining("HEDDLE_TOKEN");
    }

    @Test
    void aSecondCoordinatorCannotUseTheSameStore() {
        assertThatThrownBy(() -> new Coordinator(Coordinator.Setup.embedded(data, null, 0), never -> {}))
                .hasMessageContaining("another Heddle is using the store");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {                                                         | invalid JSON at line 1
            null                                                      | expected an object
            {'tasks': []}                                             | from 1 to 200000 tasks
            {'tasks': [null]}                                         | tasks[0]:
            {'tasks': [{'file': 'a.c'}]}                              | tasks[0]
            {'tasks': [{'files': ['a.c'], 'properties': ['speed']}]}  | there is no property 'speed'
            {'tasks': [{'files': ['a.c'], 'expected': 'yes'}]}        | tasks[0].expected: expected one of
            {'tasks': [{'files': ['a.c']}], 'files': [{'name': 'a.c'}]} | either text or base64
            {'tasks': [{'files': ['a.c']}], 'files': [{'name': '../a.c', 'text': ''}]} | not a relative name
            """)
    void refusesAMalformedSubmission(String body, String detail) throws Exception {
        assertProblem(api.send("POST", "/v1/batches", "application/json", body.replace('\'', '"')), 400, detail);
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /v1/batches/none, 404, no batch none",
        "GET, /v1/batches/none?wait=60, 404, no batch none",
        "POST, /v1/batches/none/cancel, 404, no batch none",
        "GET, /v1/batches?limit=0, 400, limit",
        "DELETE, /v1/batches/none, 404, no batch none",
        "GET, /v1/batches/none/export, 404, no batch none",
        "GET, /v1/batches/none/tasks/1/logs, 404, no batch none",
        "POST, /v1/imports, 400, not a batch that Heddle has exported",
        "POST, /v1/batches/none/rerun?timout=1s, 400, no parameter 'timout'",
        "POST, /v1/batches?label=x, 400, no parameter 'label'",
        "DELETE, /v1/baseline?batch=x, 400, no parameter 'batch'",
        "POST, /v1/jmh?name=x, 400, no parameter 'name'",
        "GET, /v1/batches?limit=many, 400, limit",
        "GET, /elsewhere, 404, /openapi.yaml",
        "DELETE, /v1/batches, 405, DELETE",
        "POST, /v1/batches, 415, application/json"
    })
    void refusesAMalformedRequest(String method, String path, int status, String detail) throws Exception {
        assertProblem(api.send(method, path, "", ""), status, detail);
    }

    @ParameterizedTest
    @CsvSource({"/healthz, ok", "/readyz, ok", "/openapi.yaml, submitBatch", "/v1/batches, items"})
    void servesItsFixedRoutes(String path, String content) throws Exception {
        assertThat(api.text(path)).contains(content);
    }

    @ParameterizedTest
    @CsvSource({
        "/v1/batches/%zz, X-None: x, 400",
        "/v1/batches?limit=%zz, X-None: x, 400",
        "/v1/batches, Origin: null, 403"
    })
    void refusesWhatOnlyARawClientCanSend(String path, String header, int status) throws IOException {
        try (Socket socket = new Socket(api.url().getHost(), api.url().getPort())) {
            String request =
                    "GET " + path + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n" + header + "\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));

            assertThat(socket.getInputStream())
                    .asString(StandardCharsets.UTF_8)
                    .startsWith("HTTP/1.1 " + status)
                    .contains("application/problem+json");
        }
    }

    private static void assertProblem(HttpResponse<String> response, int status, String detail) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        assertThat(response.headers().firstValue("Content-Type")).contains("application/problem+json");
        assertThat(new JsonObject(response.body()).getString("detail")).contains(detail);
    }
}
