package dev.heddle.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.coordinator.fixture.Api;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.TaskRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs one workload over and over while the cluster suffers every fault in a seeded order, and compares each batch with
 * a quiet run. The system properties below make it longer or different.
 */
@Timeout(value = 30, unit = TimeUnit.MINUTES)
class FaultIT {
    private static final long SEED = Long.getLong("faults.seed", 1);
    private static final int ROUNDS = Integer.getInteger("faults.rounds", 1);
    private static final int LEAST_JOBS = Integer.getInteger("faults.jobs", 100);
    private static final int TASKS = Integer.getInteger("faults.tasks", 8);
    private static final int NESTED_TASKS = Integer.getInteger("faults.nested", 2);

    /** Each bit of GUARDED protects a variable. Static analysis cannot tell that the flag orders the others. */
    private static final Map<String, String> FILES = Map.of("p.c", """
            #include <assert.h>
            #include <pthread.h>
            pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
            int a, b, flag;
            void *other(void *unused) {
                a++;
                b++;
                pthread_mutex_lock(&m); flag = 1; pthread_mutex_unlock(&m);
                return 0;
            }
            int main(void) {
                pthread_t t;
                pthread_create(&t, 0, other, 0);
                pthread_mutex_lock(&m); int seen = flag; pthread_mutex_unlock(&m);
                if (seen || !(GUARDED & 1)) a++;
                if (seen || !(GUARDED & 2)) b++;
                pthread_join(t, 0);
                assert(a + b >= LEAST);
                return 0;
            }
            """);

    private final Random random = new Random(SEED);
    private final TaskRequest[] tasks =
            Stream.generate(this::randomTask).limit(TASKS).toArray(TaskRequest[]::new);
    private final List<String> batches = new CopyOnWriteArrayList<>();
    private final AtomicBoolean feeding = new AtomicBoolean(true);

    private TaskRequest randomTask() {
        boolean race = random.nextBoolean();
        List<String> defines = List.of(
                "GUARDED=" + (random.nextBoolean() ? 3 : random.nextInt(3)), "LEAST=" + (2 + random.nextInt(2)));
        return new TaskRequest(
                null,
                List.of("p.c"),
                List.of(race ? "race" : "assertion"),
                null,
                new Settings(race ? "mpor" : "explicit", null, "10m", "1G", List.of(), defines, null, null));
    }

    @Test
    void everyTaskEndsOnceWithAQuietRunsVerdict(@TempDir Path folder) throws Exception {
        try (FaultyCluster cluster = new FaultyCluster(folder)) {
            cluster.start();
            Api api = cluster.api();
            String quietBatch = api.submit(FILES, tasks);
            long jobsABatch = api.done(quietBatch).get("jobs").asLong();
            List<String> quiet = verdicts(api, quietBatch);
            assertThat(quiet.toString()).contains("holds", "violated").doesNotContain("unknown");
            assertThat(jobsABatch).isGreaterThan(TASKS);

            FutureTask<Boolean> feeder = new FutureTask<>(() -> feed(api));
            new Thread(feeder, "feeder").start();
            try {
                for (int round = 0; round < ROUNDS || batches.size() * jobsABatch < LEAST_JOBS; round++) {
                    List<FaultyCluster.Fault> faults = Arrays.asList(FaultyCluster.Fault.values());
                    Collections.shuffle(faults, random);
                    for (FaultyCluster.Fault fault : faults) {
                        suffer(cluster, fault);
                    }
                }
                feeding.set(false);
                feeder.get();
            } finally {
                feeder.cancel(true);
            }
            check(api, quiet);

            List<FaultyCluster.Fault> faults = Arrays.asList(FaultyCluster.Fault.values());
            Collections.shuffle(faults, random);
            for (int index = 0; index < NESTED_TASKS; index++) {
                sufferInNestedSplits(cluster, faults.get(index % faults.size()), index % 2 == 0 ? "auto" : "mat");
            }
        }
    }

