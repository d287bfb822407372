package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.cli.process.Running;
import dev.heddle.cli.process.Sandbox;
import dev.heddle.coordinator.fixture.Api;
import dev.heddle.coordinator.fixture.PostgresServer;
import dev.heddle.coordinator.fixture.Tools;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.cluster.StandInWorkers;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.TaskRequest;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Many workers and jobs on PostgreSQL, for docs/performance.md. It checks the results, not the times, and runs only when it is named. */
class ScaleBenchmark {
    private static final int JOBS = Integer.getInteger("scale.jobs", 1_000_000);
    private static final int KILLS = Integer.getInteger("scale.kills", 9);
    private static final int PROCESSES = 10;
    private static final int WORKERS_A_PROCESS = 20;
    private static final int WORKERS = PROCESSES * WORKERS_A_PROCESS;
    private static final int TASKS = JOBS / StandInWorkers.JOBS_A_TASK;

    @TempDir
    Path folder;

    private final String host = Tools.ownAddress();
    private final Api api = new Api(URI.create("http://" + host + ":8080"));
    private final Running[] workers = new Running[PROCESSES];
    private Sandbox sandbox;
    private int started;

    @Test
    void everyJobHasOneResultWhileWorkersAreKilled() throws Exception {
        try (PostgresServer postgres = new PostgresServer();
                Sandbox processes = new Sandbox(folder)) {
            sandbox = processes;
            String store = postgres.create("heddle");
            Running coordinator = sandbox.heddle(
                    "serve --slots 0 --bind " + host + " --store " + store,
                    Map.of(
                            "HEDDLE_STORE_PASSWORD",
                            PostgresServer.PASSWORD,
                            "HEDDLE_OPTS",
                            "-Xmx1g -XX:+ExitOnOutOfMemoryError -Xlog:gc:file=gc.log"));
            coordinator.awaitNote("(serving)");
            for (int index = 0; index < PROCESSES; index++) {
                startWorkers(index);
            }
            while (api.get("/v1/workers").get("items").size() < WORKERS) {
                checkAlive();
                Thread.sleep(500);
            }

            Duration cpuBefore = cpuOf(coordinator);
            long start = System.nanoTime();
            String batch = api.submit(
                    Map.of("a.c", "int main(void) { return 0; }"),
                    IntStream.range(0, TASKS).mapToObj(ScaleBenchmark::task).toArray(TaskRequest[]::new));
            JsonNode status = followAndKill(batch, start);
            double seconds = secondsSince(start);
            Duration cpu = cpuOf(coordinator).minus(cpuBefore);

            System.out.printf(
                    "%d workers: %d jobs in %.1f s, %.0f a second, %.2f ms of the coordinator's CPU each%n",
                    WORKERS, JOBS, seconds, JOBS / seconds, cpu.toMillis() / (double) JOBS);
            System.out.printf("at most %d MB of heap after a collection%n", largestHeapAfterCollection());
            assertThat(status.at("/counts/right").asInt()).isEqualTo(TASKS);
            assertThat(status.get("jobs").asInt()).isEqualTo(JOBS);
            assertThat(api.text("/metrics"))
                    .contains("heddle_lost_workers_total " + (double) (KILLS * WORKERS_A_PROCESS));
            checkRows(store);
        }
    }

    private static TaskRequest task(int number) {
        return new TaskRequest(
                "task " + number,
                List.of("a.c"),
                List.of("assertion"),
                Verdict.HOLDS,
                new Settings("explicit", null, null, null, List.of(), List.of("TASK=" + number), null, null));
    }

    private void startWorkers(int index) throws IOException, InterruptedException {
        workers[index] = sandbox.start(
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-XX:-UsePerfData",
                        // On few cores, the optimizing compilers of so many short-lived processes would crowd out the
                        // coordinator.
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        Sandbox.home().resolve("lib/*") + ":" + Sandbox.home().resolveSibling("test-classes"),
                        StandInWorkers.class.getName(),
                        host,
                        "5701",
                        "process" + ++started,
                        String.valueOf(WORKERS_A_PROCESS)),
                Map.of());
    }

    /** Kills and replaces a process of workers at even steps of the batch's progress. */
    private JsonNode followAndKill(String batch, long start) throws IOException, InterruptedException {
        for (int kill = 1; kill <= KILLS; kill++) {
            long due = (long) JOBS * kill / (KILLS + 1);
            while (api.get(batch + "?wait=0.5").get("jobs").asLong() < due) {
                checkAlive();
            }
            System.out.printf(
                    "%d jobs after %.1f s, with %d workers%n",
                    due,
                    secondsSince(start),
                    api.get("/v1/workers").get("items").size());
            workers[kill % PROCESSES].kill();
            startWorkers(kill % PROCESSES);
        }
        return api.done(batch);
    }

    private void checkAlive() throws IOException {
        for (Running worker : workers) {
            assertThat(worker.process().isAlive()).as(worker.notes()).isTrue();
        }
    }

    /** Asks the database itself, not the counts that the coordinator keeps. */
    private static void checkRows(String store) throws SQLException {
        try (Connection connection = DriverManager.getConnection(store, "heddle", PostgresServer.PASSWORD);
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("""
                    SELECT COUNT(*), COUNT(DISTINCT (task, job)), COUNT(*) FILTER (WHERE "failedAttempts" > 0),
                        COUNT(DISTINCT worker), pg_database_size(current_database()) >> 20
                    FROM jobs, json_to_record(record::json) AS fields (job int, worker text, "failedAttempts" int)""")) {
            assertThat(row.next()).isTrue();
            System.out.printf(
                    "%d jobs ran again after a kill, %d workers took part, and the database has %d MB%n",
                    row.getInt(3), row.getInt(4), row.getInt(5));
            assertThat(List.of(row.getInt(1), row.getInt(2))).containsOnly(JOBS);
            assertThat(row.getInt(3)).as("jobs that a kill hit").isPositive();
        }
    }

    private int largestHeapAfterCollection() throws IOException {
        return Pattern.compile("->(\\d+)M")
                .matcher(Files.readString(folder.resolve("gc.log")))
                .results()
                .mapToInt(match -> Integer.parseInt(match.group(1)))
                .max()
                .orElseThrow();
    }

    private static Duration cpuOf(Running running) {
        return running.process().info().totalCpuDuration().orElseThrow();
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
