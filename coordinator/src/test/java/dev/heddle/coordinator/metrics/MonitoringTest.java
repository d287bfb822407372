package dev.heddle.coordinator.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.coordinator.Coordinator;
import dev.heddle.coordinator.batch.Submission;
import dev.heddle.coordinator.fixture.Api;
import dev.heddle.coordinator.fixture.Tools;
import dev.heddle.coordinator.http.Endpoint;
import dev.heddle.coordinator.store.StoreAddress;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.cluster.ClusterSecret;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.TaskRequest;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A real Prometheus scrapes a real run, in which tiny programs stand in the papers' rows. */
@Timeout(300)
class MonitoringTest {
    private static final String TOKEN = "the-token-of-this-test";
    private static final String USERS_TEXT = "a-users-text";
    private static final String RACY = """
            #include <assert.h>
            #include <pthread.h>
            int x;
            void *other(void *unused) { x = 1; return 0; }
            int main(void) {
                pthread_t thread;
                pthread_create(&thread, 0, other, 0);
                assert(x == 0);
                return 0;
            }
            """;
    private static final String SAFE = RACY.replace("x == 0", "x < 2");
    private static final String COUNTER = """
            public class Counter {
                private int n;
                public synchronized void add() { n++; }
                public static void main(String[] arguments) {
                    Counter counter = new Counter();
                    new Thread(counter::add).start();
                    counter.add();
                }
            }
            """;

    @TempDir
    Path folder;

    private final String host = Tools.ownAddress();
    private final Api api = new Api(URI.create("http://" + host + ":8080")).with("Authorization", "Bearer " + TOKEN);

    @Test
    void everyQueryHasDataAndTheTablesAreTheApisAlsoAfterARestart() throws Exception {
        try (Prometheus prometheus = new Prometheus(folder, host + ":8080", TOKEN)) {
            assertThat(Prometheus.promtool(
                            "check", "config", prometheus.configuration().toString()))
                    .contains("5 rules found");
            String papers;
            String candidate;
            try (Coordinator first = coordinator(1)) {
                assertThat(first.url()).isEqualTo(api.url());
                List<String> atStart = countedSeries();
                runPaperTasks(task("safe.c", "assertion", "explicit", "causal", "4", "program", "safe"));
                api.text("/metrics");
                papers = runPapers();
                api.send("PUT", "/v1/baseline?id=" + runNightly(SAFE), "", "");
                api.text("/metrics");
                candidate = runNightly(RACY);
                runExternal();

                prometheus.await("heddle_comparison_regressions > 0");
                for (Panel panel : Panel.all()) {
                    for (String query : panel.queries()) {
                        assertThat(prometheus.await(query))
                                .as(panel.toString())
                                .noneMatch(
                                        series -> series.at("/value/1").asText().equals("NaN"));
                    }
                }
                showsTheApisValues(prometheus, papers, candidate);
                prometheus.await("heddle_job_solver_seconds_sum{engine='mat', solver='z3'} > 0");
                prometheus.await("ALERTS{alertname='HeddleWrongVerdict', alertstate='firing'}");
                prometheus.await("ALERTS{alertname='HeddleRegression', alertstate='firing'}");
                assertThat(api.text("/metrics")).doesNotContain(USERS_TEXT, candidate);
                assertThat(countedSeries())
                        .as("a series that is new hides its first increase")
                        .isNotEmpty()
                        .isSubsetOf(atStart);
                assertThat(api.text("/metrics").lines().filter(line -> line.startsWith("# HELP heddle_")))
                        .hasSizeGreaterThan(25)
                        .allMatch(line -> line.matches("# HELP \\w+ \\w.*"));
            }
            // A failed scrape ends the series, so what follows is the second coordinator's.
            prometheus.await("absent(heddle_paper_value)");
            try (Coordinator second = coordinator(0)) {
                assertThat(second.url()).isEqualTo(api.url());
                prometheus.await("heddle_recent_wrong_verdicts == 2");
                showsTheApisValues(prometheus, papers, candidate);
            }
        }
    }

