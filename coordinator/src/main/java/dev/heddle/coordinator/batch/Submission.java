package dev.heddle.coordinator.batch;

import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.TaskRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The body of a request for a batch.
 *
 * @param directory the folder of the upload from which tasks' relative names are looked up; absolute names start at the
 *     upload's top. So a client can keep the names that its user knows.
 * @param settings for all tasks, where their own leave something open
 */
public record Submission(
        @Nullable String name,
        @Nullable String directory,
        List<File> files,
        @Nullable Settings settings,
        List<TaskRequest> tasks,
        @Nullable String label,
        @Nullable String commit,
        @Nullable String rerunOf) {
    public static final int MAX_BYTES = 256 << 20;
    public static final int MAX_TASKS = 200_000;

    private static final int MAX_NAME_LENGTH = 10_000;

    /** Throws {@link IllegalArgumentException} for a submission without tasks, or with too many. */
    public Submission {
        files = List.copyOf(files);
        tasks = List.copyOf(tasks);
        Provenance.check(label, commit, rerunOf);
        if (name != null && (name.length() > MAX_NAME_LENGTH || name.contains("\0"))) {
            throw new IllegalArgumentException(
                    "a batch's name has at most " + MAX_NAME_LENGTH + " characters, and no NUL");
        }
        if (files.size() > MAX_TASKS) {
            throw new IllegalArgumentException("a batch can have at most " + MAX_TASKS + " files, not " + files.size());
        }
        if (tasks.isEmpty() || tasks.size() > MAX_TASKS) {
            throw new IllegalArgumentException("a batch needs from 1 to " + MAX_TASKS + " tasks, not " + tasks.size());
        }
    }

    public Submission(
            @Nullable String name,
            @Nullable String directory,
            List<File> files,
            @Nullable Settings settings,
            List<TaskRequest> tasks) {
        this(name, directory, files, settings, tasks, null, null, null);
    }

    public Submission from(Provenance origin) {
        return new Submission(
                name, directory, files, settings, tasks, origin.label(), origin.commit(), origin.rerunOf());
    }

    public Provenance provenance() {
        return new Provenance(label, commit, rerunOf);
    }

    public static boolean isIdempotencyKey(String text) {
        return text.matches("[ -~]{1,255}") && !text.isBlank();
    }

    /** A file's content is either {@code text} or, for any other encoding, {@code base64}. */
    @SuppressWarnings("ArrayRecordComponent") // Only carried, never compared.
    public record File(String name, @Nullable String text, byte @Nullable [] base64) {
        public File {
            if (name == null || (text == null) == (base64 == null)) {
                throw new IllegalArgumentException("a file needs a name, and either text or base64");
            }
        }

        public static File of(String name, byte[] content) {
            return new File(name, null, content);
        }

        byte[] content() {
            return text == null ? Objects.requireNonNull(base64) : text.getBytes(StandardCharsets.UTF_8);
        }
    }
}
