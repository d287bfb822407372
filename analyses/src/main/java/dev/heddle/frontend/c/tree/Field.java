package dev.heddle.frontend.c.tree;

import dev.heddle.model.ScalarType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A member of a struct or union.
 *
 * @param name empty for an anonymous struct or union
 * @param offset in bytes; for a bit-field, that of the run of adjacent bit-fields that it belongs to
 * @param trailing whether no member comes after it, so that an array here may run on past its declared length
 */
public record Field(
        String name,
        CType type,
        long offset,
        boolean trailing,
        @Nullable Bits bits) {
    /**
     * Where a bit-field lies in its run, which is one memory location.
     *
     * @param start in bits from the start of the run
     * @param cells the pieces in which the run is read and written
     */
    public record Bits(long start, int width, List<Cell> cells) {}

    /** An unsigned integer at a byte offset in a run of bit-fields. */
    public record Cell(long offset, ScalarType type) {}
}
