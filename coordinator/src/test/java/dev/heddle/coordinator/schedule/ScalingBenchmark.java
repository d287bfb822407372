package dev.heddle.coordinator.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.model.DataModel;
import dev.heddle.worker.job.Grant;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.job.RunnerUse;
import dev.heddle.worker.runner.Slot;
import dev.heddle.worker.task.Limits;
import dev.heddle.worker.task.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Prints the simulated curves of docs/splitting.md. Each job runs once on a real runner, when a simulation first needs it,
 * and is replayed from then on.
 */
@Timeout(value = 1, unit = TimeUnit.HOURS)
class ScalingBenchmark {
    private static final Path PROGRAMS = Path.of("../bench-suites/splits");
    private static final List<Integer> ALL_SLOTS = List.of(1, 4, 16, 64, 256, 1_000);

    private record Key(String job, int spareSlots) {}

    private final Map<Key, JobReport> recorded = new HashMap<>();

    @TempDir
    private Path folder;

    @Test
    void matByPairs() throws Exception {
        simulate("sums.c", List.of("ROUNDS=7"), Property.ASSERTION, "mat", List.of(), Verdict.HOLDS, ALL_SLOTS);
    }

    /** Each number of slots makes shares of its own, which take minutes to record. */
    @Test
    void matByPairsOnAHarderTask() throws Exception {
        simulate(
                "sums.c",
                List.of("ROUNDS=8"),
                Property.ASSERTION,
                "mat",
                List.of(),
                Verdict.HOLDS,
                List.of(1, 4, 16, 64));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ACCOUNTS=64", "ACCOUNTS=128"})
    void paByLocations(String size) throws Exception {
        simulate("audit.c", List.of(size), Property.ATOMICITY, "pa", List.of("audit"), Verdict.VIOLATED, ALL_SLOTS);
    }

    @Test
    void sirByWarnings() throws Exception {
        simulate(
                "peterson_fields.c",
                List.of("FIELDS=128", "ROUNDS=2"),
                Property.RACE,
                "sir",
                List.of(),
                Verdict.HOLDS,
                ALL_SLOTS);
    }

    private void simulate(
            String file,
            List<String> defines,
            Property property,
            String engine,
            List<String> atomic,
            Verdict expected,
            List<Integer> slotCounts)
            throws Exception {
        Task task = new Task(
                file,
                new ProgramSource(List.of(file), List.of(), defines, DataModel.LP64),
                new Query(property, false, engine, new Options(null, false, null, atomic, null, false, null, null)),
                new Limits(
                        Limits.MAX_MILLIS,
                        4L << 30,
                        RunnerUse.WARM,
                        Duration.ofHours(1).toMillis(),
                        false),
                expected);
        try (Slot slot = new Slot()) {
            double alone = 0;
            for (int slots : slotCounts) {
                SimulatedCluster.Run run =
                        SimulatedCluster.run(task, slots, (order, spare) -> record(slot, order, spare), folder);
                alone = slots == 1 ? run.seconds() : alone;
                assertThat(run.isRight()).as("the verdict on %d slots", slots).isTrue();
                System.out.printf(
                        "%s %s %s, simulated on %d slots: %.2f s, %.1f times as fast, %.1f s of CPU time in %d jobs, the longest %.2f s%n",
                        engine,
                        file,
                        defines,
                        slots,
                        run.seconds(),
                        alone / run.seconds(),
                        run.cpuSeconds(),
                        run.jobs(),
                        run.longestJobSeconds());
            }
        }
    }

    private JobReport record(Slot slot, JobOrder order, int spareSlots) throws InterruptedException {
        Key key = new Key(Json.digest(order.job()), spareSlots);
        if (!recorded.containsKey(key)) {
            recorded.put(key, slot.run(order, ScalingBenchmark::read, () -> false, () -> new Grant(0, spareSlots)));
        }
        return recorded.get(key);
    }

    private static Optional<byte[]> read(String name) {
        try {
            return Optional.of(Files.readAllBytes(PROGRAMS.resolve(name)));
        } catch (IOException missing) {
            return Optional.empty();
        }
    }
}
