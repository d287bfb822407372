package dev.heddle.limits;

import java.time.Duration;
import java.util.function.LongSupplier;

/** A time budget on a clock of the caller's choice; a runner passes its process's CPU clock. Thread-safe. */
public final class Deadline {
    /** Reading a CPU clock is a system call, so hot loops see a reading of up to this age. */
    private static final long READING_AGE_NANOS = 2_000_000;

    private static final Duration GRACE = Duration.ofSeconds(1);

    private final LongSupplier clock;
    private final long end;
    private volatile long nextReading = System.nanoTime();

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

    /** A deadline that passes when {@code fraction} of the remaining time is used. */
    public Deadline share(double fraction) {
        return after(Duration.ofNanos((long) (remaining().toNanos() * fraction)), clock);
    }

    /** The earlier of this deadline and one that passes after {@code budget}. */
    public Deadline atMost(Duration budget) {
        return budget.compareTo(remaining()) < 0 ? after(budget, clock) : this;
    }

    /** This deadline, put off if need be so that a short last step can finish: a runner allows for that. */
    public Deadline withGrace() {
        return GRACE.compareTo(remaining()) > 0 ? after(GRACE, clock) : this;
    }

    public Duration remaining() {
        return Duration.ofNanos(Math.max(0, end - clock.getAsLong()));
    }

    public boolean hasPassed() {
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

    /** Throws {@link OutOfTimeException} once the deadline has passed. */
    public void check() {
        if (hasPassed()) {
            throw new OutOfTimeException();
        }
    }
}
