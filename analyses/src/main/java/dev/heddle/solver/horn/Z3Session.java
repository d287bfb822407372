package dev.heddle.solver.horn;

import com.microsoft.z3.Context;
import com.microsoft.z3.Status;
import com.microsoft.z3.Z3Exception;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.OutOfTimeException;
import dev.heddle.limits.Stopwatch;
import dev.heddle.solver.Alarm;
import dev.heddle.solver.UndecidedException;
import dev.heddle.solver.Z3Natives;
import java.util.function.Function;
import java.util.function.Supplier;

/** One Z3 context that is interrupted at a deadline. Nothing made in it may be used after it is closed. */
final class Z3Session implements AutoCloseable {
    private final Context z3;
    private final Deadline deadline;
    private final Stopwatch stopwatch;
    private final Alarm alarm;

    Z3Session(Deadline deadline, Stopwatch stopwatch) {
        this.deadline = deadline;
        this.stopwatch = stopwatch;
        Z3Natives.load();
        z3 = new Context();
        alarm = new Alarm(deadline, z3::interrupt);
    }

    /** Any call of Z3's can fail once it has been interrupted, so all go through here. */
    <T> T run(Function<Context, T> work) {
        deadline.check();
        stopwatch.start();
        try {
            T result = work.apply(z3);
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

    boolean isSatisfiable(Status status, Supplier<String> reason) {
        if (status == Status.UNKNOWN) {
            throw givenUp(reason.get());
        }
        return status == Status.SATISFIABLE;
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
