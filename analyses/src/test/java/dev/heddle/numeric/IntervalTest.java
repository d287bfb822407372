package dev.heddle.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IntervalTest {
    @Test
    void wrapsAsACastToByteDoes() {
        Interval bytes = Interval.ofWidth(Byte.SIZE, true);
        for (int low = -400; low <= 400; low += 7) {
            for (int count : new int[] {1, 2, 100, 256, 257}) {
                IntSummaryStatistics cast = IntStream.range(low, low + count)
                        .map(value -> (byte) value)
                        .summaryStatistics();

                assertThat(Interval.of(low, low + count - 1L).wrapped(bytes))
                        .isEqualTo(Interval.of(cast.getMin(), cast.getMax()));
            }
        }
    }

    @Test
    void hasNothingInCommonWithAnEmptyInterval() {
        assertThat(Interval.of(0, 10).meet(Interval.of(5, 3))).isNull();
        assertThat(Interval.of(0, 10).meet(Interval.of(10, 12))).isEqualTo(Interval.of(10, 10));
    }
}
