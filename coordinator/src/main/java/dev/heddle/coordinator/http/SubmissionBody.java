package dev.heddle.coordinator.http;

import dev.heddle.coordinator.batch.Submission;
import dev.heddle.worker.job.Json;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Receives a submission as JSON or as a form. It stays in memory, so no uploaded name reaches the file system. */
final class SubmissionBody {
    private static final Duration UPLOAD_LIMIT = Duration.ofMinutes(10);

    private record Part(String field, String fileName, Buffer content) {}

    private final HttpServerRequest request;
    private final Promise<SubmissionBody> received = Promise.promise();
    private final List<Part> parts = new ArrayList<>();
    private final Buffer json = Buffer.buffer();
    private final UploadRoom room;
    private final String type;
    private final boolean isForm;
    private long heldBytes;

    SubmissionBody(HttpServerRequest request, UploadRoom room) {
        this.request = request;
        this.room = room;
        this.type = Objects.requireNonNullElse(request.getHeader("Content-Type"), "")
                .toLowerCase(Locale.ROOT);
        this.isForm = type.startsWith("multipart/form-data");
    }

    /** Completes when all of it is here. Either way, {@link #release} is due afterwards. */
    Future<SubmissionBody> receive(Vertx vertx) {
        if (!isForm && !type.startsWith("application/json")) {
            return Future.failedFuture(new Problem.Raised(415, "send application/json or multipart/form-data"));
        }
        if (!"identity"
                .equalsIgnoreCase(Objects.requireNonNullElse(request.getHeader("Content-Encoding"), "identity"))) {
            return Future.failedFuture(new Problem.Raised(415, "send the body without compression"));
        }
        String length = request.getHeader("Content-Length");
        return makeRoom(length == null ? 0 : Long.parseLong(length)) ? listen(vertx) : received.future();
    }

    void release() {
        room.free(heldBytes);
    }

    /** Throws {@link IllegalArgumentException} if it is malformed. */
    Submission parse() {
        if (!isForm) {
            byte[] bytes = json.getBytes();
            new TokenLimit(Runtime.getRuntime().maxMemory()).check(bytes);
            return Json.read(bytes, Submission.class);
        }
        SubmissionForm form = new SubmissionForm();
        parts.forEach(part ->
                form.addFile(part.field(), part.fileName(), part.content().getBytes()));
        request.formAttributes().entries().forEach(field -> form.addField(field.getKey(), field.getValue()));
        return form.submission();
    }

    private Future<SubmissionBody> listen(Vertx vertx) {
        if (isForm) {
            try {
                request.setExpectMultipart(true);
            } catch (RuntimeException malformed) {
                return Future.failedFuture(new Problem.Raised(400, "the form's Content-Type has no valid boundary"));
            }
            request.uploadHandler(upload -> {
                if (parts.size() >= Submission.MAX_TASKS) {
                    received.tryFail(
                            new Problem.Raised(400, "a batch can have at most " + Submission.MAX_TASKS + " files"));
                    return;
                }
                Part part = new Part(upload.name(), upload.filename(), Buffer.buffer());
                parts.add(part);
                upload.handler(chunk -> append(part.content(), chunk));
            });
        }
        request.handler(chunk -> append(json, isForm ? Buffer.buffer() : chunk))
                .exceptionHandler(broken ->
                        received.tryFail(new Problem.Raised(400, "the body is malformed: " + broken.getMessage())))
                .endHandler(end -> received.tryComplete(this))
                .resume();
        // A client that vanishes in the middle must not keep its room for ever.
        long timer = vertx.setTimer(
                UPLOAD_LIMIT.toMillis(),
                late -> received.tryFail(
                        new Problem.Raised(408, "the body took over " + UPLOAD_LIMIT.toMinutes() + " minutes")));
        received.future().onComplete(any -> vertx.cancelTimer(timer));
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            request.response().writeContinue();
        }
        return received.future();
    }

    private void append(Buffer target, Buffer chunk) {
        if (makeRoom(request.bytesRead())) {
            target.appendBuffer(chunk);
        }
    }

    private boolean makeRoom(long bytes) {
        try {
            if (!received.future().isComplete() && bytes > heldBytes) {
                room.grow(heldBytes, bytes);
                heldBytes = bytes;
            }
        } catch (Problem.Raised full) {
            received.tryFail(full);
        }
        return !received.future().isComplete();
    }
}
