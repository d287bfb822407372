package dev.heddle.testing;

import static org.assertj.core.api.Assertions.assertThat;

/** Counts the cases that a soundness test really decided, since a time-out or {@code unknown} is never wrong. */
public final class Decided {
    private final String what;
    private int cases;
    private int decided;

    public Decided(String what) {
        this.what = what;
    }

    /** Counts one case, and gives its argument back. */
    public boolean count(boolean isDecided) {
        cases++;
        decided += isDecided ? 1 : 0;
        return isDecided;
    }

    /** For the end of a class, of which the test that counts may not have been run. */
    public void requirePercentOfAny(int least) {
        if (cases > 0) {
            requirePercent(least);
        }
    }

    public void requirePercent(int least) {
        assertThat(decided)
                .as("%s, of %d cases", what, cases)
                .isPositive()
                .isGreaterThanOrEqualTo(Math.floorDiv(cases * least + 99, 100));
    }
}
