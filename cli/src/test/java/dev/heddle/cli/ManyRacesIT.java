package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.cli.process.Running;
import dev.heddle.cli.process.Sandbox;
import dev.heddle.coordinator.fixture.Api;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.TaskRequest;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class ManyRacesIT {
    private static final int GLOBALS = 1_000;

    private static String program() {
        String writes = IntStream.range(0, GLOBALS)
                .mapToObj(index -> "g" + index + " = 1;\n")
                .collect(Collectors.joining());
        return "#include <pthread.h>\n"
                + IntStream.range(0, GLOBALS)
                        .mapToObj(index -> "int g" + index + ";\n")
                        .collect(Collectors.joining())
                + "void *one(void *unused) {\n" + writes + "return 0; }\n"
                + "void *other(void *unused) {\n" + writes + "return 0; }\n"
                + """
                int main(void) {
                    pthread_t a, b;
                    pthread_create(&a, 0, one, 0); pthread_create(&b, 0, other, 0);
                    pthread_join(a, 0); pthread_join(b, 0);
                }
                """;
    }

    @Test
    void aThousandRacingGlobalsGiveASmallViolatedResult(@TempDir Path folder) throws Exception {
        try (Sandbox sandbox = new Sandbox(folder)) {
            Running coordinator = sandbox.heddle(
                    "serve --slots 1 --port 0 --cluster-port 0 --data store", Map.of("HEDDLE_OPTS", "-Xmx512m"));
            Api api = new Api(URI.create(coordinator.awaitNote("serving (\\S+) ")));
            String batch = api.submit(
                    Map.of("a.c", program()),
                    new TaskRequest("a", List.of("a.c"), List.of("race"), null, Settings.NONE));
            api.done(batch);

            String text = api.text(batch + "/results/1");
            JsonNode result = Json.read(text, JsonNode.class);
            System.out.printf("%d bytes, %s%n", text.length(), result.get("usage"));
            assertThat(result.path("verdict").asText()).isEqualTo("violated");
            assertThat(result.at("/trace/steps")).isNotEmpty();
            assertThat(result.get("warnings")).hasSize(GLOBALS);
            assertThat(text.length()).isLessThan(5_000_000);
        }
    }
}
