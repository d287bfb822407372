package dev.heddle.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An object that exists for the whole run, or once for each thread.
 *
 * @param zeroed whether the bytes that no initializer covers are 0; otherwise they are arbitrary
 * @param type null for an object of the library
 */
public record Global(
        String name,
        long size,
        boolean threadLocal,
        boolean zeroed,
        List<Initializer> initializers,
        @Nullable ObjectType type) {
    public Global {
        initializers = List.copyOf(initializers);
    }

    /** A value without registers, stored at a byte offset before the program starts. Initializers do not overlap. */
    public record Initializer(long offset, Expr value) {}

    /** Whether it is the array of a string literal, which no program may write. */
    public boolean isStringLiteral() {
        return name.startsWith("\"");
    }
}
