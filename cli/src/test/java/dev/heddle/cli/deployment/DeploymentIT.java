package dev.heddle.cli.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.cli.process.Running;
import dev.heddle.cli.process.Sandbox;
import dev.heddle.coordinator.fixture.Api;
import dev.heddle.coordinator.fixture.PostgresServer;
import dev.heddle.coordinator.fixture.Tools;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.runner.Machine;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.TaskRequest;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.Probe;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The commands and settings of the image, the manifests and the Compose file, as processes on loopback addresses. */
@Timeout(600)
class DeploymentIT {
    private static final String TOKEN = "the-token-of-this-test";
    private static final Map<String, String> SECRETS = Map.of(
            "HEDDLE_TOKEN",
            TOKEN,
            "HEDDLE_CLUSTER_SECRET",
            "the-secret-of-this-test",
            "HEDDLE_STORE_PASSWORD",
            PostgresServer.PASSWORD);
    private static final String PROGRAM = "int main(void) { return 0; }";
    private static final TaskRequest TASK =
            new TaskRequest(null, List.of("a.c"), List.of("assertion"), Verdict.HOLDS, Settings.ofEngine("explicit"));

    @TempDir
    Path folder;

    private final String host = Tools.ownAddress();
    private Image image;
    private Sandbox sandbox;

    @BeforeEach
    void open() throws IOException {
        image = Image.read();
        sandbox = new Sandbox(folder);
        resolve(Machine.host() + " localhost", "127.0.0.1");
    }

    @AfterEach
    void close() {
        sandbox.close();
    }

