package dev.heddle.engine;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Whole numbers in the argument of a part. */
public final class NumberList {
    private NumberList() {}

    public static String write(IntStream numbers) {
        return numbers.mapToObj(String::valueOf).collect(Collectors.joining(" "));
    }

    public static List<Integer> read(String text) {
        return Splitter.on(' ')
                .omitEmptyStrings()
                .splitToStream(text)
                .map(Integer::valueOf)
                .toList();
    }
}
