package dev.heddle.limits;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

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
    private final LongSupplier end;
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

    /** An end that can move until the clock has reached it, so that a deadline which has passed stays so. */
    private static final class MovingEnd implements LongSupplier {
        private final LongSupplier clock;
        private final LongSupplier wanted;
        private long end;

        MovingEnd(LongSupplier clock, LongSupplier wanted) {
            this.clock = clock;
            this.wanted = wanted;
            end = wanted.getAsLong();
        }

        @Override
        public synchronized long getAsLong() {
            long moved = wanted.getAsLong();
            if (moved != end && clock.getAsLong() < end) {
                end = moved;
            }
            return end;
        }
    }

    private Deadline(LongSupplier clock, LongSupplier end) {
        this.clock = clock;
        this.end = end;
    }

    /** Passes once {@code nanoClock} has advanced by {@code budget}. */
    public static Deadline after(Duration budget, LongSupplier nanoClock) {
        long end = nanoClock.getAsLong() + budget.toNanos();
        return new Deadline(nanoClock, () -> end);
    }

    /** The same with a budget that can grow meanwhile. Shares that were taken of it do not grow. */
    public static Deadline afterGrowing(Supplier<Duration> budget, LongSupplier nanoClock) {
        long start = nanoClock.getAsLong();
        return new Deadline(
                nanoClock, new MovingEnd(nanoClock, () -> start + budget.get().toNanos()));
    }

    /** The limit on time, which also passes once {@code needless} has been true. Any thread may ask that. */
    public Deadline orWhen(BooleanSupplier needless) {
        Deadline time = inRealTime();
        long now = time.clock.getAsLong();
        LongSupplier wanted = () -> needless.getAsBoolean() ? now : time.end.getAsLong();
        return new Deadline(time.clock, new MovingEnd(time.clock, wanted));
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
                : Duration.ofNanos(Math.max(0, end.getAsLong() - clock.getAsLong()));
    }

    /** Charges work at a price in nanoseconds, and says whether the deadline has passed. */
    public boolean spend(long nanos) {
        if (clock instanceof WorkClock work) {
            work.nanos += nanos;
            return work.nanos >= end.getAsLong() || work.job.hasPassed();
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
