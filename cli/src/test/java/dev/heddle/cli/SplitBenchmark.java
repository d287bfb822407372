package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.cli.process.Running;
import dev.heddle.cli.process.Sandbox;
import dev.heddle.coordinator.fixture.Api;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Prints the measured figures of docs/splitting.md: each task alone on one worker and on two. It checks the results, not the
 * times. {@code -Dsplits.only=REGEX} chooses tasks by their command lines.
 */
@Timeout(value = 1, unit = TimeUnit.HOURS)
class SplitBenchmark {
    private static final Path PROGRAMS = Path.of("../bench-suites/splits").toAbsolutePath();

    private static final List<String> TASKS = Stream.of(
                    "sums.c --engine mat --property assertion -DROUNDS=7",
                    "lost_counts.c --engine mat --property assertion -DROUNDS=3 -DTHREADS=3",
                    "audit.c --engine pa --property atomicity --atomic audit -DACCOUNTS=64",
                    "ledger.c --engine pa --property atomicity --atomic settle -DACCOUNTS=8 -DBRANCHES=3",
                    "peterson_fields.c --engine sir --property race -DFIELDS=128 -DROUNDS=2",
                    "ticket_fields.c --engine sir --property race -DFIELDS=32 -DTHREADS=4",
                    "arrivals.c --engine auto --property assertion -DARRIVALS=17",
                    "last_writer.c --engine auto --property assertion -DROUNDS=10")
            .filter(Pattern.compile(System.getProperty("splits.only", "")).asPredicate())
            .toList();

    /** Each warms the runners up for its engine. */
    private static final List<String> REHEARSALS = List.of(
            "sums.c --engine mat --property assertion -DROUNDS=5",
            "audit.c --engine pa --property atomicity --atomic audit -DACCOUNTS=16",
            "peterson_fields.c --engine sir --property race -DFIELDS=8 -DROUNDS=2",
            "arrivals.c --engine auto --property assertion -DARRIVALS=13");

    private record Times(String verdicts, double wall, double cpu, double inPairJobs) {}

    private Sandbox sandbox;
    private Running coordinator;
    private String server;

    @BeforeEach
    void startCoordinator() throws IOException, InterruptedException {
        sandbox = new Sandbox(Files.createTempDirectory(Sandbox.home(), "benchmark"));
        coordinator = sandbox.heddle("serve --slots 0 --port 0 --cluster-port 0 --data store");
        server = coordinator.awaitNote("serving (\\S+) ");
    }

    @AfterEach
    void stop() {
        sandbox.close();
    }

    @Test
    void secondWorker() throws IOException, InterruptedException {
        worker();
        List<Times> oneFirst = timeAll();
        Running second = worker();
        List<Times> together = timeAll();
        print("one worker, then two", oneFirst, together);
        second.signal("TERM");
        second.finish(0);
        print("two workers, then one", timeAll(), together);
    }

    private Running worker() throws IOException, InterruptedException {
        Running worker = sandbox.heddle("worker --slots 1 --join " + coordinator.awaitNote("--join (\\S+)\n"));
        worker.awaitNote("(joined)");
        return worker;
    }

    private List<Times> timeAll() throws IOException, InterruptedException {
        List<Times> times = new ArrayList<>();
        String engine = "";
        for (String task : TASKS) {
            String own = task.replaceAll(".*(--engine \\S+ ).*", "$1");
            if (!own.equals(engine)) {
                time(REHEARSALS.stream()
                        .filter(line -> line.contains(own))
                        .findFirst()
                        .orElseThrow());
            }
            engine = own;
            times.add(time(task));
        }
        return times;
    }

    private Times time(String task) throws IOException, InterruptedException {
        sandbox.heddle("run " + PROGRAMS + "/" + task + " --wall-timeout 10m --memory 8G --server " + server)
                .process()
                .waitFor();
        Api api = new Api(URI.create(server));
        String batch =
                "/v1/batches/" + api.items("/v1/batches").get(0).get("id").asText();
        JsonNode status = api.done(batch);
        JsonNode result = api.get(batch + "/results/1");
        assertThat(result.path("verdict").asText()).as(task).isIn("holds", "violated");
        Duration wall = Duration.between(
                Instant.parse(status.get("createdAt").asText()),
                Instant.parse(status.get("finishedAt").asText()));
        return new Times(
                result.get("verdict") + " " + result.get("warnings").findValuesAsText("verdict") + " "
                        + result.at("/stats/queriesViolated"),
                wall.toMillis() / 1000.0,
                result.at("/usage/cpuSeconds").asDouble(),
                api.items(batch + "/jobs").stream()
                        .filter(job -> job.get("kind").asText().equals("pair"))
                        .mapToDouble(job -> job.at("/usage/cpuSeconds").asDouble())
                        .sum());
    }

    private static void print(String order, List<Times> alone, List<Times> together) {
        System.out.println(order);
        for (int index = 0; index < TASKS.size(); index++) {
            Times one = alone.get(index);
            Times two = together.get(index);
            assertThat(two.verdicts()).as(TASKS.get(index)).isEqualTo(one.verdicts());
            System.out.printf(
                    "  %s: %.1f s and %.1f s, %.2f times as fast; CPU %.1f s and %.1f s, %.2f times; %.0f%% in pair jobs%n",
                    TASKS.get(index),
                    one.wall(),
                    two.wall(),
                    one.wall() / two.wall(),
                    one.cpu(),
                    two.cpu(),
                    two.cpu() / one.cpu(),
                    100 * two.inPairJobs() / two.cpu());
        }
    }
}
