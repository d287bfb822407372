package dev.heddle.facts.pointers;

import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The byte offsets {@code low, low + stride, ...} up to {@code high}. The stride is 0 for a single offset. */
public record Offsets(long low, long high, long stride) {
    /** Beyond every object, and small enough that sums do not overflow. */
    public static final long FAR = 1L << 40;

    public static final Offsets START = new Offsets(0, 0, 0);
    static final Offsets ANY = new Offsets(0, FAR, 1);

    public Offsets {
        high = Math.min(high, FAR);
        high = stride == 0 || high == FAR ? high : high - (high - low) % stride;
        stride = low == high ? 0 : stride;
    }

    public static Offsets exactly(long offset) {
        return offset == 0 ? START : new Offsets(offset, offset, 0);
    }

    public boolean isExact() {
        return stride == 0;
    }

    public long count() {
        return isExact() ? 1 : (high - low) / stride + 1;
    }

    public LongStream stream() {
        return LongStream.range(0, count()).map(index -> low + index * stride);
    }

    public boolean areMultiplesOf(long bytes) {
        return low % bytes == 0 && stride % bytes == 0;
    }

    Offsets plus(long distance) {
        if (Math.abs(distance) >= FAR / 2 || Math.abs(low + distance) >= FAR / 2) {
            return ANY;
        }
        return new Offsets(low + distance, high == FAR ? FAR : high + distance, stride);
    }

    /** These offsets plus each of {@code 0, step, ..., steps * step}. */
    Offsets plusUpTo(long steps, long step) {
        return new Offsets(low, high + steps * step, gcd(stride, step));
    }

    /** These offsets plus any multiple of {@code step}. */
    Offsets plusMultiples(long step) {
        long common = gcd(stride, Math.abs(step));
        return common == 0 ? this : new Offsets(Math.floorMod(low, common), FAR, common);
    }

    Offsets join(Offsets other) {
        long common = gcd(gcd(stride, other.stride), Math.abs(low - other.low));
        return new Offsets(Math.min(low, other.low), Math.max(high, other.high), common);
    }

    /** A join that gives up the bounds that move, so that loops over pointers reach a fixed point. */
    Offsets widen(Offsets other) {
        Offsets joined = join(other);
        long from = joined.low < low ? Math.floorMod(joined.low, joined.stride) : low;
        return new Offsets(Math.min(from, low), joined.high > high ? FAR : high, joined.stride);
    }

    /** Those at which {@code bytes} fit into an object of {@code size} bytes, or null if there is none. */
    public @Nullable Offsets within(long size, long bytes) {
        long from = low >= 0 || stride == 0 ? low : Math.floorMod(low, stride);
        long to = Math.min(high, size - bytes);
        return from < 0 || from > to ? null : from == low && to == high ? this : new Offsets(from, to, stride);
    }

    /** Those that are at least {@code least}, or null if there is none. */
    @Nullable
    Offsets from(long least) {
        if (low >= least) {
            return this;
        }
        long first = stride == 0 ? least : least + Math.floorMod(low - least, stride);
        return first > high ? null : new Offsets(first, high, stride);
    }

    /** Whether {@code bytes} from one of these offsets can meet {@code otherBytes} from one of the others. */
    public boolean overlaps(long bytes, Offsets other, long otherBytes) {
        if (high + bytes <= other.low || other.high + otherBytes <= low) {
            return false;
        }
        long common = gcd(stride, other.stride);
        if (common == 0) {
            return true;
        }
        long ahead = Math.floorMod(other.low - low, common);
        return ahead < bytes || common - ahead < otherBytes;
    }

    /** Whether two accesses of {@code bytes} either coincide or do not meet. */
    public boolean neverStraddles(Offsets other, long bytes) {
        long common = gcd(gcd(stride, other.stride), Math.abs(low - other.low));
        return common == 0 || common >= bytes;
    }

    private static long gcd(long left, long right) {
        return right == 0 ? left : gcd(right, left % right);
    }
}
