package dev.heddle.worker.runner;

import dev.heddle.worker.job.Platform;
import java.io.File;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Follows a runner's descendants through {@code /proc}. It misses one that leaves its parent before it is first seen. */
final class ProcTree implements ProcessTree {
    private final ProcessHandle runner;
    private final ProcessMeter runnerMeter;

    /** Parents come first: a child's time moves to its parent when it ends, and must not be read in both. */
    private final Set<ProcessHandle> helpers = new LinkedHashSet<>();

    ProcTree(ProcessHandle runner) {
        this.runner = runner;
        this.runnerMeter = new ProcessMeter(runner.pid());
    }

    @Override
    public Platform.Meter meter() {
        return Platform.Meter.PROC;
    }

    @Override
    public synchronized Set<ProcessHandle> findHelpers() {
        helpers.removeIf(helper -> !helper.isAlive());
        Deque<ProcessHandle> parents = new ArrayDeque<>(helpers);
        parents.push(runner);
        while (!parents.isEmpty()) {
            for (ProcessHandle child : children(parents.remove())) {
                if (helpers.add(child)) {
                    parents.add(child);
                }
            }
        }
        return Set.copyOf(helpers);
    }

    @Override
    public synchronized long cpuNanos() {
        long nanos = runnerMeter.cpuNanos();
        for (ProcessHandle helper : helpers) {
            nanos += new ProcessMeter(helper.pid()).cpuNanos();
        }
        return nanos;
    }

    @Override
    public boolean ranOutOfMemory() {
        return false;
    }

    @Override
    public void kill() {
        Set<ProcessHandle> others = findHelpers();
        runner.destroyForcibly();
        others.forEach(ProcessHandle::destroyForcibly);
    }

    private static List<ProcessHandle> children(ProcessHandle parent) {
        File[] threads = new File("/proc/" + parent.pid() + "/task").listFiles();
        if (threads == null || threads.length == 0 || !parent.isAlive()) {
            return List.of();
        }
        // Java's own way reads every process of the machine, so it is only for kernels without these lists.
        return new File(threads[0], "children").exists()
                ? Arrays.stream(threads)
                        .flatMap(thread -> KernelFiles.processes(thread + "/children"))
                        .toList()
                : parent.children().toList();
    }
}
