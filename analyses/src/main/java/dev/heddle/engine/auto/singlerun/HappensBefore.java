package dev.heddle.engine.auto.singlerun;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The order that starts, joins and barriers force on every run, as vector clocks. Locks force none. */
final class HappensBefore {
    private final List<int[]> clocks = new ArrayList<>(List.of(new int[] {1}));
    private final Map<Long, Barrier> barriers = new HashMap<>();

    private static final class Barrier {
        int[] gathered = new int[0];
        int[] released = new int[0];
    }

    /** Counts from 1, and grows whenever another thread can learn of this one's past. */
    int epoch(int thread) {
        return clocks.get(thread)[thread];
    }

    /** Whether all that one thread did in an epoch comes before what another, or itself, does now. */
    boolean precedes(int earlier, int epoch, int thread) {
        int[] clock = clocks.get(thread);
        return earlier < clock.length && epoch <= clock[earlier];
    }

    void start(int parent, int child) {
        while (clocks.size() <= child) {
            clocks.add(new int[0]);
        }
        int[] clock = latest(clocks.get(parent), new int[child + 1]);
        clock[child] = 1;
        clocks.set(child, clock);
        clocks.get(parent)[parent]++;
    }

    void join(int thread, int joined) {
        learn(thread, clocks.get(joined));
    }

    /** Says whether the thread arrives in this round in every run: it could not have come in time for the one before. */
    boolean arrive(int thread, long address, boolean isLast) {
        Barrier barrier = barriers.computeIfAbsent(address, unused -> new Barrier());
        int[] clock = clocks.get(thread);
        boolean isForced = Arrays.equals(latest(clock, barrier.released), clock);
        barrier.gathered = latest(barrier.gathered, clock);
        clock[thread]++;
        if (isLast) {
            barrier.released = barrier.gathered;
            barrier.gathered = new int[0];
            learn(thread, barrier.released);
        }
        return isForced;
    }

    void depart(int thread, long address) {
        learn(thread, Objects.requireNonNull(barriers.get(address)).released);
    }

    private void learn(int thread, int[] clock) {
        clocks.set(thread, latest(clocks.get(thread), clock));
    }

    private static int[] latest(int[] left, int[] right) {
        int[] both = Arrays.copyOf(left, Math.max(left.length, right.length));
        for (int thread = 0; thread < right.length; thread++) {
            both[thread] = Math.max(both[thread], right[thread]);
        }
        return both;
    }
}
