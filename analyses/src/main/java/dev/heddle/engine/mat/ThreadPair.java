package dev.heddle.engine.mat;

import java.util.BitSet;
import java.util.List;

/**
 * All that GenMAT needs to know about two threads, apart from the program. The one with the higher number has priority.
 *
 * @param conflicts for each step of the higher thread, the steps of the lower one that it conflicts with
 * @param alone whether fork and join order all other threads against these two
 */
record ThreadPair(Side lower, Side higher, List<BitSet> conflicts, boolean alone) {
    /**
     * One of the threads.
     *
     * @param preceding for each step, how many steps of the other thread fork and join put before it
     * @param awaited the steps that a step of a third thread can have to wait for
     * @param yielding the steps after which a third thread of lower priority can move
     */
    record Side(int thread, int accesses, List<Integer> preceding, BitSet awaited, BitSet yielding) {
        int last() {
            return preceding.size() - 1;
        }

        /** Whether fork and join put one of its steps before a step of the other side. */
        boolean precedes(int step, Side other, int otherStep) {
            return other.preceding.get(otherStep) > step;
        }

        /** Whether fork and join let the other side's step come right after this side's. */
        boolean canPass(int step, Side other, int otherStep) {
            return !other.precedes(otherStep, this, step)
                    && !precedes(step + 1, other, otherStep)
                    && (otherStep == 0 || !precedes(step, other, otherStep - 1));
        }

        TokenPair pass(int step, Side other, int otherStep) {
            return new TokenPair(thread, step, other.thread, otherStep);
        }
    }

    String label() {
        return "threads " + lower.thread() + " and " + higher.thread();
    }

    /** Whether fork and join leave the order of two steps open. */
    boolean areConcurrent(int lowerStep, int higherStep) {
        return !lower.precedes(lowerStep, higher, higherStep) && !higher.precedes(higherStep, lower, lowerStep);
    }
}
