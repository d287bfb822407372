package dev.heddle.engine;

import java.time.Duration;
import java.util.function.IntSupplier;

/**
 * The idle slots that a running job can fill by splitting.
 *
 * @param offered how many there are now, besides the job's own; any thread can ask
 * @param cpuTime what the task had left for this job and its parts when the job began; a wall-clock limit does not lower it
 * @param patience how long a job works alone first, so that easy tasks stay one job
 */
public record SpareSlots(IntSupplier offered, Duration cpuTime, Duration patience) {
    public static final SpareSlots NONE = new SpareSlots(() -> 0, Duration.ZERO);

    public SpareSlots(IntSupplier offered, Duration cpuTime) {
        this(offered, cpuTime, Duration.ofSeconds(1));
    }

    /** Whether the task's jobs may depend on timing at all. */
    public boolean areWelcome() {
        return !equals(NONE);
    }

    public int count() {
        return offered.getAsInt();
    }
}
