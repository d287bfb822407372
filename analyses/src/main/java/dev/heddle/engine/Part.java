package dev.heddle.engine;

import org.jspecify.annotations.Nullable;

/**
 * Which piece of a task a job is. This is its form between processes and in the store; engines make and
 * read it through a {@link PartKind}.
 *
 * @param kind one of a few fixed words, such as {@code warning}: fit for a metric's label
 * @param label what users see
 * @param known what the job that split had already found out
 */
public record Part(
        String kind,
        String label,
        String argument,
        @Nullable Result known) {
    /** The job that every task starts as. */
    public static final Part WHOLE = new Part("task", "task", "");

    public Part(String kind, String label, String argument) {
        this(kind, label, argument, null);
    }
}
