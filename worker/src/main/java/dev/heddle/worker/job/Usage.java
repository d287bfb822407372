package dev.heddle.worker.job;

/**
 * What a job used, or a task over all its jobs: times add up, and the peak is the highest. Times are rounded to
 * milliseconds.
 *
 * @param cpuSeconds user and system time of the runner and all its descendants
 * @param solverSeconds wall time inside solver calls
 * @param peakMemoryBytes the largest resident memory of those together
 */
public record Usage(double wallSeconds, double cpuSeconds, double solverSeconds, long peakMemoryBytes) {
    public static final Usage NONE = new Usage(0, 0, 0, 0);

    public static Usage ofNanos(long wall, long cpu, long solver, long peakMemoryBytes) {
        return new Usage(rounded(wall / 1e9), rounded(cpu / 1e9), rounded(solver / 1e9), peakMemoryBytes);
    }

    public Usage plus(Usage other) {
        return new Usage(
                rounded(wallSeconds + other.wallSeconds),
                rounded(cpuSeconds + other.cpuSeconds),
                rounded(solverSeconds + other.solverSeconds),
                Math.max(peakMemoryBytes, other.peakMemoryBytes));
    }

    public long cpuMillis() {
        return Math.round(cpuSeconds * 1000);
    }

    private static double rounded(double seconds) {
        return Math.round(seconds * 1000) / 1000.0;
    }
}
