package dev.heddle.engine.mat;

import dev.heddle.limits.Deadline;
import dev.heddle.limits.TooLargeException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;

/**
 * Algorithm 1 of Ganai and Kundu, "Reduction of Verification Conditions for Concurrent System using Mutually Atomic
 * Transactions", with a repair in place of their GenExtraTP: where a third thread can interrupt a transaction, the rest
 * of it starts a MAT of its own. The argument for that is in {@code docs/engines/mat.md}.
 */
final class GenMat {
    private static final int MAX_MATS = 500_000;

    /** Two transactions, each from its first to its last step, of which only the last steps depend on each other. */
    record Mat(int lowerFirst, int lowerLast, int higherFirst, int higherLast) {}

    private record Position(int lower, int higher) {}

    private final ThreadPair pair;
    private final ThreadPair.Side lower;
    private final ThreadPair.Side higher;

    /** For each step of the lower thread, the last step of the higher one that it conflicts with, or -1. */
    private final int[] lastConflict;

    private final Queue<Position> open = new ArrayDeque<>();
    private final BitSet queued = new BitSet();
    private final List<Mat> mats = new ArrayList<>();
    private final Set<TokenPair> passes = new LinkedHashSet<>();

    GenMat(ThreadPair pair, Deadline deadline) {
        this.pair = pair;
        lower = pair.lower();
        higher = pair.higher();
        lastConflict = new int[lower.last() + 1];
        Arrays.fill(lastConflict, -1);
        for (int step = 0; step <= higher.last(); step++) {
            int conflicting = step;
            pair.conflicts().get(step).stream().forEach(lowerStep -> lastConflict[lowerStep] = conflicting);
        }
        enqueue(0, 0);
        while (!open.isEmpty()) {
            deadline.check();
            if (mats.size() == MAX_MATS) {
                throw new TooLargeException(
                        pair.label() + " have more than " + MAX_MATS + " mutually atomic transactions");
            }
            Mat mat = select(open.remove());
            mats.add(mat);
            addPasses(mat);
            enqueue(mat.lowerLast() + 1, mat.higherLast() + 1);
            enqueue(mat.lowerLast() + 1, mat.higherFirst());
            enqueue(mat.lowerFirst(), mat.higherLast() + 1);
            interrupt(mat);
        }
    }

    /** The MATs, without those whose order fork and join fix. */
    List<Mat> mats() {
        return mats.stream()
                .filter(mat -> pair.areConcurrent(mat.lowerLast(), mat.higherLast()))
                .toList();
    }

    /** The token-passing pairs that fork and join allow. */
    List<TokenPair> passes() {
        return List.copyOf(passes);
    }

    /** The MAT that is shortest in the higher thread. The threads' last steps stand for their end events. */
    private Mat select(Position from) {
        int higherLast = from.higher();
        while (higherLast < higher.last() && pair.conflicts().get(higherLast).length() <= from.lower()) {
            higherLast++;
        }
        int conflicting = pair.conflicts().get(higherLast).nextSetBit(from.lower());
        return new Mat(from.lower(), conflicting < 0 ? lower.last() : conflicting, from.higher(), higherLast);
    }

    private void addPasses(Mat mat) {
        addPass(higher, mat.higherLast(), lower, mat.lowerFirst());
        // The paper tells the two orders of the ends apart. No property does, and n threads would have n! of them.
        if (pair.alone() || pair.conflicts().get(mat.higherLast()).get(mat.lowerLast())) {
            addPass(lower, mat.lowerLast(), higher, mat.higherFirst());
        }
    }

    /** Splits each transaction at its first interruption; the MAT of the rest finds the next. */
    private void interrupt(Mat mat) {
        int awaited = higher.awaited().nextSetBit(mat.higherFirst());
        if (awaited >= 0 && awaited < mat.higherLast()) {
            addPass(higher, awaited, lower, mat.lowerFirst());
            enqueue(mat.lowerFirst(), awaited + 1);
        }
        for (int step = mat.lowerFirst(); step < mat.lowerLast(); step++) {
            if (lower.awaited().get(step) || (lower.yielding().get(step) && lastConflict[step] >= mat.higherFirst())) {
                enqueue(step + 1, mat.higherFirst());
                break;
            }
        }
    }

    private void addPass(ThreadPair.Side from, int fromStep, ThreadPair.Side to, int toStep) {
        if (from.canPass(fromStep, to, toStep)) {
            passes.add(from.pass(fromStep, to, toStep));
        }
    }

    private void enqueue(int lowerStep, int higherStep) {
        int number = lowerStep * (higher.last() + 1) + higherStep;
        if (lowerStep <= lower.last() && higherStep <= higher.last() && !queued.get(number)) {
            queued.set(number);
            open.add(new Position(lowerStep, higherStep));
        }
    }
}
