package dev.heddle.frontend.c.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An initializer with its braces and designators resolved. Items do not overlap; the rest of the object is 0. */
public record Initializer(List<Item> items) {
    /** One value for the whole object. */
    public static Initializer of(Node value) {
        return new Initializer(List.of(new Item(0, null, value)));
    }

    /** A scalar, or a whole struct or union, at a byte offset. The value has been converted to its type. */
    public record Item(long offset, Field.@Nullable Bits bits, Node value) {
        public long firstBit() {
            return offset * 8 + (bits == null ? 0 : bits.start());
        }

        public long endBit() {
            return firstBit() + (bits == null ? value.type().size() * 8 : bits.width());
        }
    }
}
