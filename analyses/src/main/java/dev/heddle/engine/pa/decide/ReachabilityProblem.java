package dev.heddle.engine.pa.decide;

import java.util.List;

/** Can these threads, which share locks numbered from 0, drive the automaton to its end? */
public record ReachabilityProblem(List<Pushdown> threads, int locks, PhaseAutomaton automaton) {
    /** Sets of locks are the bits of a {@code long}. */
    public static final int MAX_LOCKS = Long.SIZE;
}
