package dev.heddle.coordinator.http;

import dev.heddle.coordinator.batch.Submission;
import dev.heddle.coordinator.schedule.Scheduler;
import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.IdempotencyKey;
import dev.heddle.coordinator.store.OpenBatch;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The batch that answers a request for one.
 *
 * @param isNew false if the request repeats an earlier one under the same idempotency key
 */
record Accepted(String id, boolean isNew) {
    static @Nullable String keyOf(HttpServerRequest request) {
        String key = request.getHeader("Idempotency-Key");
        if (key != null && !Submission.isIdempotencyKey(key)) {
            throw new Problem.Raised(400, "an Idempotency-Key has 1 to 255 printable ASCII characters");
        }
        return key;
    }

    /** Schedules the batch that was created, or else finds the one that has the key. */
    static Accepted of(
            Optional<OpenBatch> created, @Nullable IdempotencyKey key, Scheduler scheduler, BatchReader reader) {
        if (created.isPresent()) {
            scheduler.add(created.get());
            return new Accepted(created.get().id(), true);
        }
        if (key == null) {
            throw new Problem.Raised(404, "the batch has just been deleted");
        }
        return reader.submittedAs(key)
                .map(id -> new Accepted(id, false))
                .orElseThrow(() -> new Problem.Raised(
                        422, "the idempotency key '" + key.key() + "' was used for another submission"));
    }

    void answer(RoutingContext context, BatchReader reader) {
        Replies.created(
                context,
                id,
                isNew,
                () -> reader.status(id).orElseThrow(() -> new Problem.Raised(404, "there is no batch " + id)));
    }
}
