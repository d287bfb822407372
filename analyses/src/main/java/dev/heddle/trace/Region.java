package dev.heddle.trace;

import dev.heddle.model.Storage;
import org.jspecify.annotations.Nullable;

/**
 * The addresses of one object.
 *
 * @param storage null for a global
 */
record Region(long base, long size, String name, @Nullable Storage storage) {
    boolean contains(long address, long bytes) {
        return address >= base && address - base <= size - bytes;
    }
}
