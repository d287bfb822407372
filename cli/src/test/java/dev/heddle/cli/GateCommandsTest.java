package dev.heddle.cli;

import static dev.heddle.cli.CompareCommandsTest.heddle;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.cli.input.LocalFiles;
import dev.heddle.coordinator.Coordinator;
import dev.heddle.coordinator.fixture.Api;
import dev.heddle.worker.external.WorkerConfig;
import dev.heddle.worker.job.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** --confirm, --engines and --fail-on, on real runs. */
@Timeout(180)
class GateCommandsTest {
    /** The wide minimum effect keeps the machine's load out of the tests. */
    private static final String LENIENT = " --min-effect 2";

    private static final String TOOLS = """
            engines:
              quick:
                command: [sh, -c, 'exit 0', '${program}']
                properties: assertion
                dataModels: LP64
                verdicts: {holds: {exitCode: 0}, violated: {exitCode: 1}}
              slow:
                command: [sh, -c, 'sleep 0.5', '${program}']
                properties: assertion
                dataModels: LP64
                verdicts: {holds: {exitCode: 0}}
              script:
                command: [sh, '${program}']
                properties: assertion
                dataModels: LP64
                verdicts: {holds: {exitCode: 0}, violated: {exitCode: 1}}
            """;

    @TempDir
    static Path folder;

    private static Path config;
    private static Coordinator coordinator;
    private static Api api;
    private static String server;

    @BeforeAll
    static void start() throws IOException, InterruptedException {
        config = Files.writeString(folder.resolve("tools.yml"), TOOLS);
        coordinator = new Coordinator(
                Coordinator.Setup.embedded(folder.resolve("store"), null, 2)
                        .with(WorkerConfig.read(config.toString(), new LocalFiles())),
                never -> {});
        api = new Api(coordinator.url());
        server = " --server " + coordinator.url();
    }

    @AfterAll
    static void stop() {
        coordinator.close();
    }

    private static String run(String file, String text, String flags) throws IOException, InterruptedException {
        Path program = Files.writeString(folder.resolve(file), text);
        String id = heddle(0, "run " + program + " --detach " + flags + server);
        api.done("/v1/batches/" + id);
        return id;
    }

    private static String script(String file, String text) throws IOException, InterruptedException {
        return run(file, text, "--property assertion --engine external:script");
    }

    @Test
    void confirmingTurnsNotJudgedIntoAnAnswerThatEveryClientSees() throws Exception {
        String base = script("waits.c", "exit 0");
        String candidate = script("waits.c", "sleep 0.5");
        String compare = "compare " + base + " " + candidate + LENIENT + server;

        assertThat(heddle(0, compare))
                .containsPattern("inconclusive +wall time")
                .contains("Not judged.");
        heddle(5, compare + " --fail-on inconclusive");
        assertThat(heddle(0, compare + " --confirm --budget 100ms"))
                .contains("budget of 100ms is spent", "Not judged.");
        assertThat(heddle(4, compare + " --confirm")).containsPattern("regression +wall time");
        assertThat(api.get("/v1/compare?minEffect=2&base=" + base + "&candidate=" + candidate)
                        .get("conclusion")
                        .asText())
                .isEqualTo("regression");
        assertThat(api.get("/v1/history?task=1&batch=" + base).findValuesAsText("id"))
                .containsExactly(candidate, base);
    }

    @Test
    void bothSidesRunAgainFromTheirOwnFiles() throws Exception {
        Path header = Files.createDirectories(folder.resolve("include")).resolve("size.h");
        String flags = "--property assertion --engine explicit -I " + header.getParent();
        String program = "#include <assert.h>\n#include <size.h>\nint main(void) { assert(SIZE == %d); }";
        Files.writeString(header, "#define SIZE 3");
        String base = run("sized.c", program.replace("%d", "3"), flags + " --runner fresh");
        Files.writeString(header, "#define SIZE 4");
        String candidate = run("sized.c", program.replace("%d", "4"), flags);

        heddle(0, "baseline " + base + server);
        String compare = "compare " + candidate + " --min-effect 9" + server;
        assertThat(heddle(5, compare + " --fail-on inconclusive")).contains("warm runners in one batch");
        assertThat(heddle(0, compare + " --fail-on inconclusive --confirm")).contains("No regression.");
        String confirming = api.get("/v1/batches").at("/items/0/id").asText();
        assertThat(api.items("/v1/batches/" + confirming + "/results"))
                .hasSize(10)
                .allMatch(result -> result.path("verdict").asText().equals("holds"))
                .allMatch(result -> result.at("/files/0")
                        .asText()
                        .startsWith(result.get("name").asText().endsWith("(base)") ? "base/" : "candidate/"));
    }

