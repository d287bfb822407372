package dev.heddle.system.memory;

import dev.heddle.model.Global;
import dev.heddle.model.Storage;
import dev.heddle.terms.integer.Expression;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One object of a run.
 *
 * @param size in bytes, or {@link #UNKNOWN_SIZE}
 * @param storage null for a global
 * @param initial the values that it starts with, by their offsets
 */
public record MemoryObject(
        int index,
        String name,
        Expression address,
        long size,
        @Nullable Storage storage,
        boolean zeroed,
        List<Global.Initializer> initial,
        int thread) {
    public static final long UNKNOWN_SIZE = -1;

    @Override
    public int hashCode() {
        return index;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MemoryObject that && index == that.index;
    }
}
