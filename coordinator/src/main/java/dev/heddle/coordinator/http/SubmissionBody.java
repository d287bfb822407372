package dev.heddle.coordinator.http;

import dev.heddle.coordinator.batch.Submission;
import dev.heddle.worker.job.Json;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Receives a submission as JSON or as a form. It stays in memory, so no uploaded name reaches the file system. */
final class SubmissionBody {
    private record Part(String field, String fileName, Buffer content) {}

    private final HttpServerRequest request;
    private final Promise<SubmissionBody> received = Promise.promise();
    private final List<Part> parts = new ArrayList<>();
    private final Buffer json = Buffer.buffer();
    private final boolean isForm;

    private SubmissionBody(HttpServerRequest request, boolean isForm) {
        this.request = request;
        this.isForm = isForm;
    }

    static Future<SubmissionBody> receive(HttpServerRequest request) {
        String type = Objects.requireNonNullElse(request.getHeader("Content-Type"), "")
                .toLowerCase(Locale.ROOT);
        boolean isForm = type.startsWith("multipart/form-data");
        if (!isForm && !type.startsWith("application/json")) {
            return Future.failedFuture(new Problem.Raised(415, "send application/json or multipart/form-data"));
        }
        String length = request.getHeader("Content-Length");
        if (length != null && Long.parseLong(length) > Submission.MAX_BYTES) {
            return Future.failedFuture(tooLarge());
        }
        return new SubmissionBody(request, isForm).listen();
    }

    /** Throws {@link IllegalArgumentException} if it is malformed. */
    Submission parse() {
        if (!isForm) {
            return Json.read(json.getBytes(), Submission.class);
        }
        SubmissionForm form = new SubmissionForm();
        parts.forEach(part ->
                form.addFile(part.field(), part.fileName(), part.content().getBytes()));
        request.formAttributes().entries().forEach(field -> form.addField(field.getKey(), field.getValue()));
        return form.submission();
    }

    private Future<SubmissionBody> listen() {
        if (isForm) {
            try {
                request.setExpectMultipart(true);
            } catch (RuntimeException malformed) {
                return Future.failedFuture(new Problem.Raised(400, "the form's Content-Type has no valid boundary"));
            }
            request.uploadHandler(upload -> {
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
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            request.response().writeContinue();
        }
        return received.future();
    }

    private void append(Buffer target, Buffer chunk) {
        if (request.bytesRead() > Submission.MAX_BYTES) {
            received.tryFail(tooLarge());
        } else {
            target.appendBuffer(chunk);
        }
    }

    private static Problem.Raised tooLarge() {
        return new Problem.Raised(413, "a request can have at most " + (Submission.MAX_BYTES >> 20) + " MB");
    }
}
