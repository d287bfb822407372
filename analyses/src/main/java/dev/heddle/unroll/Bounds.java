package dev.heddle.unroll;

/**
 * How far to unroll.
 *
 * @param rounds of each loop, and the depth of recursion, also of threads that start their like
 * @param countedRounds of a loop whose exit test has a known value each time
 */
public record Bounds(int rounds, int countedRounds) {
    private static final int COUNTED_FACTOR = 8;

    public static final Bounds FIRST = new Bounds(1, COUNTED_FACTOR);

    public static Bounds exactly(int rounds) {
        return new Bounds(rounds, rounds);
    }

    public Bounds deeper() {
        return new Bounds(2 * rounds, 2 * countedRounds);
    }
}
