package dev.heddle.engine.auto.memory;

import java.util.Arrays;

/** Numbered values that start as 0, with a trail to take changes back and a fingerprint that follows them. */
public final class Cells {
    private long[] values = new long[1024];
    private int count;
    /** Pairs of a cell and the value that it had. */
    private long[] trail = new long[1024];

    private int trailLength;
    private long high;
    private long low;

    /** Gives the first of {@code more} new cells. */
    int reserve(int more) {
        if (count + more > values.length) {
            values = Arrays.copyOf(values, 2 * (count + more));
        }
        count += more;
        return count - more;
    }

    long get(int cell) {
        return values[cell];
    }

    void set(int cell, long value) {
        long old = values[cell];
        if (old == value) {
            return;
        }
        if (trailLength == trail.length) {
            trail = Arrays.copyOf(trail, 2 * trailLength);
        }
        trail[trailLength++] = cell;
        trail[trailLength++] = old;
        values[cell] = value;
        high += Hashing.high(cell, value) - Hashing.high(cell, old);
        low += Hashing.low(cell, value) - Hashing.low(cell, old);
    }

    public int count() {
        return count;
    }

    public int trailLength() {
        return trailLength;
    }

    public long high() {
        return high;
    }

    public long low() {
        return low;
    }

    public void forgetTrail() {
        trailLength = 0;
    }

    /** Goes back to when the trail had this length, and the fingerprint these halves. */
    public void undo(int length, long earlierHigh, long earlierLow) {
        while (trailLength > length) {
            trailLength -= 2;
            values[(int) trail[trailLength]] = trail[trailLength + 1];
        }
        high = earlierHigh;
        low = earlierLow;
    }
}
