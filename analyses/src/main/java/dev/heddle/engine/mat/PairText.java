package dev.heddle.engine.mat;

import java.util.ArrayList;
import java.util.Base64;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;

/** A pair of threads as words of ASCII. */
final class PairText {
    private PairText() {}

    static String write(ThreadPair pair) {
        StringJoiner words = new StringJoiner(" ");
        for (ThreadPair.Side side : List.of(pair.lower(), pair.higher())) {
            words.add(side.thread() + " " + side.accesses() + " "
                    + side.preceding().size());
            side.preceding().forEach(number -> words.add(number.toString()));
            words.add(word(side.awaited())).add(word(side.yielding()));
        }
        pair.conflicts().forEach(steps -> words.add(word(steps)));
        return words.add(Boolean.toString(pair.alone())).toString();
    }

    static ThreadPair read(String text) {
        Iterator<String> words = List.of(text.split(" ", -1)).iterator();
        ThreadPair.Side lower = side(words);
        ThreadPair.Side higher = side(words);
        List<BitSet> conflicts = new ArrayList<>();
        while (conflicts.size() <= higher.last()) {
            conflicts.add(bits(words.next()));
        }
        return new ThreadPair(lower, higher, conflicts, Boolean.parseBoolean(words.next()));
    }

    private static ThreadPair.Side side(Iterator<String> words) {
        int thread = Integer.parseInt(words.next());
        int accesses = Integer.parseInt(words.next());
        List<Integer> preceding = new ArrayList<>();
        for (int left = Integer.parseInt(words.next()); left > 0; left--) {
            preceding.add(Integer.parseInt(words.next()));
        }
        return new ThreadPair.Side(thread, accesses, preceding, bits(words.next()), bits(words.next()));
    }

    private static String word(BitSet bits) {
        return Base64.getEncoder().encodeToString(bits.toByteArray());
    }

    private static BitSet bits(String word) {
        return BitSet.valueOf(Base64.getDecoder().decode(word));
    }
}
