package dev.heddle.engine;

import dev.heddle.limits.Deadline;
import dev.heddle.limits.Stopwatch;

/** What a running job has from its runner: its deadline, and places for solver time and for what it has found so far. */
public record JobContext(Deadline deadline, Stopwatch solverTime, Progress progress) {
    public JobContext(Deadline deadline) {
        this(deadline, new Stopwatch(), new Progress(found -> {}));
    }

    public JobContext until(Deadline earlier) {
        return new JobContext(earlier, solverTime, progress);
    }
}
