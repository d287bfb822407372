package dev.heddle.worker.runner;

import dev.heddle.worker.job.Platform;
import java.io.File;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Follows a runner's descendants through {@code /proc}. It misses an unmarked one that leaves its parent before it is seen. */
final class ProcTree implements ProcessTree {
    private final ProcessHandle runner;
    private final ProcessMeter runnerMeter;
    private final Supplier<List<ProcessHandle>> strays;

    /**
     * With their last readings. Parents come first: a child's time moves to its parent when it ends, and must not be read in
     * both.
     */
    private final Map<ProcessHandle, ProcessMeter.Reading> helpers = new LinkedHashMap<>();

    /** The time of helpers that have ended with a parent outside the tree, where it can no longer be read. */
    private long orphanNanos;

    /** {@code strays} finds new processes that belong to the tree, whoever their parent is. */
    ProcTree(ProcessHandle runner, Supplier<List<ProcessHandle>> strays) {
        this.runner = runner;
        this.runnerMeter = new ProcessMeter(runner.pid());
        this.strays = strays;
    }

    @Override
    public Platform.Meter meter() {
        return Platform.Meter.PROC;
    }

    @Override
    public synchronized Set<ProcessHandle> findHelpers() {
        forgetEnded();
        Deque<ProcessHandle> parents = new ArrayDeque<>(helpers.keySet());
        parents.push(runner);
        addDescendants(parents);
        strays.get().stream()
                .sorted(Comparator.comparingLong(ProcessHandle::pid))
                .forEach(stray -> {
                    if (!stray.equals(runner) && helpers.putIfAbsent(stray, ProcessMeter.Reading.GONE) == null) {
                        addDescendants(new ArrayDeque<>(List.of(stray)));
                    }
                });
        return Set.copyOf(helpers.keySet());
    }

    @Override
    public synchronized long cpuNanos() {
        long nanos = runnerMeter.cpuNanos() + orphanNanos;
        for (Map.Entry<ProcessHandle, ProcessMeter.Reading> helper : helpers.entrySet()) {
            ProcessMeter.Reading reading = new ProcessMeter(helper.getKey().pid()).read();
            nanos += reading.cpuNanos();
            if (!reading.equals(ProcessMeter.Reading.GONE)) {
                helper.setValue(reading);
            }
        }
        return nanos;
    }

    private void forgetEnded() {
        Set<Long> inside = new HashSet<>(Set.of(runner.pid()));
        helpers.keySet().forEach(helper -> inside.add(helper.pid()));
        helpers.entrySet().removeIf(helper -> {
            boolean ended = !helper.getKey().isAlive();
            if (ended && !inside.contains(helper.getValue().parent())) {
                orphanNanos += helper.getValue().cpuNanos();
            }
            return ended;
        });
    }

    private void addDescendants(Deque<ProcessHandle> parents) {
        while (!parents.isEmpty()) {
            for (ProcessHandle child : children(parents.remove())) {
                if (helpers.putIfAbsent(child, ProcessMeter.Reading.GONE) == null) {
                    parents.add(child);
                }
            }
        }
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
