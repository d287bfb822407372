package dev.heddle.coordinator.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.coordinator.batch.Submission;
import dev.heddle.coordinator.batch.Upload;
import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.BatchWriter;
import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.StoreAddress;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.model.DataModel;
import dev.heddle.worker.external.Declared;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.job.Platform;
import dev.heddle.worker.job.RunnerUse;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.task.Limits;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskRequest;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which task starts when, and on which version of its engine. */
class BatchOrderTest {
    private static final Declared OLD = new Declared("external:tool", "tool 1.0");
    private static final Declared NEW = new Declared("external:tool", "tool 2.0");

    private Database database;
    private BatchReader reader;
    private Journal journal;

    @BeforeEach
    void open(@TempDir Path folder) throws Exception {
        database = Database.open(new StoreAddress.Folder(folder), Duration.ofMinutes(1), () -> {});
        reader = new BatchReader(database);
        journal = new Journal(new BatchWriter(database), new SimpleMeterRegistry());
    }

    @AfterEach
    void close() throws IOException {
        database.close();
    }

    private static Task task(String program, String engine, int repetition) {
        return new Task(
                program,
                new ProgramSource(List.of(program), List.of(), List.of(), DataModel.LP64),
                new Query(Property.RACE, false, engine, Options.DEFAULT),
                Limits.DEFAULT,
                null,
                Map.of(),
                repetition);
    }

    private ActiveBatch batchOf(List<Task> tasks) {
        Upload upload = new Upload(new Submission(
                null, null, List.of(), null, List.of(new TaskRequest(null, List.of("a.c"), List.of(), null, null))));
        return new ActiveBatch(
                new BatchWriter(database)
                        .create(null, null, upload, List.copyOf(tasks))
                        .orElseThrow(),
                reader,
                journal,
                () -> 0);
    }

    private static List<Integer> order(ActiveBatch batch) {
        return Stream.generate(() -> batch.next(Set.of(), 1))
                .takeWhile(Optional::isPresent)
                .map(job -> job.get().id().task())
                .toList();
    }

    @Test
    void eachEngineGoesFirstOnceInAsManyRoundsAsThereAreEngines() {
        List<String> engines = List.of("auto", "explicit", "mpor");
        List<Task> tasks = new ArrayList<>();
        for (int round = 1; round <= 3; round++) {
            for (int program = 0; program < 40; program++) {
                for (String engine : engines) {
                    tasks.add(task(program + ".c", engine, round));
                }
            }
        }
        ActiveBatch batch = batchOf(tasks);

        List<Integer> order = order(batch);

        List<Task> first = IntStream.range(0, 120)
                .mapToObj(group -> tasks.get(order.get(3 * group) - 1))
                .toList();
        assertThat(order).hasSize(360).doesNotHaveDuplicates();
        assertThat(first)
                .extracting(task -> task.name() + task.query().engine())
                .doesNotHaveDuplicates();
        assertThat(first.subList(0, 40).stream()
                        .map(task -> task.query().engine())
                        .distinct()
                        .count())
                .isGreaterThan(1);
        assertThat(first).extracting(Task::repetition).isSorted();
        assertThat(order(new ActiveBatch(batch.stored(), reader, journal, () -> 0)))
                .isEqualTo(order);
    }

    @Test
    void aBatchStaysWithTheFirstVersionAlsoAfterARestart() {
        ActiveBatch batch = batchOf(Collections.nCopies(2, task("a.c", OLD.engine(), 1)));
        ReadyJob job = batch.next(Set.of(OLD), 1).orElseThrow();
        batch.pins().pin(OLD.engine(), List.of(OLD));
        Platform platform = new Platform(
                "h", "c", 1, "os", Platform.NO_JVM, OLD.title(), "0", Platform.Meter.PROC, RunnerUse.FRESH);
        job.task().finish(1, "w", new JobReport(Answer.of(Result.holds("")), Usage.NONE, platform, false));
        journal.commit();

        for (ActiveBatch open :
                List.of(batch, new ActiveBatch(reader.openBatches().get(0), reader, journal, () -> 0))) {
            assertThat(open.next(Set.of(NEW), 1)).isEmpty();
            assertThat(open.pins().describe(OLD.engine(), Set.of(NEW))).isEqualTo("external:tool 1.0");
            ActiveTask second = open.next(Set.of(OLD, NEW), 1).orElseThrow().task();
            assertThat(second.runsOn(List.of(NEW))).isFalse();
            assertThat(second.runsOn(List.of(OLD))).isTrue();
        }
    }
}
