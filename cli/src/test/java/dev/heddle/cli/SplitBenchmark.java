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

    private static final List<Task> TASKS = Stream.of(
                    new Task("mat", "sums.c --property assertion", "-DROUNDS=7", "-DROUNDS=5"),
                    new Task("mat", "lost_counts.c --property assertion -DTHREADS=3", "-DROUNDS=3", "-DROUNDS=2"),
                    new Task("pa", "audit.c --property atomicity --atomic audit", "-DACCOUNTS=64", "-DACCOUNTS=64"),
                    new Task(
                            "pa",
                            "ledger.c --property atomicity --atomic settle -DACCOUNTS=8",
                            "-DBRANCHES=6",
                            "-DBRANCHES=4"),
                    new Task("sir", "peterson_fields.c --property race -DROUNDS=2", "-DFIELDS=128", "-DFIELDS=64"),
                    new Task("sir", "ticket_fields.c --property race -DTHREADS=4", "-DFIELDS=32", "-DFIELDS=32"),
                    new Task("auto", "arrivals.c --property assertion", "-DARRIVALS=17", "-DARRIVALS=13"),
                    new Task("auto", "last_writer.c --property assertion", "-DROUNDS=10", "-DROUNDS=4"))
            .filter(task -> Pattern.compile(System.getProperty("splits.only", ""))
                    .matcher(task.line())
                    .find())
            .toList();

    /** A rehearsal comes before each timed run, so that a new worker's JVM is about as warm as an old one's. */
    private record Task(String engine, String program, String size, String rehearsal) {
        String line() {
            return line(size);
        }

        String line(String defines) {
            return program + " --engine " + engine + " " + defines;
        }
    }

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
        for (Task task : TASKS) {
            time(task.line(task.rehearsal()));
            times.add(time(task.line()));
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
            assertThat(two.verdicts()).as(TASKS.get(index).line()).isEqualTo(one.verdicts());
            System.out.printf(
                    "  %s: %.1f s and %.1f s, %.2f times as fast; CPU %.1f s and %.1f s, %.2f times; %.0f%% in pair jobs%n",
                    TASKS.get(index).line(),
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
