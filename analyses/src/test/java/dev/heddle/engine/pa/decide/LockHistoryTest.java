package dev.heddle.engine.pa.decide;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class LockHistoryTest {
    private static final int LOCKS = 10;

    /** A positive number takes that lock, and a negative one releases it. */
    private static LockHistory of(long held, int... word) {
        LockHistory history = LockHistory.holding(LOCKS, held);
        for (int lock : word) {
            history = history.after(
                    RuleLabel.of(lock > 0 ? RuleLabel.Kind.ACQUIRE : RuleLabel.Kind.RELEASE, Math.abs(lock)));
        }
        return history;
    }

    private static long set(int... locks) {
        return Arrays.stream(locks).mapToLong(lock -> 1L << lock).sum();
    }

    @Test
    void reproducesExampleTwo() {
        LockHistory history =
                of(set(1, 3, 7, 9), -1, 2, -2, -3, 2, 4, 5, -5, -4, 6, -6, -2, -7, 6, -6, 4, 2, -2, 2, 7, -7, 8);

        assertThat(history.released()).isEqualTo(set(1, 3, 7));
        assertThat(history.releases())
                .containsExactly(0L, set(1), 0L, set(1, 2, 3), 0L, 0L, 0L, set(1, 2, 3, 4, 5, 6, 7), 0L, 0L);
        // The paper prints {6} here, against its own definition of post.
        assertThat(history.used()).isEqualTo(set(2, 4, 5, 6, 7));
        assertThat(history.acquisitions())
                .containsExactly(0L, 0L, set(2, 7, 8), 0L, set(2, 4, 7, 8), 0L, 0L, 0L, set(8), 0L);
        assertThat(history.acquired()).isEqualTo(set(2, 4, 8));
        assertThat(history.heldThroughout()).isEqualTo(set(9));
        assertThat(history.nextPhase()).isEqualTo(LockHistory.holding(LOCKS, set(2, 4, 8, 9)));
    }

    @Test
    void findsCyclesAmongThreeThreadsOfWhichAnyTwoAreCompatible() {
        List<LockHistory> acquiring = List.of(of(0, 1, 2, -2), of(0, 2, 3, -3), of(0, 3, 1, -1));
        List<LockHistory> releasing = List.of(of(set(1), 2, -2, -1), of(set(2), 3, -3, -2), of(set(3), 1, -1, -3));
        for (List<LockHistory> three : List.of(acquiring, releasing)) {
            assertThat(LockHistory.compatible(three)).isFalse();
            for (int first = 0; first < 3; first++) {
                assertThat(LockHistory.compatible(List.of(three.get(first), three.get((first + 1) % 3))))
                        .isTrue();
            }
        }
    }
}
