package dev.heddle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.cli.process.Running;
import dev.heddle.cli.process.Sandbox;
import dev.heddle.coordinator.fixture.Api;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.TaskRequest;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Prints the figures of docs/performance.md. It checks the results, not the times, and runs only when it is named. */
class ClusterBenchmark {
    private static final String TRIVIAL = "int main(void) { return 0; }";
    private static final String CPU_BOUND = """
            #include <assert.h>
            #include <pthread.h>
            int n;
            void *count(void *unused) { for (int i = 0; i < 14; i++) n++; return 0; }
            int main(void) {
                pthread_t a, b;
                pthread_create(&a, 0, count, 0); pthread_create(&b, 0, count, 0);
                pthread_join(a, 0); pthread_join(b, 0);
                assert(n >= 2);
            }
            """;

    private Sandbox sandbox;
    private Running coordinator;
    private Api api;

    @BeforeEach
    void startCoordinator() throws IOException, InterruptedException {
        // The temporary folder may be in memory, and the store must be on disk.
        sandbox = new Sandbox(Files.createTempDirectory(Sandbox.home(), "benchmark"));
        coordinator = sandbox.heddle(
                "serve --slots 0 --port 0 --cluster-port 0 --data store", Map.of("HEDDLE_OPTS", "-Xmx512m"));
        api = new Api(URI.create(coordinator.awaitNote("serving (\\S+) ")));
    }

    @AfterEach
    void stop() {
        sandbox.close();
    }

    private Running worker(int slots) throws IOException, InterruptedException {
        Running worker =
                sandbox.heddle("worker --slots " + slots + " --join " + coordinator.awaitNote("--join (\\S+)\n"));
        worker.awaitNote("(joined)");
        return worker;
    }

    /** Seconds from the start of the upload until the batch is done. */
    private double time(String label, String program, int tasks) throws IOException, InterruptedException {
        TaskRequest[] requests = IntStream.range(0, tasks)
                .mapToObj(number -> new TaskRequest(
                        "task " + number,
                        List.of("a.c"),
                        List.of("assertion"),
                        Verdict.HOLDS,
                        Settings.ofEngine("explicit")))
                .toArray(TaskRequest[]::new);
        Duration cpuBefore = coordinator.process().info().totalCpuDuration().orElseThrow();
        long start = System.nanoTime();
        String batch = api.submit(Map.of("a.c", program), requests);
        JsonNode status = api.done(batch);
        double seconds = (System.nanoTime() - start) / 1e9;
        Duration cpu =
                coordinator.process().info().totalCpuDuration().orElseThrow().minus(cpuBefore);
        assertThat(status.at("/counts/right").asInt()).isEqualTo(tasks);
        assertThat(status.get("jobs").asInt()).isEqualTo(tasks);
        System.out.printf(
                "%s: %d jobs in %.1f s, %.1f a second, %.2f ms of the coordinator's CPU each%n",
                label, tasks, seconds, tasks / seconds, cpu.toMillis() / (double) tasks);
        if (program.equals(CPU_BOUND)) {
            // This tells time that the cluster loses from cores that slow each other down.
            double inJobs = api.items(batch + "/jobs").stream()
                    .mapToDouble(job -> job.at("/usage/wallSeconds").asDouble())
                    .sum();
            System.out.printf("  %.3f s a job, %.2f jobs running on average%n", inJobs / tasks, inJobs / seconds);
        }
        return seconds;
    }

    @Test
    void trivialJobs() throws IOException, InterruptedException {
        worker(2);
        time("cold", TRIVIAL, 10_000);
        time("warming", TRIVIAL, 10_000);
        double small = time("warm", TRIVIAL, 10_000);
        System.out.printf("100,000 jobs take %.1f times as long as 10,000%n", time("large", TRIVIAL, 100_000) / small);
    }

    @Test
    void secondWorker() throws IOException, InterruptedException {
        worker(1);
        Running second = worker(1);
        time("warming", CPU_BOUND, 100);
        double two = time("two workers", CPU_BOUND, 100);
        second.signal("TERM");
        second.finish(0);
        System.out.printf("two workers are %.2f times as fast as one%n", time("one worker", CPU_BOUND, 100) / two);
    }
}
