package dev.heddle.worker.task;

/** When a job held its slot, in seconds since the first job of its task started. */
public record JobSpan(double startSeconds, double endSeconds) {
    static JobSpan ofMillis(long start, long end) {
        return new JobSpan(start / 1000.0, end / 1000.0);
    }
}
