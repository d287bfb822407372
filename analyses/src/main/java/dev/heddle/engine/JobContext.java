package dev.heddle.engine;

import dev.heddle.limits.Deadline;
import dev.heddle.limits.Stopwatch;

/**
 * What a running job has from its runner: its limits, and places for solver time and for what it has found so far.
 *
 * @param heapBytes what the task's memory limit leaves for the heap
 */
public record JobContext(Deadline deadline, long heapBytes, Stopwatch solverTime, Progress progress, SpareSlots spare) {
    private static final long DEFAULT_HEAP_BYTES = 2L << 30;

    public JobContext(Deadline deadline, long heapBytes, Stopwatch solverTime, Progress progress) {
        this(deadline, heapBytes, solverTime, progress, SpareSlots.NONE);
    }

    public JobContext(Deadline deadline) {
        this(deadline, DEFAULT_HEAP_BYTES, new Stopwatch(), new Progress(found -> {}));
    }

    public JobContext until(Deadline earlier) {
        return new JobContext(earlier, heapBytes, solverTime, progress, spare);
    }

    public JobContext with(SpareSlots other) {
        return new JobContext(deadline, heapBytes, solverTime, progress, other);
    }
}
