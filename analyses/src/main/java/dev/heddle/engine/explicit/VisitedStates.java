package dev.heddle.engine.explicit;

import dev.heddle.trace.Fingerprint;
import dev.heddle.trace.State;

/** A compact set of state fingerprints. */
final class VisitedStates {
    /** Pairs of longs; a pair of zeros is an empty place. */
    private long[] table = new long[2048];

    private int size;

    /** Says whether the state is new. */
    boolean add(State state) {
        Fingerprint fingerprint = state.fingerprint();
        if (!insert(table, fingerprint.high() | 1, fingerprint.low())) {
            return false;
        }
        if (++size > table.length / 3) {
            long[] larger = new long[2 * table.length];
            for (int place = 0; place < table.length; place += 2) {
                if (table[place] != 0) {
                    insert(larger, table[place], table[place + 1]);
                }
            }
            table = larger;
        }
        return true;
    }

    int size() {
        return size;
    }

    private static boolean insert(long[] table, long high, long low) {
        int mask = table.length - 2;
        int place = (int) low & mask;
        for (; table[place] != 0; place = (place + 2) & mask) {
            if (table[place] == high && table[place + 1] == low) {
                return false;
            }
        }
        table[place] = high;
        table[place + 1] = low;
        return true;
    }
}
