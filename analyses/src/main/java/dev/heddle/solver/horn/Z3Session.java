package dev.heddle.solver.horn;

import com.microsoft.z3.Context;
import com.microsoft.z3.Global;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Statistics;
import com.microsoft.z3.Status;
import com.microsoft.z3.Z3Exception;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.OutOfTimeException;
import dev.heddle.limits.Stopwatch;
import dev.heddle.solver.Alarm;
import dev.heddle.solver.UndecidedException;
import dev.heddle.solver.Z3Meter;
import dev.heddle.solver.Z3Natives;
import java.util.function.Supplier;

/** One Z3 context that is interrupted at a deadline. Nothing made in it may be used after it is closed. */
final class Z3Session implements AutoCloseable {
    private static final long START_NANOS = 10_000_000;
    private static final long QUERY_NANOS = 200_000;

    final Context z3;
    final ToZ3 terms;
    private final Deadline deadline;
    private final Stopwatch stopwatch;
    private final Alarm alarm;
    private final Z3Meter meter;

    /** Any solver reports the steps of its whole context, and an empty one does so soonest. */
    private final Solver gauge;

    Z3Session(Deadline deadline, long stepNanos, Stopwatch stopwatch) {
        deadline.check(START_NANOS);
        this.deadline = deadline;
        this.stopwatch = stopwatch;
        Z3Natives.load();
        // JavaSMT sets a seed for the whole process, which would make this work depend on earlier tasks.
        Global.resetParameters();
        z3 = new Context();
        terms = new ToZ3(z3);
        meter = new Z3Meter(z3.nCtx(), deadline, stepNanos);
        gauge = z3.mkSimpleSolver();
        alarm = new Alarm(deadline, z3::interrupt);
    }

    /** Any call of Z3's can fail once it has been interrupted, so all go through here. */
    <T> T run(Supplier<T> work) {
        deadline.check();
        stopwatch.start();
        try {
            T result = work.get();
            // An interrupt can make Z3 skip work without saying so.
            if (deadline.remaining().isZero()) {
                throw new OutOfTimeException();
            }
            return result;
        } catch (Z3Exception failure) {
            throw givenUp(String.valueOf(failure.getMessage()));
        } finally {
            stopwatch.stop();
        }
    }

    boolean isSatisfiable(Supplier<Status> query, Supplier<String> reason) {
        deadline.check(QUERY_NANOS);
        meter.limitNextQuery();
        Status status;
        try {
            status = query.get();
        } finally {
            meter.charge(this::steps);
        }
        if (status == Status.UNKNOWN) {
            throw givenUp(reason.get());
        }
        return status == Status.SATISFIABLE;
    }

    private long steps() {
        Statistics.Entry count = gauge.getStatistics().get("rlimit count");
        return count == null ? 0 : (long) Double.parseDouble(count.getValueString());
    }

    private RuntimeException givenUp(String reason) {
        return deadline.remaining().isZero()
                ? new OutOfTimeException()
                : new UndecidedException(
                        "Z3 gave up: " + reason.lines().findFirst().orElse(""));
    }

    @Override
    public void close() {
        alarm.cancel();
        z3.close();
    }
}
