package dev.heddle.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An object that exists for the whole run, or once for each thread.
 *
 * @param zeroed whether the bytes that no initializer covers are 0; otherwise they are arbitrary
 * @param constant whether it is declared so that compilers put it into pages that cannot be written
 * @param type null for an object of the library
 */
public record Global(
        String name,
        long size,
        boolean threadLocal,
        boolean zeroed,
        boolean constant,
        List<Initializer> initializers,
        @Nullable ObjectType type) {
    public Global {
        initializers = List.copyOf(initializers);
    }

    /** One that is not constant. */
    public Global(
            String name,
            long size,
            boolean threadLocal,
            boolean zeroed,
            List<Initializer> initializers,
            @Nullable ObjectType type) {
        this(name, size, threadLocal, zeroed, false, initializers, type);
    }

    /** A value without registers, stored at a byte offset before the program starts. Initializers do not overlap. */
    public record Initializer(long offset, Expr value) {}

    /** Whether it is the array of a string literal. */
    public boolean isStringLiteral() {
        return name.startsWith("\"");
    }

    /** Whether a write to it is a memory error. */
    public boolean isReadOnly() {
        return constant || isStringLiteral();
    }
}
