package dev.heddle.numeric;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A difference-bound matrix: for any two of some integers, the most that one minus the other can be. Doubles give
 * infinity for free, and are exact here because huge bounds are given up.
 */
public class DifferenceBounds {
    public static final double NONE = Double.POSITIVE_INFINITY;

    private static final double HUGE = 0x1p50;

    protected final int size;
    private final double[] bounds;

    public DifferenceBounds(int size) {
        this.size = size;
        bounds = new double[size * size];
        Arrays.fill(bounds, NONE);
        for (int index = 0; index < size; index++) {
            set(index, index, 0);
        }
    }

    public DifferenceBounds(DifferenceBounds original) {
        size = original.size;
        bounds = original.bounds.clone();
    }

    /** An upper bound that is at least as weak, and exact as a double. So is the sum of a few such bounds. */
    public static double rounded(double bound) {
        return bound > HUGE ? NONE : Math.max(bound, -HUGE);
    }

    public final double bound(int plus, int minus) {
        return bounds[plus * size + minus];
    }

    /** Sets one bound, and leaves those that follow from it as they are. */
    public final void set(int plus, int minus, double bound) {
        bounds[plus * size + minus] = rounded(bound);
    }

    /** Adds a bound and those that follow along paths through it. False if it finds that no point is left. */
    public final boolean restrict(int plus, int minus, double bound) {
        if (rounded(bound) + bound(minus, plus) < 0) {
            return false;
        }
        for (int from = rounded(bound) < bound(plus, minus) ? 0 : size; from < size; from++) {
            double through = bound(from, plus) + rounded(bound);
            for (int to = 0; to < size && through < NONE; to++) {
                set(from, to, Math.min(bound(from, to), through + bound(minus, to)));
            }
        }
        return true;
    }

    /** Grows to include the other, with {@code widen} applied to each bound that moves. Says whether one did. */
    public final boolean include(DifferenceBounds other, DoubleUnaryOperator widen) {
        boolean grew = false;
        for (int index = 0; index < bounds.length; index++) {
            if (other.bounds[index] > bounds[index]) {
                bounds[index] = widen.applyAsDouble(other.bounds[index]);
                grew = true;
            }
        }
        return grew;
    }
}
