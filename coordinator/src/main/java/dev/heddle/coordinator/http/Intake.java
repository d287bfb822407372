package dev.heddle.coordinator.http;

import dev.heddle.coordinator.batch.Submission;
import dev.heddle.coordinator.batch.Upload;
import dev.heddle.coordinator.schedule.Scheduler;
import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.BatchWriter;
import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.IdempotencyKey;
import dev.heddle.coordinator.store.OpenBatch;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.TaskPlanner;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes in submissions. */
final class Intake {

    private final BatchReader reader;
    private final BatchWriter writer;
    private final Scheduler scheduler;
    private final UploadRoom room = new UploadRoom(Runtime.getRuntime().maxMemory());

    Intake(Database database, Scheduler scheduler) {
        this.reader = new BatchReader(database);
        this.writer = new BatchWriter(database);
        this.scheduler = scheduler;
    }

    void submit(RoutingContext context) {
        String key = Accepted.keyOf(context.request());
        SubmissionBody body = new SubmissionBody(context.request(), room);
        Future<Accepted> accepted = body.receive(context.vertx())
                .compose(whole -> context.vertx().executeBlocking(() -> accept(whole, key), false));
        accepted.onComplete(any -> body.release())
                .onSuccess(batch -> batch.answer(context, reader))
                .onFailure(context::fail);
    }

    private Accepted accept(SubmissionBody body, @Nullable String name) {
        try {
            return store(body.parse(), name);
        } catch (IllegalArgumentException malformed) {
            throw new Problem.Raised(400, String.valueOf(malformed.getMessage()));
        }
    }

    private Accepted store(Submission submission, @Nullable String name) {
        Upload upload = new Upload(submission);
        IdempotencyKey key = name == null ? null : new IdempotencyKey(name, Json.digest(submission));
        Settings common = Objects.requireNonNullElse(submission.settings(), Settings.NONE);
        TaskPlanner planner = new TaskPlanner(upload);
        Optional<OpenBatch> created = writer.create(
                submission.name(),
                submission.provenance(),
                key,
                upload,
                () -> submission.tasks().stream()
                        .flatMap(request -> planner.plan(request.over(common)).stream())
                        .iterator());
        return Accepted.of(created, key, scheduler, reader);
    }
}
