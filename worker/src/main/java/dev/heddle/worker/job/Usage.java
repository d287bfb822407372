package dev.heddle.worker.job;

/**
 * What a job used, or a task over all its jobs: times add up, and the peak is the highest. Times are rounded to
 * microseconds.
 *
 * @param cpuSeconds user and system time of the runner and all its descendants, without {@code compileSeconds}
 * @param solverSeconds wall time inside solver calls
 * @param peakMemoryBytes the largest resident memory of those together
 * @param loadSeconds the part of {@code cpuSeconds} that went into building the program's model
 * @param compileSeconds what the JVM's compilers used meanwhile on a warm runner, where they also work for other jobs
 */
public record Usage(
        double wallSeconds,
        double cpuSeconds,
        double solverSeconds,
        long peakMemoryBytes,
        double loadSeconds,
        double compileSeconds) {
    public static final Usage NONE = new Usage(0, 0, 0, 0);

    public Usage(double wallSeconds, double cpuSeconds, double solverSeconds, long peakMemoryBytes) {
        this(wallSeconds, cpuSeconds, solverSeconds, peakMemoryBytes, 0, 0);
    }

    public static Usage ofNanos(long wall, long cpu, long solver, long peakMemoryBytes, long load, long compile) {
        return new Usage(
                rounded(wall / 1e9),
                rounded(cpu / 1e9),
                rounded(solver / 1e9),
                peakMemoryBytes,
                rounded(load / 1e9),
                rounded(compile / 1e9));
    }

    public Usage plus(Usage other) {
        return new Usage(
                rounded(wallSeconds + other.wallSeconds),
                rounded(cpuSeconds + other.cpuSeconds),
                rounded(solverSeconds + other.solverSeconds),
                Math.max(peakMemoryBytes, other.peakMemoryBytes),
                rounded(loadSeconds + other.loadSeconds),
                rounded(compileSeconds + other.compileSeconds));
    }

    public long cpuMillis() {
        return Math.round(cpuSeconds * 1000);
    }

    private static double rounded(double seconds) {
        return Math.round(seconds * 1e6) / 1e6;
    }
}
