package dev.heddle.engine.auto;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import dev.heddle.engine.Part;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A share of a search: the states of its frontier from one up to another.
 *
 * @param search tells the shares of one search from those of any other, also of an equal task
 * @param wanted how many states the frontier was asked for
 * @param turnMillis the work after which its job leaves the slot to others
 */
record StateRange(long search, int wanted, long digest, int from, int to, long turnMillis) {
    private static final int SHARES_FOR_A_SLOT = 4;

    StateRange of(int first, int end, long millis) {
        return new StateRange(search, wanted, digest, first, end, millis);
    }

    List<StateRange> divide(int slots) {
        int count = Math.min(to - from, SHARES_FOR_A_SLOT * slots);
        return IntStream.rangeClosed(1, count)
                .mapToObj(index -> of(border(index - 1, count), border(index, count), turnMillis))
                .toList();
    }

    private int border(int index, int count) {
        return from + (int) ((long) index * (to - from) / count);
    }

    Part asPart(List<Integer> warnings) {
        return SearchShares.SHARE
                .part("states " + (from + 1) + " to " + to, this)
                .about(warnings);
    }

    String write() {
        return Joiner.on(' ').join(search, wanted, digest, from, to, turnMillis);
    }

    static StateRange read(String text) {
        long[] fields =
                Splitter.on(' ').splitToStream(text).mapToLong(Long::parseLong).toArray();
        return new StateRange(fields[0], (int) fields[1], fields[2], (int) fields[3], (int) fields[4], fields[5]);
    }
}
