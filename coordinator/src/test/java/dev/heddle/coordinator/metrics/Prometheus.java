package dev.heddle.coordinator.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.coordinator.fixture.Api;
import dev.heddle.coordinator.fixture.Tools;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A Prometheus server of the test's own, with Heddle's configuration but for the addresses and the intervals. */
final class Prometheus implements AutoCloseable {
    static final Path CONFIGURATION =
            Path.of("../dashboards/prometheus").toAbsolutePath().normalize();

    private final Path configuration;
    private final Path log;
    private final Process process;
    private final Api api;

    Prometheus(Path folder, String target, String token) throws IOException {
        Path program = Tools.require(Tools.onPath("prometheus"), "Prometheus");
        Files.copy(CONFIGURATION.resolve("alerts.yml"), folder.resolve("alerts.yml"));
        String text = Files.readString(CONFIGURATION.resolve("prometheus.yml"));
        assertThat(text).contains("[\"coordinator:8080\"]");
        configuration = Files.writeString(
                folder.resolve("prometheus.yml"),
                text.replace("coordinator:8080", target)
                        .replace(
                                "/run/secrets/heddle-token",
                                Files.writeString(folder.resolve("token"), token)
                                        .toString())
                        .replace("15s", "1s"));
        String address = Tools.ownAddress() + ":9090";
        log = folder.resolve("prometheus.log");
        process = new ProcessBuilder(
                        program.toString(),
                        "--config.file=" + configuration,
                        "--storage.tsdb.path=" + folder.resolve("series"),
                        "--web.listen-address=" + address)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        api = new Api(URI.create("http://" + address));
    }

    static String promtool(String... arguments) throws IOException, InterruptedException {
        List<String> line = new ArrayList<>(
                List.of(Tools.require(Tools.onPath("promtool"), "promtool").toString()));
        line.addAll(List.of(arguments));
        return Tools.output(new ProcessBuilder(line).directory(CONFIGURATION.toFile()));
    }

    Path configuration() {
        return configuration;
    }

    /** Each series has {@code metric} and {@code value}. */
    List<JsonNode> query(String expression) throws IOException, InterruptedException {
        return api.get("/api/v1/query?query=" + URLEncoder.encode(expression, StandardCharsets.UTF_8))
                .at("/data/result")
                .valueStream()
                .toList();
    }

    /** Waits until the expression has a series. */
    List<JsonNode> await(String expression) throws IOException, InterruptedException {
        long end = System.nanoTime() + Duration.ofMinutes(1).toNanos();
        while (true) {
            assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
            List<JsonNode> series = Files.readString(log).contains("ready to receive") ? query(expression) : List.of();
            if (!series.isEmpty()) {
                return series;
            }
            assertThat(System.nanoTime() - end).as("no data for " + expression).isNegative();
            Thread.sleep(100);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
