package dev.heddle.model;

import org.jspecify.annotations.Nullable;

/**
 * A line, counted from 1, in a file named as it was submitted.
 *
 * @param origin where the line comes from, if a line marker or a {@code #line} says so
 */
public record Position(String file, int line, @Nullable Position origin) {
    public Position(String file, int line) {
        this(file, line, null);
    }

    /** The line as its author knows it. */
    public Position original() {
        return origin == null ? this : origin;
    }

    @Override
    public String toString() {
        return file + ":" + line + (origin == null ? "" : " (" + origin + ")");
    }
}
