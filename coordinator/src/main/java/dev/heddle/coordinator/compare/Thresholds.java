package dev.heddle.coordinator.compare;

/**
 * How sure and how large a change must be to be reported.
 *
 * @param confidence the chance that all intervals of a comparison hold their true ratios
 * @param minEffect the smallest change that matters, as a fraction
 */
public record Thresholds(double confidence, double minEffect) {
    public static final Thresholds DEFAULT = new Thresholds(0.95, 0.1);

    /** A machine's pace does not explain a ratio from this one on. */
    static final double BEYOND_MACHINE = 2;

    /** Throws {@link IllegalArgumentException} for a value out of range. */
    public Thresholds {
        if (!(confidence >= 0.5 && confidence <= 0.9999)) {
            throw new IllegalArgumentException("the confidence must be from 0.5 to 0.9999, not " + confidence);
        }
        if (!(minEffect >= 0 && minEffect <= 9)) {
            throw new IllegalArgumentException(
                    "the minimum effect is a fraction from 0 to 9, such as 0.1 for 10%, not " + minEffect);
        }
    }

    /** Whether one of two amounts exceeds the other by the minimum effect. */
    boolean matters(double one, double other) {
        return Math.max(one, other) >= Math.min(one, other) * (1 + minEffect);
    }

    /**
     * "No regression" rules out this ratio. If it were the minimum effect itself, no number of runs would decide a
     * change of just that size.
     */
    double tolerance() {
        return 1 + 2 * minEffect;
    }

    /** The chance to err after this many confirming batches. Each is a new chance, and their shares add up to one. */
    double risk(int looks) {
        return (1 - confidence) / Math.max(1, looks * (looks + 1));
    }

    /** A machine's speed drifts between batches, which no repetition shows. Ratios up to this one are put down to that. */
    double drift() {
        return 1 + minEffect / 2;
    }
}
