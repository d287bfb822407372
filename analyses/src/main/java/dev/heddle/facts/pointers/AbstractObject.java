package dev.heddle.facts.pointers;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a pointer or handle can refer to: one global, one procedure, or all that one statement makes in one context.
 *
 * @param index that of the global, of the procedure, or of the statement in {@code context}
 * @param context where it is made; for a thread-local, its thread's first context
 */
public record AbstractObject(Kind kind, int index, @Nullable Context context, String name) {
    /** What the object is. */
    public enum Kind {
        GLOBAL,
        THREAD_LOCAL,
        STACK,
        HEAP,
        PROCEDURE,
        THREAD,
        /** Stands for many objects in memory, and has no parts. */
        MERGED,
        MERGED_PROCEDURES
    }

    public boolean isMerged() {
        return kind == Kind.MERGED || kind == Kind.MERGED_PROCEDURES;
    }

    /** Whether no run has two of it. */
    public boolean isSingle() {
        if (context == null) {
            return !isMerged();
        }
        return kind == Kind.THREAD_LOCAL ? !context.thread().isRepeated() : !context.repeats(index);
    }

    public boolean isMemory() {
        return kind != Kind.PROCEDURE && kind != Kind.MERGED_PROCEDURES && kind != Kind.THREAD;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AbstractObject that
                && kind == that.kind
                && index == that.index
                && Objects.equals(context, that.context);
    }

    /** The same in every process, which an enum's hash code is not. */
    @Override
    public int hashCode() {
        return (Objects.hashCode(context) * 1_000_003 + index) * 7 + kind.name().hashCode();
    }
}
