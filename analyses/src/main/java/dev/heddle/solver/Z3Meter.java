package dev.heddle.solver;

import com.microsoft.z3.Native;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.OutOfTimeException;
import java.util.function.LongSupplier;

/** Holds one Z3 context to a deadline that counts work, by Z3's own count of its steps, the {@code rlimit}. */
public final class Z3Meter {
    /** Z3 takes its limit as 32 bits, and 0 for none. */
    private static final long MAX_LIMIT = (1L << 32) - 1;

    private final long context;
    private final Deadline deadline;
    private final long stepNanos;
    private long charged;

    public Z3Meter(long context, Deadline deadline, long stepNanos) {
        this.context = context;
        this.deadline = deadline;
        this.stepNanos = stepNanos;
    }

    /** Lets the next query run until the deadline has just passed. */
    public void limitNextQuery() {
        if (deadline.countsWork()) {
            long steps = deadline.remaining().toNanos() / stepNanos + 1;
            Native.updateParamValue(context, "rlimit", String.valueOf(steps > MAX_LIMIT ? 0 : steps));
        }
    }

    /**
     * Charges the steps that the context has made since the last call.
     *
     * @throws OutOfTimeException if the deadline has passed: Z3 can then have skipped work without saying so
     */
    public void charge(LongSupplier stepsSoFar) {
        if (deadline.countsWork()) {
            long steps = stepsSoFar.getAsLong();
            deadline.spend((steps - charged) * stepNanos);
            charged = steps;
        }
        if (deadline.remaining().isZero()) {
            throw new OutOfTimeException();
        }
    }
}
