package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.cli.view.Terminal;
import dev.heddle.coordinator.Coordinator;
import dev.heddle.coordinator.fixture.Api;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.runner.Slot;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** compare, baseline, history and jmh, on real runs. */
@Timeout(180)
class CompareCommandsTest {
    private static final String SUM = """
            #include <assert.h>
            #include <pthread.h>
            int n;
            void *add(void *unused) { for (int i = 0; i < ROUNDS; i++) n++; return 0; }
            int main(void) {
                pthread_t other;
                pthread_create(&other, 0, add, 0);
                n++;
                pthread_join(other, 0);
                assert(n <= 3);
            }
            """;

    @TempDir
    Path folder;

    static String heddle(int status, String line) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        PrintStream both = new PrintStream(out, true, StandardCharsets.UTF_8);
        try (Slot slot = new Slot()) {
            int actual = Main.execute(new Terminal(both, both, 120, false), slot, line.split(" "));
            assertThat(actual).as(out.toString(StandardCharsets.UTF_8)).isEqualTo(status);
        }
        return out.toString(StandardCharsets.UTF_8).strip();
    }

    @Test
    void batchesAreComparedWithTheBaselineAndHaveAHistory() throws Exception {
        Path program = Files.writeString(folder.resolve("sum.c"), SUM);
        List<String> ids = new ArrayList<>();
        try (Coordinator coordinator = new Coordinator(Coordinator.Setup.embedded(folder, null, 1), never -> {})) {
            Api api = new Api(coordinator.url());
            String server = " --server " + coordinator.url();
            for (String flags : List.of(
                    "-DROUNDS=1 --label old --commit c1",
                    "-DROUNDS=1",
                    "-DROUNDS=2 --commit c2",
                    "-DROUNDS=3",
                    "-DROUNDS=1 --unroll 3")) {
                String id = heddle(
                        0,
                        "run " + program + " --property assertion --engine mat --repetitions 2 --detach " + flags
                                + server);
                api.done("/v1/batches/" + id);
                ids.add(id);
            }
            assertThat(heddle(2, "compare " + ids.get(1) + server)).contains("there is no baseline");
            assertThat(heddle(2, "baseline nothing" + server)).contains("there is no batch nothing");
            heddle(0, "baseline " + ids.get(3) + server);
            assertThat(heddle(0, "baseline " + ids.get(0) + server)).contains(ids.get(0), "old", "c1");
            assertThat(api.get("/v1/batches").findValues("baseline")).hasSize(1);

            // The wide minimum effect keeps the machine's load out of the test.
            JsonNode same = Json.read(
                    heddle(0, "compare " + ids.get(1) + " --all --json --min-effect 9" + server), JsonNode.class);
            assertThat(same.get("counters").findValuesAsText("counter")).contains("formulaSize");
            assertThat(same.get("counters").findValuesAsText("finding")).containsOnly("same");
            assertThat(heddle(4, "compare " + ids.get(2) + server))
                    .contains("commit c2")
                    .containsPattern("regression +formulaSize");
            assertThat(heddle(4, "compare " + ids.get(2) + " " + ids.get(3) + " --format markdown" + server))
                    .contains("| regression | verdict | holds | violated |")
                    .isEqualTo(api.text("/v1/compare?format=markdown&base=" + ids.get(2) + "&candidate=" + ids.get(3))
                            .strip());
            assertThat(heddle(2, "compare " + ids.get(4) + server)).contains("Nothing was compared");
            assertThat(heddle(2, "compare " + ids.get(1) + " --confidence 95" + server))
                    .contains("from 0.5 to 0.9999");
            assertThat(Stream.of("minEffect=-1", "confidence=x", "format=pdf", "base=jmh-1"))
                    .allSatisfy(bad -> assertThat(api.status("/v1/compare?candidate=" + ids.get(1) + "&" + bad))
                            .isEqualTo(400));

            String history = "/v1/history?batch=" + ids.get(0) + "&task=2&limit=3";
            JsonNode page = api.get(history);
            assertThat(page.findValuesAsText("outcome")).containsExactly("violated", "holds", "holds");
            assertThat(api.get(history + "&after=" + page.get("next").asText()).findValuesAsText("id"))
                    .containsExactly(ids.get(0));
        }
        assertThat(heddle(0, "history " + ids.get(1) + " 1 --data " + folder).lines())
                .hasSize(5)
                .last()
                .asString()
                .startsWith(ids.get(0) + " (baseline)");
        assertThat(heddle(0, "baseline --clear --json --data " + folder)).isEqualTo("{}");
    }

    @Test
    void jmhRunsAreStoredAndCompared() throws Exception {
        String result =
                "[{\"benchmark\": \"b\", \"mode\": \"avgt\", \"primaryMetric\": {\"scoreUnit\": \"ms/op\", \"rawData\": %s}}]";
        Path fast = Files.writeString(folder.resolve("fast.json"), result.replace("%s", "[[1.0], [1.01], [0.99]]"));
        Path slow = Files.writeString(folder.resolve("slow.json"), result.replace("%s", "[[1.3], [1.31], [1.29]]"));
        Path broken = Files.writeString(folder.resolve("broken.json"), "[\n{]");
        String base = heddle(0, "jmh " + fast + " --label a&b --data " + folder);
        try (Coordinator coordinator = new Coordinator(Coordinator.Setup.embedded(folder, null, 0), never -> {})) {
            String server = " --server " + coordinator.url();
            heddle(0, "baseline " + base + server);
            String candidate = heddle(0, "jmh " + slow + " --commit c2" + server);
            assertThat(heddle(4, "compare " + candidate + server))
                    .containsPattern("regression +score +1 ms/op +1.3 ms/op +\\+30%");
            assertThat(heddle(2, "jmh " + broken + server)).contains("broken.json", "line 2");
            assertThat(heddle(0, "jmh" + server)).containsSubsequence(candidate, "c2", base, "a&b");
            Api api = new Api(coordinator.url());
            assertThat(api.text("/v1/jmh/" + base)).isEqualTo(Files.readString(fast));
            assertThat(api.send("POST", "/v1/jmh", "application/json", "[]").statusCode())
                    .isEqualTo(400);
            assertThat(api.send("POST", "/v1/jmh", "application/json", "").statusCode())
                    .isEqualTo(400);
        }
    }
}
