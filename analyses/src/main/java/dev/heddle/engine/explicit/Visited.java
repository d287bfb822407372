package dev.heddle.engine.explicit;

/** The fingerprints of the states that a search has seen, each with the depth at which it last searched it. */
public final class Visited {
    public static final int MAX_DEPTH = (1 << 20) - 2;
    public static final int NEW = -1;

    private static final long DEPTH_MASK = (1 << 20) - 1;

    /** Pairs of longs; the low bits of the second are 1 more than the depth, so it is 0 only in an empty place. */
    private long[] table = new long[512];

    private int size;

    public int size() {
        return size;
    }

    /**
     * Gives the depth at which the state was seen, or adds it and gives {@link #NEW}. With {@code renews}, one that was
     * seen only at greater depths counts as new.
     */
    public int add(long high, long low, int depth, boolean renews) {
        long entry = (low & ~DEPTH_MASK) | (depth + 1);
        int place = find(table, high, entry);
        if (table[place + 1] != 0 && (!renews || table[place + 1] <= entry)) {
            return (int) (table[place + 1] & DEPTH_MASK) - 1;
        }
        size += table[place + 1] == 0 ? 1 : 0;
        table[place] = high;
        table[place + 1] = entry;
        if (size > table.length / 3) {
            grow();
        }
        return NEW;
    }

    public int countCommon(Visited other) {
        int common = 0;
        for (int place = 0; place < table.length; place += 2) {
            boolean isTaken = table[place + 1] != 0;
            common += isTaken && other.table[find(other.table, table[place], table[place + 1]) + 1] != 0 ? 1 : 0;
        }
        return common;
    }

    private void grow() {
        long[] larger = new long[2 * table.length];
        for (int from = 0; from < table.length; from += 2) {
            if (table[from + 1] != 0) {
                int to = find(larger, table[from], table[from + 1]);
                larger[to] = table[from];
                larger[to + 1] = table[from + 1];
            }
        }
        table = larger;
    }

    private static int find(long[] table, long high, long entry) {
        int mask = table.length - 2;
        int place = (int) high & mask;
        while (table[place + 1] != 0 && (table[place] != high || ((table[place + 1] ^ entry) & ~DEPTH_MASK) != 0)) {
            place = (place + 2) & mask;
        }
        return place;
    }
}
