package dev.heddle.trace;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable map from numbers that shares structure with the maps it was made from. It is a Patricia tree, whose
 * shape depends on its keys alone, so each node can keep its fingerprint.
 */
final class SharedMap<V extends Fingerprinted> implements Fingerprinted {
    /** A leaf's key, or the bits that all keys below a branch have in common. */
    private final long prefix;
    /** The one bit that tells a branch's sides apart; 0 in a leaf and in the empty map. */
    private final long bit;

    private final @Nullable V value;
    private final @Nullable SharedMap<V> zero;
    private final @Nullable SharedMap<V> one;
    private @Nullable Fingerprint fingerprint;

    private SharedMap(
            long prefix, long bit, @Nullable V value, @Nullable SharedMap<V> zero, @Nullable SharedMap<V> one) {
        this.prefix = prefix;
        this.bit = bit;
        this.value = value;
        this.zero = zero;
        this.one = one;
    }

    static <V extends Fingerprinted> SharedMap<V> empty() {
        return new SharedMap<>(0, 0, null, null, null);
    }

    @Nullable
    V get(long key) {
        SharedMap<V> node = this;
        while (node.bit != 0) {
            node = node.side(key);
        }
        return node.prefix == key ? node.value : null;
    }

    SharedMap<V> with(long key, V replacement) {
        if (bit != 0 && above(key, bit) == prefix) {
            return branch(key, bit, side(key).with(key, replacement), side(~key));
        }
        SharedMap<V> leaf = new SharedMap<>(key, 0, replacement, null, null);
        return bit == 0 && (value == null || prefix == key)
                ? leaf
                : branch(key, Long.highestOneBit(key ^ prefix), leaf, this);
    }

    SharedMap<V> without(long key) {
        if (bit == 0) {
            return prefix == key ? empty() : this;
        }
        if (above(key, bit) != prefix) {
            return this;
        }
        SharedMap<V> rest = side(key).without(key);
        return rest.bit == 0 && rest.value == null ? side(~key) : branch(key, bit, rest, side(~key));
    }

    @Override
    public Fingerprint fingerprint() {
        if (fingerprint == null) {
            if (bit != 0) {
                fingerprint = side(0).fingerprint().then(side(bit).fingerprint());
            } else {
                fingerprint =
                        value == null ? Fingerprint.EMPTY : value.fingerprint().then(prefix);
            }
        }
        return fingerprint;
    }

    private SharedMap<V> side(long key) {
        return Objects.requireNonNull((key & bit) == 0 ? zero : one);
    }

    private static <V extends Fingerprinted> SharedMap<V> branch(
            long key, long bit, SharedMap<V> withKey, SharedMap<V> other) {
        boolean low = (key & bit) == 0;
        return new SharedMap<>(above(key, bit), bit, null, low ? withKey : other, low ? other : withKey);
    }

    private static long above(long key, long bit) {
        return key & -(bit << 1);
    }
}