    /** Each task has the cluster to itself, so it spreads, and meets one fault while its deepest parts run. */
    private void sufferInNestedSplits(FaultyCluster cluster, FaultyCluster.Fault fault, String engine)
            throws IOException, InterruptedException {
        boolean isMat = engine.equals("mat");
        String file = "sums.c";
        Settings settings = new Settings(
                engine, null, "10m", "2G", List.of(), List.of(isMat ? "ROUNDS=6" : "ROUNDS=8"), null, null);
        Api api = cluster.api();
        String batch = api.submit(
                Map.of(file, Files.readString(Path.of("../bench-suites/splits", file))),
                new TaskRequest(null, List.of(file), List.of("assertion"), Verdict.HOLDS, settings));
        String deepest = isMat ? "pair" : "states";
        while (!api.get("/v1/workers").findValuesAsText("kind").contains(deepest)) {
            assertThat(api.get(batch).get("state").asText())
                    .as("the task before it has spread")
                    .isEqualTo("running");
            Thread.sleep(20);
        }

        cluster.suffer(fault, random);

        assertThat(api.done(batch).at("/counts/right").asInt())
                .as(engine + " after " + fault)
                .isEqualTo(1);
        List<JsonNode> records = api.items(batch + "/jobs");
        assertThat(records).extracting(job -> job.get("job").asInt()).doesNotHaveDuplicates();
        assertThat(records).extracting(job -> job.get("kind").asText()).contains(isMat ? "unrolling" : "methods");
    }

    /** Keeps two batches open. A submission that a fault interrupts is repeated under its key. */
    private boolean feed(Api api) throws InterruptedException {
        while (feeding.get()) {
            try {
                if (batches.size() >= 2) {
                    api.done(batches.get(batches.size() - 2));
                }
                batches.add(
                        api.with("Idempotency-Key", "batch " + batches.size()).submit(FILES, tasks));
            } catch (IOException coordinatorIsDown) {
                Thread.sleep(100);
            }
        }
        return true;
    }

    private void suffer(FaultyCluster cluster, FaultyCluster.Fault fault) throws IOException, InterruptedException {
        while (batches.size() < 2) {
            Thread.sleep(10);
        }
        Api api = cluster.api();
        String open = batches.get(batches.size() - 2);
        List<JsonNode> ended = api.items(open + "/jobs");
        cluster.suffer(fault, random);
        assertThat(api.items(open + "/jobs").subList(0, ended.size()))
                .as("jobs that had ended before " + fault)
                .isEqualTo(ended);
        // A job is given up after three failed attempts, so none may meet a second fault.
        for (String batch : List.copyOf(batches)) {
            api.done(batch);
        }
    }

    private void check(Api api, List<String> quiet) throws IOException, InterruptedException {
        assertThat(api.items("/v1/batches")).hasSize(batches.size() + 1);
        long jobs = 0;
        long repeated = 0;
        for (String batch : batches) {
            JsonNode status = api.done(batch);
            assertThat(verdicts(api, batch)).as("seed " + SEED).isEqualTo(quiet);
            assertThat(status.get("finished").asInt()).isEqualTo(TASKS);
            List<JsonNode> records = api.items(batch + "/jobs");
            assertThat(records)
                    .extracting(job -> job.get("task") + "/" + job.get("job"))
                    .doesNotHaveDuplicates()
                    .hasSize(status.get("jobs").asInt());
            jobs += records.size();
            repeated += records.stream()
                    .filter(job -> job.get("failedAttempts").asInt() > 0)
                    .count();
        }
        assertThat(jobs).isGreaterThanOrEqualTo(LEAST_JOBS);
        assertThat(repeated).as("jobs that a fault hit").isPositive();
        System.out.println("seed " + SEED + ": " + batches.size() * TASKS + " tasks, " + jobs + " jobs, " + repeated
                + " of them repeated");
    }

    private static List<String> verdicts(Api api, String batch) throws IOException, InterruptedException {
        return api.items(batch + "/results").stream()
                .map(result -> result.get("task") + " " + result.path("verdict").asText() + " "
                        + result.get("warnings").findValuesAsText("verdict"))
                .toList();
    }
}
