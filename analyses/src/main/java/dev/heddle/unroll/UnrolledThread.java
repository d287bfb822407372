package dev.heddle.unroll;

import java.util.List;

/** One thread without loops or calls. Threads are numbered from 0, the main thread, and parents come first. */
public final class UnrolledThread {
    private final List<Transition> transitions;
    private final int longestPath;
    private final int parent;
    private final int startedBy;
    final List<GuardedMove> moves;

    UnrolledThread(List<Transition> transitions, int longestPath, int parent, int startedBy, List<GuardedMove> moves) {
        this.transitions = List.copyOf(transitions);
        this.longestPath = longestPath;
        this.parent = parent;
        this.startedBy = startedBy;
        this.moves = List.copyOf(moves);
    }

    public List<Transition> transitions() {
        return transitions;
    }

    /** The most transitions that it takes in one run. */
    public int longestPath() {
        return longestPath;
    }

    /** The thread that starts it, or -1. */
    public int parent() {
        return parent;
    }

    /** The index of the parent's transition that starts it, or -1. */
    public int startedBy() {
        return startedBy;
    }
}
