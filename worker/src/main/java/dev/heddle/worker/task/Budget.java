package dev.heddle.worker.task;

import dev.heddle.worker.job.Allowance;
import dev.heddle.worker.job.Grant;
import dev.heddle.worker.job.Usage;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Shares a task's CPU time among its jobs, and keeps its wall clock. Running jobs never hold more time than is left. */
final class Budget {
    private static final long FINAL_SLICE_MILLIS = 1_000;
    private static final long GRACE_MILLIS = 1_500;
    /** Killing a final job loses all that its parts found, and it may have to load the program first. */
    private static final long FINAL_GRACE_MILLIS = 10_000;

    /** Less would be gone before the job could be given more. */
    private static final long MIN_SLICE_MILLIS = 250;

    /** A slice grows this long before it can be used up, so that the news arrives in time. */
    private static final long LEAD_MILLIS = 500;

    /** A job that splits for idle slots loses work, and racing methods divide the time, so each slot needs this much. */
    private static final long MILLIS_FOR_A_SPARE_SLOT = 10_000;

    private static final double REPEATABLE_SHARE = 0.25;

    private final Limits limits;
    private final boolean confined;
    private final LongSupplier clockMillis;
    private @Nullable Long startedAt;
    private long elapsedBefore;
    private long spent;
    private long reserved;

    /**
     * How many of a task's jobs want time.
     *
     * @param slots how many the task can expect to have at once
     */
    record Demand(int waiting, int running, int slots) {
        Demand withoutWaiting() {
            return new Demand(0, running, slots);
        }
    }

    Budget(Task task, LongSupplier clockMillis) {
        this.limits = task.limits();
        this.confined = !task.spreads();
        this.clockMillis = clockMillis;
    }

    /** The wall time since the first job started, without the time when no coordinator had the task. */
    long elapsedMillis() {
        return elapsedBefore + (startedAt == null ? 0 : clockMillis.getAsLong() - startedAt);
    }

    void resumeAt(long elapsedMillis) {
        elapsedBefore = Math.max(elapsedBefore, elapsedMillis);
    }

    boolean usedUp() {
        return spent >= limits.cpuMillis() || isPastWallLimit();
    }

    boolean isPastWallLimit() {
        return limits.wallMillis() != null && elapsedMillis() >= limits.wallMillis();
    }

    /** Whether a part should wait for running jobs to hand back time, rather than start with a sliver. */
    boolean heldByRunningJobs(Demand demand) {
        return reserved > 0 && 2 * free() < Math.min(Math.min(left(), quarter()), evenShare(demand));
    }

    /** The slice for one of the waiting jobs. It leaves enough for each slot to have a job. */
    Allowance slice(Demand demand) {
        return new Allowance(
                Math.max(1, share(demand)), GRACE_MILLIS, limits.memoryBytes(), limits.runner(), wallLeft(), confined);
    }

    /** The slice for a job that puts results together, and so must not be stopped. */
    Allowance finalSlice(Demand demand) {
        long slice = Math.min(share(demand), Objects.requireNonNullElse(wallLeft(), Long.MAX_VALUE));
        return new Allowance(
                Math.max(FINAL_SLICE_MILLIS, slice),
                FINAL_GRACE_MILLIS,
                limits.memoryBytes(),
                limits.runner(),
                null,
                confined);
    }

    /**
     * The allowance of a job that has run for so long, with more time if it may soon need it and others have handed some
     * back. While jobs wait, none grows past a quarter of the limit.
     */
    Allowance extend(Allowance held, long runningMillis, Demand demand) {
        if (runningMillis + LEAD_MILLIS < held.cpuMillis()) {
            return held;
        }
        long fair = Math.max(free() / demand.running(), Math.min(free(), MIN_SLICE_MILLIS));
        long wanted = held.cpuMillis() + Math.min(fair, Math.max(held.cpuMillis(), 2 * LEAD_MILLIS));
        Allowance grown = held.with(new Grant(demand.waiting() > 0 ? Math.min(wanted, quarter()) : wanted, 0));
        reserved += grown.cpuMillis() - held.cpuMillis();
        return grown;
    }

    /** How many slots the time that is left can keep busy, when running jobs have used about so much more. */
    long affordableSlots(long runningMillis) {
        long rest = left() - runningMillis;
        return usedUp() || runningMillis > rest ? 0 : rest / MILLIS_FOR_A_SPARE_SLOT;
    }

    /** Whether the task has so much time left that a job which has run for so long can afford to lose its work. */
    boolean canRepeat(long runningMillis) {
        long rest = Math.min(left() - runningMillis, Objects.requireNonNullElse(wallLeft(), Long.MAX_VALUE));
        return REPEATABLE_SHARE * rest >= runningMillis;
    }

    void reserve(Allowance allowance) {
        if (startedAt == null) {
            startedAt = clockMillis.getAsLong();
        }
        reserved += allowance.cpuMillis();
    }

    void release(Allowance allowance) {
        reserved -= allowance.cpuMillis();
    }

    void spend(Usage usage) {
        spent += usage.cpuMillis();
    }

    private long share(Demand demand) {
        long free = free();
        return Math.min(Math.max(free / demand.waiting(), Math.min(free, quarter())), evenShare(demand));
    }

    private long evenShare(Demand demand) {
        int atOnce = Math.min(demand.waiting() + demand.running(), demand.slots());
        return Math.max(MIN_SLICE_MILLIS, left() / Math.max(1, atOnce));
    }

    private @Nullable Long wallLeft() {
        Long limit = limits.wallMillis();
        return limit == null ? null : Math.max(1, limit - elapsedMillis());
    }

    private long left() {
        return limits.cpuMillis() - spent;
    }

    private long free() {
        return Math.max(0, left() - reserved);
    }

    private long quarter() {
        return Math.max(1, limits.cpuMillis() / 4);
    }
}
