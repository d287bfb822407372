package dev.heddle.worker.job;

/**
 * What a job gets while it runs, beyond its {@link Allowance}.
 *
 * @param cpuMillis its whole slice, if that has grown
 * @param spareSlots how many idle slots it can fill by splitting
 */
public record Grant(long cpuMillis, int spareSlots) {
    public static final Grant NONE = new Grant(0, 0);
}
