package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Register;
import java.util.function.Supplier;

/** The deadline of a timed call, as read from its {@code struct timespec}, and the clock that it is on. */
record Timeout(LibraryCall call, Timespec time, Expr clock) {
    /** Reads the deadline at an argument or, for a function such as {@code sem_clockwait}, the clock there and then the deadline. */
    static Timeout of(LibraryCall call, int argument) {
        return of(call, argument, () -> Exprs.integer(Clocks.REAL_TIME));
    }

    static Timeout of(LibraryCall call, int argument, Supplier<Expr> defaultClock) {
        boolean namesClock = call.name().contains("_clock");
        return new Timeout(
                call,
                Timespec.read(call, namesClock ? argument + 1 : argument),
                namesClock ? call.integer(argument) : defaultClock.get());
    }

    Expr hasValidClock() {
        return Exprs.between(clock, Clocks.REAL_TIME, Clocks.MONOTONIC);
    }

    Expr isValid() {
        return Exprs.and(hasValidClock(), time.hasValidFraction());
    }

    /** The error of a call that does not get what it waits for. */
    Expr failure() {
        return Exprs.select(isValid(), Exprs.integer(Errno.ETIMEDOUT), Exprs.integer(Errno.EINVAL));
    }

    /** Whether the call goes on to try. glibc refuses a bad deadline at once, and POSIX only if the call would wait. */
    Expr letsTry() {
        Code code = call.code();
        Register tries = code.copy(isValid());
        code.when(Exprs.not(tries), () -> code.assign(tries, call.departsFromGlibc()));
        return tries;
    }

    /** Lets the deadline pass, if the condition holds and the deadline is valid. */
    void expireIf(Expr condition) {
        Clocks.reachIf(call, Exprs.and(Exprs.and(condition, isValid()), Exprs.equal(clock, Clocks.MONOTONIC)), time);
    }
}
