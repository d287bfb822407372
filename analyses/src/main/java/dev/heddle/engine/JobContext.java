package dev.heddle.engine;

import dev.heddle.limits.Deadline;
import dev.heddle.limits.Stopwatch;

/** What a running job has from its runner: its deadline, and a place to account for solver time. */
public record JobContext(Deadline deadline, Stopwatch solverTime) {
    public JobContext(Deadline deadline) {
        this(deadline, new Stopwatch());
    }

    public JobContext until(Deadline earlier) {
        return new JobContext(earlier, solverTime);
    }
}
