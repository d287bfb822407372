package dev.heddle.engine;

import java.util.Map;

/** How a job ends. */
public sealed interface Outcome permits Result, Split, Contribution {
    /** The engine's counters for this job alone. */
    Map<String, Long> stats();
}