    private List<String> countedSeries() throws Exception {
        return api.text("/metrics")
                .lines()
                .filter(line -> line.matches("heddle_\\w+_(total|sum|count)\\b.*"))
                .map(line -> line.substring(0, line.lastIndexOf(' ')))
                .toList();
    }

    private void showsTheApisValues(Prometheus prometheus, String papers, String candidate) throws Exception {
        JsonNode report = api.get(papers + "/report");
        assertThat(report.get("papers")).hasSize(5);
        List<Map<String, String>> shown = new ArrayList<>();
        List<String> claims = new ArrayList<>();
        for (Panel panel : Panel.all()) {
            if (!panel.json().get("type").asText().equals("table")) {
                continue;
            }
            if (panel.transformation("groupingToMatrix").isMissingNode()) {
                prometheus
                        .query(panel.queries().get(0))
                        .forEach(series -> claims.add(series.at("/metric/text").asText()));
            } else {
                shown.add(panel.matrix(prometheus.query(panel.queries().get(0))));
            }
        }
        assertThat(claims).isNotEmpty().hasSameElementsAs(report.get("tables").findValuesAsText("sentence"));
        List<List<Map.Entry<String, String>>> expected = report.get("tables")
                .valueStream()
                .filter(table -> table.has("paper"))
                .flatMap(table -> Stream.of("measured", "published").map(origin -> cells(table, origin)))
                .filter(cells -> !cells.isEmpty())
                .toList();
        assertThat(shown.stream().map(cells -> List.copyOf(cells.entrySet())).toList())
                .containsExactlyInAnyOrderElementsOf(expected);
        assertThat(shown.stream().flatMap(cells -> cells.values().stream()))
                .contains("WRONG", "holds", "violated", "not run", "T/O");

        JsonNode comparison = api.get("/v1/compare?candidate=" + candidate);
        assertThat(prometheus
                        .query("heddle_comparison_regressions")
                        .get(0)
                        .at("/value/1")
                        .asInt())
                .isEqualTo(comparison.get("regressions").asInt());
        assertThat(prometheus
                        .query("heddle_comparison_ratio{measure='cpu', bound='estimate'}")
                        .get(0)
                        .at("/value/1")
                        .asDouble())
                .isEqualTo(comparison.at("/overall/0/ratio").asDouble());
    }

    private static List<Map.Entry<String, String>> cells(JsonNode table, String origin) {
        boolean measured = origin.equals("measured");
        List<Map.Entry<String, String>> cells = new ArrayList<>();
        for (JsonNode row : table.get("rows")) {
            String title = row.get("name").asText()
                    + (measured && row.get("reconstructed").asBoolean() ? " †" : "");
            for (int index = 0; index < table.get("columns").size(); index++) {
                JsonNode column = table.get("columns").get(index);
                JsonNode cell = row.get("cells").get(index);
                if (column.get("origin").asText().equals(origin)) {
                    cells.add(Map.entry(
                            title + "/" + column.get("title").asText(),
                            measured ? measuredText(cell) : cell.get("text").asText()));
                }
            }
        }
        return cells;
    }

    private static String measuredText(JsonNode cell) {
        String text = cell.get("text").asText();
        if (text.isEmpty()) {
            return "-";
        }
        if (cell.get("state").asText().equals("unknown")) {
            return text.contains("bound") ? "bound" : "unknown";
        }
        return cell.has("value")
                ? new BigDecimal(cell.get("value").asText())
                        .stripTrailingZeros()
                        .toPlainString()
                : text;
    }

