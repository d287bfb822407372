package dev.heddle.worker.runner;

import java.util.Set;
import java.util.stream.Collectors;

/** What a runner's process tree has used since one job began. */
final class JobMeter {
    private static final long SEARCH_INTERVAL_NANOS = 40_000_000;

    /** Starting a process takes about this long, so shorter jobs are spared the search. */
    private static final long SHORTEST_SEARCHED_NANOS = 5_000_000;

    private final ProcessMeter runner;
    private final ProcessTree tree;
    private final boolean peakIsOwn;
    private final long cpuBefore;
    private long searchedAt = System.nanoTime();
    private Set<ProcessHandle> helpers = Set.of();
    private Set<ProcessHandle> settled = Set.of();
    private long cpuNanos;
    private long peakBytes;

    JobMeter(ProcessMeter runner, ProcessTree tree) {
        this.runner = runner;
        this.tree = tree;
        this.peakIsOwn = runner.resetPeak();
        this.cpuBefore = tree.cpuNanos();
    }

    void read(boolean last) {
        long now = System.nanoTime();
        if (!helpers.isEmpty() || now - searchedAt >= (last ? SHORTEST_SEARCHED_NANOS : SEARCH_INTERVAL_NANOS)) {
            searchedAt = now;
            Set<ProcessHandle> found = tree.findHelpers();
            // Until a new process has loaded its program, it shows its parent's memory as its own.
            settled = found.stream().filter(helpers::contains).collect(Collectors.toSet());
            helpers = found;
        }
        cpuNanos = Math.max(cpuNanos, tree.cpuNanos() - cpuBefore);
        peakBytes = Math.max(peakBytes, peakIsOwn ? runner.peakResidentBytes() : runner.residentBytes());
        if (!settled.isEmpty()) {
            long others = settled.stream()
                    .mapToLong(helper -> new ProcessMeter(helper.pid()).residentBytes())
                    .sum();
            peakBytes = Math.max(peakBytes, runner.residentBytes() + others);
            // A process's own high-water mark also has what it held between two readings.
            settled.forEach(
                    helper -> peakBytes = Math.max(peakBytes, new ProcessMeter(helper.pid()).peakResidentBytes()));
        }
    }

    long cpuNanos() {
        return cpuNanos;
    }

    long peakBytes() {
        return peakBytes;
    }

    /** Whether other processes ran at the last reading. */
    boolean hasHelpers() {
        return !helpers.isEmpty();
    }
}
