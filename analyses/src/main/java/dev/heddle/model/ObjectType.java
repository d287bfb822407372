package dev.heddle.model;

import java.util.Optional;

/** The declared type of an object, as far as it gives names to the object's parts. No verdict depends on it. */
public interface ObjectType {
    /** A word for a heap block of this type, such as its struct's tag. */
    String noun();

    /**
     * The way to the bytes in an object of {@code size} bytes, such as {@code [2].lock}, if it leads to one part. For 0
     * bytes it ends at the largest part that starts at the offset.
     */
    Optional<String> path(long size, long offset, long bytes);
}