    private String runPapers() throws Exception {
        List<TaskRequest> tasks = new ArrayList<>();
        for (String engine : List.of("token", "mat", "peephole")) {
            Stream.of("NCB", "C1")
                    .forEach(contexts ->
                            tasks.add(task("racy.c", "assertion", engine, "mat", "E1S", "contexts", contexts)));
        }
        Stream.of("mpor", "sir")
                .forEach(engine -> tasks.add(task("racy.c", "race", engine, "sir", "raid:1", "any", USERS_TEXT)));
        tasks.add(task("racy.c", "race", "sir", "sir", "ctrace, warning 395", "any", ""));
        Stream.of("comp", "redcomp")
                .forEach(engine -> tasks.add(task("safe.c", "assertion", engine, "redcomp", "P1-1", "any", "")));
        Stream.of("pa", "cpds")
                .forEach(engine -> tasks.add(task("Counter.java", "atomicity", engine, "pa", "Tally", "any", "")));
        Stream.of("causal", "explicit")
                .forEach(engine -> tasks.add(task("safe.c", "assertion", engine, "causal", "2", "program", "safe")));
        tasks.add(new TaskRequest(
                null,
                List.of("racy.c"),
                List.of("assertion"),
                Verdict.HOLDS,
                Settings.ofEngine("explicit"),
                Map.of("paper", "causal", "row", "3", "program", "safe"),
                null));
        tasks.add(task("safe.c", "assertion", "explicit", "causal", USERS_TEXT, "program", "safe"));
        tasks.add(task("safe.c", "assertion", "explicit", USERS_TEXT, "2", "program", "safe"));
        return runPaperTasks(tasks.toArray(TaskRequest[]::new));
    }

    private String runPaperTasks(TaskRequest... tasks) throws Exception {
        String batch = api.submit(Map.of("racy.c", RACY, "safe.c", SAFE, "Counter.java", COUNTER), tasks);
        assertThat(api.done(batch).at("/counts/errors").asInt()).isZero();
        return batch;
    }

    private static TaskRequest task(
            String file, String property, String engine, String paper, String row, String tag, String value) {
        return new TaskRequest(
                USERS_TEXT,
                List.of(file),
                List.of(property),
                null,
                Settings.ofEngine(engine),
                Map.of("paper", paper, "row", row, tag, value),
                null);
    }

    /** A cold runner takes long enough for its time to have an interval. Returns the batch's id. */
    private String runNightly(String changing) throws Exception {
        TaskRequest steady = new TaskRequest(
                null,
                List.of("safe.c"),
                List.of("assertion"),
                null,
                Json.read("{\"runner\": \"fresh\"}", Settings.class));
        Submission nightly = new Submission(
                USERS_TEXT,
                null,
                List.of(new Submission.File("safe.c", SAFE, null), new Submission.File("changing.c", changing, null)),
                Settings.ofEngine("explicit"),
                List.of(
                        new TaskRequest(null, List.of("changing.c"), List.of("assertion"), Verdict.HOLDS, null),
                        steady.asRepetition(1),
                        steady.asRepetition(2)),
                USERS_TEXT,
                USERS_TEXT,
                null);
        return api.done(api.submit("application/json", Json.text(nightly)))
                .get("id")
                .asText();
    }

    /** No worker has this verifier, so its name must reach no label, and its cancelled batch no table. */
    private void runExternal() throws Exception {
        String batch = api.submit(
                Map.of("safe.c", SAFE), task("safe.c", "assertion", "external:" + USERS_TEXT, "mat", "E1S", "any", ""));
        while (!api.get(batch).has("waitingFor")) {
            Thread.sleep(20);
        }
        api.send("POST", batch + "/cancel", "", "");
        api.done(batch);
    }

    private Coordinator coordinator(int slots) throws IOException, InterruptedException {
        Endpoint endpoint = new Endpoint(InetAddress.getByName(host), 8080, TOKEN, null);
        return new Coordinator(
                new Coordinator.Setup(
                        new StoreAddress.Folder(folder.resolve("store")),
                        endpoint,
                        0,
                        new ClusterSecret(TOKEN),
                        slots,
                        Coordinator.Setup.USUAL_LEASE),
                never -> {});
    }
}
