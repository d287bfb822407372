package dev.heddle.facts.numeric;

/** Upper bounds as whole numbers. Huge ones are rounded up, so that sums of them never overflow. */
final class Limits {
    private static final long HUGE = 1L << 59;

    private Limits() {}

    static long of(long bound) {
        return bound > HUGE ? Invariant.UNLIMITED : Math.max(bound, -HUGE);
    }

    static long ofNegated(long bound) {
        return bound < -HUGE ? Invariant.UNLIMITED : of(-bound);
    }

    static long sum(long left, long right) {
        return left == Invariant.UNLIMITED || right == Invariant.UNLIMITED ? Invariant.UNLIMITED : of(left + right);
    }

    static long half(long bound) {
        return bound == Invariant.UNLIMITED ? bound : bound >> 1;
    }
}
