package dev.heddle.worker.runner;

import dev.heddle.worker.job.Platform;
import java.util.Set;

/** A runner with every process that it has started. */
sealed interface ProcessTree permits ProcTree, CgroupTree {
    Platform.Meter meter();

    /** Looks for the live processes beside the runner. It costs more than the other readings. */
    Set<ProcessHandle> findHelpers();

    /** The CPU time of all, those that have ended included. */
    long cpuNanos();

    /** Whether the kernel has killed one of them for want of memory. */
    boolean ranOutOfMemory();

    void kill();
}
