package dev.heddle.facts.numeric;

import org.jspecify.annotations.Nullable;

/** The values from {@code low} to {@code high}. Bits are read as a signed number, except that one bit is 0 or 1. */
public record Interval(long low, long high) {
    static final Interval FALSE = new Interval(0, 0);
    static final Interval TRUE = new Interval(1, 1);
    static final Interval EITHER = new Interval(0, 1);

    /** Every value of a width. */
    public static Interval any(int bits) {
        return bits == 1
                ? EITHER
                : new Interval(Long.MIN_VALUE >> (Long.SIZE - bits), Long.MAX_VALUE >> (Long.SIZE - bits));
    }

    /** The one value that has the low bits of {@code value}. */
    public static Interval exactly(int bits, long value) {
        return new Interval(wrap(bits, value), wrap(bits, value));
    }

    static Interval of(boolean truth) {
        return truth ? TRUE : FALSE;
    }

    /** What {@code start} and the next {@code width} numbers wrap to; the width is unsigned. */
    static Interval span(int bits, long start, long width) {
        long low = wrap(bits, start);
        long high = wrap(bits, start + width);
        return Long.compareUnsigned(width, any(bits).width()) <= 0 && low <= high ? new Interval(low, high) : any(bits);
    }

    private static long wrap(int bits, long value) {
        return bits == 1 ? value & 1 : value << (Long.SIZE - bits) >> (Long.SIZE - bits);
    }

    public boolean isExact() {
        return low == high;
    }

    public boolean covers(Interval other) {
        return low <= other.low && other.high <= high;
    }

    Interval join(Interval other) {
        return covers(other) ? this : new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }

    @Nullable
    Interval meet(Interval other) {
        if (other.covers(this)) {
            return this;
        }
        Interval common = new Interval(Math.max(low, other.low), Math.min(high, other.high));
        return common.low > common.high ? null : common;
    }

    /** A bound that moves goes to the end of the type; a lower one stops at 0 first, which keeps unsigned values small. */
    Interval widen(int bits, Interval next) {
        return new Interval(
                next.low >= low ? low : next.low >= 0 ? 0 : any(bits).low, next.high <= high ? high : any(bits).high);
    }

    Interval truncate(int bits) {
        return span(bits, low, width());
    }

    Interval plus(int bits, Interval other) {
        return spread(bits, low + other.low, other);
    }

    Interval minus(int bits, Interval other) {
        return spread(bits, low - other.high, other);
    }

    /** Flips the sign bit, which turns unsigned order into signed order, and back. */
    Interval flipped(int bits) {
        return span(bits, low + any(bits).low, width());
    }

    /** The same bits read as an unsigned number; there must be fewer than 64. */
    Interval unsigned(int bits) {
        long count = 1L << bits;
        return low >= 0 ? this : high < 0 ? new Interval(low + count, high + count) : new Interval(0, count - 1);
    }

    private Interval spread(int bits, long start, Interval other) {
        long sum = width() + other.width();
        return Long.compareUnsigned(sum, width()) < 0 ? any(bits) : span(bits, start, sum);
    }

    private long width() {
        return high - low;
    }

    @Override
    public String toString() {
        return isExact() ? Long.toString(low) : "[" + low + ", " + high + "]";
    }
}