    private void resolve(String name, String address) throws IOException {
        Files.writeString(
                folder.resolve("hosts"),
                address + " " + name + "\n",
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
    }

    private static Api api(String address, int port) {
        return new Api(URI.create("http://" + address + ":" + port));
    }

    private static Api withToken(Api api) {
        return api.with("Authorization", "Bearer " + TOKEN);
    }

    private static Map<String, String> secrets(Stream<String> names) {
        return names.collect(Collectors.toMap(name -> name, SECRETS::get));
    }

    private Running run(Container container, String address, String... more) throws IOException, InterruptedException {
        List<String> arguments =
                Stream.concat(container.getArgs().stream(), Stream.of(more)).toList();
        return image.run(
                sandbox, address, arguments, secrets(container.getEnv().stream().map(EnvVar::getName)));
    }

    private Running run(JsonNode service) throws IOException, InterruptedException {
        List<String> arguments =
                service.get("command").valueStream().map(JsonNode::asText).toList();
        return image.run(
                sandbox,
                host,
                arguments,
                secrets(service.get("environment").propertyStream().map(Map.Entry::getKey)));
    }

    private static int probe(Api api, Probe probe) throws IOException, InterruptedException {
        return api.status(probe.getHttpGet().getPath());
    }

    @Test
    void inKubernetesAStandbyTakesOverFromAFrozenCoordinatorAndBothOutlastTheStore() throws Exception {
        Manifests manifests = Manifests.build("overlays/production", folder);
        Container coordinator = manifests.container("coordinator");
        int port = coordinator.getPorts().get(0).getContainerPort();
        String standbyHost = Tools.ownAddress();
        try (PostgresServer postgres = new PostgresServer()) {
            postgres.create("heddle");
            resolve("heddle-postgres", postgres.host());
            resolve("heddle", host);
            resolve("heddle", standbyHost);
            Running first = run(coordinator, host, "--lease=6s");
            first.awaitNote("(serving)");
            Running second = run(coordinator, standbyHost);
            second.awaitNote("(standing by)");
            Api active = api(host, port);
            Api standby = api(standbyHost, port);
            assertThat(List.of(
                            probe(active, coordinator.getLivenessProbe()),
                            probe(active, coordinator.getReadinessProbe())))
                    .containsOnly(200);
            assertThat(List.of(
                            probe(standby, coordinator.getLivenessProbe()),
                            probe(standby, coordinator.getReadinessProbe())))
                    .containsExactly(200, 503);

            String batch = withToken(active).submit(Map.of("a.c", PROGRAM), TASK, TASK, TASK);
            withToken(active).awaitMetric("heddle_queued_jobs 3.0");
            String scraped = withToken(active)
                    .text(manifests
                            .ofKind("ServiceMonitor")
                            .get(0)
                            .at("/spec/endpoints/0/path")
                            .asText());
            String query = manifests
                    .ofKind("ScaledObject")
                    .get(0)
                    .at("/spec/triggers/0/metadata/query")
                    .asText();
            assertThat(Pattern.compile("heddle_\\w+").matcher(query).results())
                    .isNotEmpty()
                    .allMatch(metric -> scraped.contains("\n" + metric.group() + " "));

            first.signal("STOP");
            second.awaitNote("(serving)");
            first.signal("CONT");
            first.awaitNote("(standing by)");
            assertThat(probe(active, coordinator.getReadinessProbe())).isEqualTo(503);

            Running worker = run(manifests.container("worker"), host);
            assertThat(withToken(standby).done(batch).at("/counts/right").asInt())
                    .isEqualTo(3);

            List<Api> both = List.of(active, standby);
            for (String mode : List.of("fast", "immediate")) {
                worker.signal("STOP");
                String open = withToken(awaitReady(both)).submit(Map.of("a.c", PROGRAM), TASK, TASK);
                postgres.stop(mode);
                worker.signal("CONT");
                for (Api each : both) {
                    while (each.status("/readyz") != 503 || probe(each, coordinator.getLivenessProbe()) != 200) {
                        Thread.sleep(50);
                    }
                    assertThat(withToken(each).status(open)).isEqualTo(503);
                }
                postgres.start();
                Api ready = withToken(awaitReady(both));
                assertThat(ready.done(open).at("/counts/right").asInt()).isEqualTo(2);
                assertThat(ready.items(open + "/jobs")).hasSize(2);
                assertThat(List.of(active.status("/readyz"), standby.status("/readyz")))
                        .containsExactlyInAnyOrder(200, 503);
            }
            assertThat(first.notes() + second.notes())
                    .contains("waiting for the store")
                    .doesNotContain("\tat ");
        }
    }

    private static Api awaitReady(List<Api> coordinators) throws IOException, InterruptedException {
        while (true) {
            for (Api each : coordinators) {
                if (each.status("/readyz") == 200) {
                    return each;
                }
            }
            Thread.sleep(50);
        }
    }

    @Test
    void underComposeAWorkerRunsABatchAndOnlyTheTokenOpensTheApi() throws Exception {
        JsonNode services = Manifests.yaml(Files.readString(Manifests.ROOT.resolve("compose.yaml")))
                .get(0)
                .get("services");
        JsonNode scraping = Manifests.yaml(
                        Files.readString(Manifests.ROOT.resolve("dashboards/prometheus/prometheus.yml")))
                .get(0);
        URI target = URI.create("http://"
                + scraping.at("/scrape_configs/0/static_configs/0/targets/0").asText());
        assertThat(services.findValues("volumes").stream()
                        .flatMap(JsonNode::valueStream)
                        .map(JsonNode::asText)
                        .filter(volume -> volume.startsWith("./")))
                .isNotEmpty()
                .allMatch(volume -> Files.exists(Manifests.ROOT.resolve(volume.substring(0, volume.indexOf(':')))));
        try (PostgresServer postgres = new PostgresServer()) {
            postgres.create("heddle");
            resolve("postgres", postgres.host());
            resolve(target.getHost(), host);
            run(services.get("worker"));
            run(services.get(target.getHost())).awaitNote("(serving)");
            Api api = api(host, target.getPort());
            for (Api stranger : List.of(api, api.with("Authorization", "Bearer " + TOKEN + "x"))) {
                assertThat(List.of(
                                stranger.status("/metrics"),
                                stranger.status("/v1/batches"),
                                stranger.status("/healthz/../v1/batches"),
                                stranger.send("POST", "/v1/batches", "application/json", "{}")
                                        .statusCode()))
                        .containsOnly(401);
            }
            withToken(api).done(withToken(api).submit(Map.of("a.c", PROGRAM), TASK));
            assertThat(withToken(api).text("/metrics")).contains("heddle_workers 1.0", "outcome=\"holds\"} 1.0");
        }
    }

    @Test
    void theImagesOwnCommandServesOverTls() throws Exception {
        makeCertificate();
        List<String> arguments = Stream.concat(
                        image.command().stream(), Stream.of("--tls-cert=cert.pem", "--tls-key=key.pem"))
                .toList();
        String url = image.run(sandbox, host, arguments, SECRETS).awaitNote("serving (https\\S+) ");
        Files.writeString(folder.resolve("a.c"), PROGRAM);
        String run = "run a.c --property assertion --runner fresh --json --server " + url;
        Running distrustful = sandbox.heddle(run, Map.of("HEDDLE_TOKEN", TOKEN));
        JsonNode batch = Json.read(
                sandbox.heddle(run, Map.of("HEDDLE_TOKEN", TOKEN, "HEDDLE_CA_CERT", "cert.pem"))
                        .finish(0),
                JsonNode.class);
        assertThat(batch.at("/results/0/verdict").asText()).isEqualTo("holds");
        assertThat(batch.at("/results/0/platforms/0/runner").asText()).isEqualTo("fresh");
        distrustful.finish(1);
        assertThat(distrustful.notes()).contains("certification path");
    }

    private void makeCertificate() throws Exception {
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Tools.output(new ProcessBuilder(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=test",
                        "-ext",
                        "SAN=ip:" + host,
                        "-keystore",
                        "keys",
                        "-storepass",
                        "password")
                .directory(folder.toFile()));
        KeyStore keys = KeyStore.getInstance(folder.resolve("keys").toFile(), "password".toCharArray());
        writePem("cert.pem", "CERTIFICATE", keys.getCertificate("mykey").getEncoded());
        writePem(
                "key.pem",
                "PRIVATE KEY",
                keys.getKey("mykey", "password".toCharArray()).getEncoded());
    }

    private void writePem(String file, String kind, byte[] content) throws IOException {
        Files.writeString(
                folder.resolve(file),
                "-----BEGIN " + kind + "-----\n" + Base64.getMimeEncoder().encodeToString(content) + "\n-----END "
                        + kind + "-----\n");
    }
}