    @Test
    void twoBuildsOfAToolAreComparedWithinABatchInAStoreOfOnesOwn() throws Exception {
        Files.writeString(folder.resolve("a.c"), "");
        Path suite = Files.writeString(
                folder.resolve("suite.yml"),
                "tasks: [{file: a.c, property: assertion, engine: ['external:quick', 'external:slow']}]");
        String data = " --data " + folder.resolve("own");
        String output = heddle(0, "run " + suite + " --json --config " + config + data);
        String batch = Json.read(output.substring(output.indexOf('{')), JsonNode.class)
                .get("id")
                .asText();
        String compare = "compare " + batch + " --engines external:quick,external:slow --confirm" + LENIENT + data;

        assertThat(heddle(4, compare + " --config " + config))
                .contains("engine external:slow", "10 confirming runs")
                .containsPattern("regression +wall time");
        assertThat(heddle(2, compare)).contains("needs --config");
    }

    @Test
    void failOnAddsExitCodesAndLeavesTheUsualOnes() throws Exception {
        Path fails = Files.writeString(folder.resolve("fails.c"), "exit 1");
        Path unclear = Files.writeString(folder.resolve("unclear.c"), "exit 7");
        Path wavers = Files.writeString(folder.resolve("wavers.c"), "mkdir " + folder.resolve("once"));
        String flags = " --property assertion --engine external:script" + server;

        heddle(0, "run " + fails + " " + unclear + flags);
        heddle(0, "run " + fails + flags + " --fail-on unknown,inconclusive");
        heddle(10, "run " + fails + " " + unclear + flags + " --fail-on unknown --fail-on violated");
        heddle(20, "run " + unclear + flags + " --fail-on violated,unknown");
        heddle(2, "run " + fails + " gone.c" + flags + " --fail-on violated");
        assertThat(heddle(5, "run " + wavers + flags + " --repetitions 2 --fail-on inconclusive"))
                .contains("inconclusive: " + wavers);
        String compare = "compare " + script("fails.c", "exit 1") + " " + script("fails.c", "exit 1") + server;
        heddle(0, compare + " --fail-on unknown");
        heddle(10, compare + " --fail-on violated");
    }

    @Test
    void aRerunKeepsLabelAndCommitUnlessOthersAreGiven() throws Exception {
        String batch = run("kept.c", "", "--property assertion --engine external:quick --label night --commit c1");

        assertThat(heddle(0, "rerun " + batch + " --json" + server)).contains("\"label\":\"night\",\"commit\":\"c1\"");
        assertThat(heddle(0, "rerun " + batch + " --json --label= --commit c2" + server))
                .contains("\"commit\":\"c2\"")
                .doesNotContain("night");
    }

    @Test
    void misuseIsExplained() throws Exception {
        String compare = "compare " + script("any.c", "") + server;

        assertThat(heddle(2, compare + " --engines external:script")).contains("name two engines");
        assertThat(heddle(2, compare + " --engines external:script,mat")).contains("no task of the engine 'mat'");
        assertThat(heddle(2, compare + " --budget 1m")).contains("need --confirm");
        assertThat(heddle(2, compare + " --confirm --budget soon")).contains("'soon' is not a time limit");
        assertThat(heddle(2, compare + " --confirm --slots 1")).contains("do not go with --server");
        assertThat(heddle(2, compare + " --fail-on slow")).contains("--fail-on");
        assertThat(heddle(2, "run a.c --detach --fail-on violated" + server)).contains("does not go with --detach");
    }
}
