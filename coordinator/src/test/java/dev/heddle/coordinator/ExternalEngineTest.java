package dev.heddle.coordinator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.coordinator.batch.SetupChanges;
import dev.heddle.coordinator.fixture.Api;
import dev.heddle.coordinator.http.Endpoint;
import dev.heddle.coordinator.store.StoreAddress;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.cluster.ClusterSecret;
import dev.heddle.worker.cluster.Dialer;
import dev.heddle.worker.cluster.Worker;
import dev.heddle.worker.external.WorkerConfig;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.TaskRequest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A cluster in which only some workers declare an external verifier. */
@Timeout(180)
class ExternalEngineTest {
    private static final Map<String, String> FILES =
            Map.of("a.c", "void reach_error(void); int main(void) { reach_error(); }");

    private static TaskRequest task(String file, String engine) {
        return new TaskRequest(null, List.of(file), List.of("assertion"), Verdict.VIOLATED, Settings.ofEngine(engine));
    }

    private static Worker worker(Coordinator coordinator, String version) {
        String config = """
                engines:
                  grep:
                    version: %s
                    command: [grep, reach_error, '${program}']
                    properties: assertion
                    dataModels: LP64
                    verdicts: {violated: {exitCode: 0}, holds: {exitCode: 1}}
                """.formatted(version);
        String[] address = coordinator.clusterAddress().split(":", -1);
        return new Worker(
                Dialer.of(
                        List.of(InetSocketAddress.createUnresolved(address[0], Integer.parseInt(address[1]))),
                        ClusterSecret.NONE),
                "with grep",
                1,
                WorkerConfig.read("w.yml", name -> Optional.of(config.getBytes(StandardCharsets.UTF_8))));
    }

    private static JsonNode await(Api api, String batch, Predicate<JsonNode> condition)
            throws IOException, InterruptedException {
        JsonNode status = api.get(batch);
        while (!condition.test(status)) {
            status = api.get(batch + "?wait=0.1");
        }
        return status;
    }

    @Test
    void tasksWaitInSightForAWorkerThatDeclaresTheirEngineAndARerunNamesItsNewVersion(@TempDir Path data)
            throws Exception {
        Coordinator.Setup setup = new Coordinator.Setup(
                new StoreAddress.Folder(data),
                new Endpoint(InetAddress.getLoopbackAddress(), 0, null, null),
                0,
                ClusterSecret.NONE,
                1,
                Coordinator.Setup.USUAL_LEASE);
        try (Coordinator coordinator = new Coordinator(setup, never -> {})) {
            Api api = new Api(coordinator.url());
            String batch = api.submit(
                    FILES,
                    task("a.c", "external:grep"),
                    task("a.c", "explicit"),
                    task("gone.c", "explicit"),
                    task("a.c", "external:grep"));
            String misspelt = api.submit(FILES, task("a.c", "external:gerp"));

            assertThat(await(api, batch, status -> status.get("finished").asInt() == 2 && status.has("waitingFor"))
                            .get("waitingFor"))
                    .hasToString("[\"external:grep\"]");
            api.awaitMetric("heddle_blocked_jobs 3.0");
            api.awaitMetric("heddle_queued_jobs 0.0");
            assertThat(api.text("/v1/engines")).doesNotContain("external:");
            assertThat(api.send("POST", batch + "/rerun", "", "").statusCode()).isEqualTo(409);
            try (Worker worker = worker(coordinator, "1.0")) {
                assertThat(api.done(batch).at("/counts/right").asInt()).isEqualTo(3);
                assertThat(api.items("/v1/engines")).last().satisfies(engine -> {
                    assertThat(engine.get("name").asText()).isEqualTo("external:grep");
                    assertThat(engine.get("properties")).hasToString("[\"assertion\"]");
                });
                assertThat(api.items("/v1/workers"))
                        .hasSize(2)
                        .filteredOn(one -> one.get("name").asText().equals("with grep"))
                        .singleElement()
                        .satisfies(one ->
                                assertThat(one.at("/engines/0/title").asText()).isEqualTo("grep 1.0"));
                api.awaitMetric("heddle_blocked_jobs 1.0");
                worker.drain(Duration.ofSeconds(30));
            }
            assertThat(api.items(batch + "/results"))
                    .extracting(result -> result.path("external").asBoolean())
                    .containsExactly(true, false, false, true);
            assertThat(api.text(batch + "/results/2/witness")).contains("violation_witness");
            assertThat(api.text(batch + "/results/2/witness?format=yaml")).contains("violation_sequence");
            assertThat(api.status(batch + "/results/2/witness?format=xml")).isEqualTo(400);
            assertThat(api.status(batch + "/results/1/witness")).isEqualTo(404);
            assertThat(api.get(misspelt).get("waitingFor")).hasToString("[\"external:gerp\"]");
            api.send("POST", misspelt + "/cancel", "", "");
            assertThat(api.done(misspelt).at("/counts/unknown").asInt()).isEqualTo(1);

            HttpResponse<String> created = api.send("POST", batch + "/rerun?label=a+b", "", "");
            String rerun = created.headers().firstValue("Location").orElseThrow();
            try (Worker worker = worker(coordinator, "2.0")) {
                JsonNode status = api.done(rerun);
                assertThat(status.get("counts")).isEqualTo(api.get(batch).get("counts"));
                assertThat(status.get("label").asText()).isEqualTo("a b");
                assertThat(batch).endsWith(status.get("rerunOf").asText());
                assertThat(worker.failure()).isNotDone();
            }
            assertThat(Json.read(api.text(rerun + "/setup"), SetupChanges.class).differences())
                    .singleElement()
                    .satisfies(difference -> {
                        assertThat(difference.field()).isEqualTo("solver");
                        assertThat(difference.before()).contains("grep 1.0");
                        assertThat(difference.now()).contains("grep 2.0");
                    });
        }
    }
}
