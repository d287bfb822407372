package dev.heddle.limits;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * A budget of time on a clock of the caller's choice; a runner passes its process's CPU clock. Or a budget of {@linkplain
 * #afterWork counted work}, which ends at the same step in every run. Only the first kind is thread-safe.
 */
public final class Deadline {
    /** Reading a CPU clock is a system call, so hot loops see a reading of up to this age. */
    private static final long READING_AGE_NANOS = 2_000_000;

    /** The work between two polls, for a loop that does not say what it has done. */
    private static final long POLL_NANOS = 50_000;

    private static final Duration GRACE = Duration.ofSeconds(1);

    private final LongSupplier clock;
    private final long end;
    private volatile long nextReading = System.nanoTime();

    /** A clock that moves only when work is charged to it, within the time of a job. */
    private static final class WorkClock implements LongSupplier {
        final Deadline job;
        long nanos;

        WorkClock(Deadline job) {
            this.job = job;
        }

        @Override
        public long getAsLong() {
            return nanos;
        }
    }

    private Deadline(LongSupplier clock, long end) {
        this.clock = clock;
        this.end = end;
    }

    /** Passes once {@code nanoClock} has advanced by {@code budget}. */
    public static Deadline after(Duration budget, LongSupplier nanoClock) {
        return new Deadline(nanoClock, nanoClock.getAsLong() + budget.toNanos());
    }

    /** Passes after {@code budget} of wall time. */
    public static Deadline after(Duration budget) {
        return after(budget, System::nanoTime);
    }

    /**
     * Passes once so much work has been {@linkplain #spend charged} to it, or when the time is up. Each kind of step has a
     * fixed price, about the time that it takes on a current processor. Shares of it are counted in the same way.
     */
    public Deadline afterWork(Duration work) {
        return after(work, new WorkClock(inRealTime()));
    }

    /** The limit on time alone: for other threads, and for work that is not done in every run, such as filling a cache. */
    public Deadline inRealTime() {
        return clock instanceof WorkClock work ? work.job : this;
    }

    public boolean countsWork() {
        return clock instanceof WorkClock;
    }

    /** A deadline that passes when {@code fraction} of what remains is used. */
    public Deadline share(double fraction) {
        return after(Duration.ofNanos((long) (remaining().toNanos() * fraction)), clock);
    }

    /** The earlier of this deadline and one that passes after {@code budget}. */
    public Deadline atMost(Duration budget) {
        return budget.compareTo(remaining()) < 0 ? after(budget, clock) : this;
    }

    /** The limit on time, put off if need be so that a short last step can finish: a runner allows for that. */
    public Deadline withGrace() {
        Deadline time = inRealTime();
        return GRACE.compareTo(time.remaining()) > 0 ? after(GRACE, time.clock) : time;
    }

    public Duration remaining() {
        return countsWork() && inRealTime().remaining().isZero()
                ? Duration.ZERO
                : Duration.ofNanos(Math.max(0, end - clock.getAsLong()));
    }

    /** Charges work at a price in nanoseconds, and says whether the deadline has passed. */
    public boolean spend(long nanos) {
        if (clock instanceof WorkClock work) {
            work.nanos += nanos;
            return work.nanos >= end || work.job.hasPassed();
        }
        long now = System.nanoTime();
        if (now - nextReading < 0) {
            return false;
        }
        if (remaining().isZero()) {
            return true;
        }
        nextReading = now + READING_AGE_NANOS;
        return false;
    }

    public boolean hasPassed() {
        return spend(POLL_NANOS);
    }

    /** Throws {@link OutOfTimeException} once the deadline has passed. */
    public void check() {
        check(POLL_NANOS);
    }

    /** The same after work at a price in nanoseconds. */
    public void check(long nanos) {
        if (spend(nanos)) {
            throw new OutOfTimeException();
        }
    }
}
