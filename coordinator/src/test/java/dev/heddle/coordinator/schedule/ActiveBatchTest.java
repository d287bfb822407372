package dev.heddle.coordinator.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.coordinator.batch.Submission;
import dev.heddle.coordinator.batch.Upload;
import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.BatchWriter;
import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.StoreAddress;
import dev.heddle.engine.Job;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.model.DataModel;
import dev.heddle.worker.cluster.ToCoordinator;
import dev.heddle.worker.job.Allowance;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.JobId;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.task.Limits;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskRequest;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A batch that a new coordinator takes up, while workers still have some of its jobs. */
class ActiveBatchTest {
    private static final Task TASK = new Task(
            "t",
            new ProgramSource(List.of("a.c"), List.of(), List.of(), DataModel.LP64),
            new Query(Property.RACE, false, "explicit", Options.DEFAULT),
            Limits.DEFAULT,
            null);
    private static final JobReport HOLDS = new JobReport(Answer.of(Result.holds("proved")), Usage.NONE);

    private static Optional<ReadyJob> claim(ActiveBatch batch, int task) {
        return batch.claim(new ToCoordinator.Claim(
                UUID.randomUUID(),
                new JobId(batch.stored().id(), task, 1),
                Json.digest(Job.whole(TASK.query())),
                new Allowance(1_000, 0, 1)));
    }

    @Test
    void aClaimedTaskIsNotHandedOutAgainAndAFinishedOneCannotBeClaimed(@TempDir Path folder) throws Exception {
        try (Database database = Database.open(new StoreAddress.Folder(folder), Duration.ofMinutes(1), () -> {})) {
            BatchWriter writer = new BatchWriter(database);
            BatchReader reader = new BatchReader(database);
            Upload upload = new Upload(new Submission(
                    null,
                    null,
                    List.of(),
                    null,
                    List.of(new TaskRequest(null, List.of("a.c"), List.of(), null, null))));
            Journal journal = new Journal(writer, new SimpleMeterRegistry());
            ActiveBatch batch = new ActiveBatch(
                    writer.create(null, null, upload, Collections.nCopies(600, TASK))
                            .orElseThrow(),
                    reader,
                    journal,
                    () -> 0);

            ReadyJob running = claim(batch, 2).orElseThrow();
            claim(batch, 3).orElseThrow().task().finish(1, "w", HOLDS);
            claim(batch, 500).orElseThrow().task().finish(1, "w", HOLDS);
            assertThat(Stream.of(2, 3, 500, 601).flatMap(task -> claim(batch, task).stream()))
                    .isEmpty();
            assertThat(batch.queuedJobs()).isEqualTo(597);

            List<Integer> handedOut = new ArrayList<>();
            for (Optional<ReadyJob> job = batch.next(Set.of(), 1); job.isPresent(); job = batch.next(Set.of(), 1)) {
                handedOut.add(job.get().id().task());
                job.get().task().finish(1, "w", HOLDS);
                if (handedOut.size() == 100) {
                    journal.commit();
                }
            }
            assertThat(handedOut).hasSize(597).doesNotHaveDuplicates().doesNotContain(2, 3, 500);
            assertThat(batch.end()).isEmpty();
            running.task().finish(1, "w", HOLDS);
            assertThat(batch.end()).isPresent();
            journal.commit();
            assertThat(reader.status(batch.stored().id()).orElseThrow().counts().holds())
                    .isEqualTo(600);
        }
    }
}
