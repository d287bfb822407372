package dev.heddle.engine.pa.decide;

import dev.heddle.engine.Counter;
import dev.heddle.engine.Counters;
import dev.heddle.limits.Deadline;
import java.util.List;
import java.util.Optional;

/** A way to answer a {@link ReachabilityProblem}. */
public interface Decider {
    /** A schedule that the automaton accepts, without skips, or nothing if there is none. */
    Optional<List<Turn>> schedule(ReachabilityProblem problem, Counters counters, Deadline deadline);

    /** What it and {@link Reachability} record. */
    List<Counter> counters();

    /** Whether it ends on every problem. */
    default boolean terminates() {
        return true;
    }
}
