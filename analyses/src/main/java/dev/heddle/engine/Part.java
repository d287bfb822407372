package dev.heddle.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which piece of a task a job is. This is its form between processes and in the store; engines make and
 * read it through a {@link PartKind}.
 *
 * @param kind one of a few fixed words, such as {@code pair}: fit for a metric's label
 * @param label what users see
 * @param known what the job that split had already found out
 * @param warnings the numbers of the race warnings that it is about; it is needless once its siblings have settled them
 */
public record Part(
        String kind,
        String label,
        String argument,
        @Nullable Result known,
        List<Integer> warnings) {
    /** The job that every task starts as. */
    public static final Part WHOLE = new Part("task", "task", "");

    public Part {
        warnings = List.copyOf(warnings);
    }

    public Part(String kind, String label, String argument, @Nullable Result known) {
        this(kind, label, argument, known, List.of());
    }

    public Part(String kind, String label, String argument) {
        this(kind, label, argument, null);
    }

    /** Whether it has numbers of warnings, which mean nothing on a program with other warnings. */
    public boolean namesWarnings() {
        return !warnings.isEmpty() || (known != null && !known.warnings().isEmpty());
    }

    public Part knowing(@Nullable Result soFar) {
        return new Part(kind, label, argument, soFar, warnings);
    }

    public Part about(List<Integer> numbers) {
        return new Part(kind, label, argument, known, numbers);
    }
}
