package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.model.AddressCheck;
import dev.heddle.model.Assumption;
import dev.heddle.model.ConditionStep;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Instruction;
import dev.heddle.model.ScalarType;
import org.jspecify.annotations.Nullable;

/**
 * Condition variables. The second word holds the clock of their deadlines, if the program reads the monotonic one.
 *
 * <p>A waiter uses the variable until it has woken, and only destroying it waits for that. Where memory is checked, the third word
 * counts those waiters, as in glibc, so that it is an error to free the variable under them.
 */
final class ConditionVariables {
    private static final int CLOCK_OFFSET = 4;
    private static final int USERS_OFFSET = 8;

    private ConditionVariables() {}

    static @Nullable Expr model(LibraryCall call) {
        return switch (call.name()) {
            case "pthread_cond_signal" -> wake(call, ConditionStep.SIGNAL);
            case "pthread_cond_broadcast" -> wake(call, ConditionStep.BROADCAST);
            case "pthread_cond_wait" -> await(call);
            case "pthread_cond_timedwait", "pthread_cond_clockwait" -> timedAwait(call);
            case "pthread_cond_init" -> initialize(call, call.attributes(1));
            case "pthread_cond_destroy" -> destroy(call);
            default -> null;
        };
    }

    static Expr initialize(LibraryCall call, Expr clock) {
        LifeCycle.CONDITION.initialize(call);
        if (Clocks.isWatched(call)) {
            call.code().store(Exprs.offset(call.pointer(0), CLOCK_OFFSET), clock, true, "");
        }
        if (countsUsers(call)) {
            call.code().store(users(call), LibraryCall.ZERO, true, "");
        }
        return LibraryCall.ZERO;
    }

    static Expr destroy(LibraryCall call) {
        LifeCycle.CONDITION.destroy(call);
        if (countsUsers(call)) {
            Expr.Register count = call.code().temporary(ScalarType.INT);
            call.code().emit(new Instruction.Update(count, users(call), Exprs.less(count, 1), Constant.FALSE, count));
        }
        return LibraryCall.ZERO;
    }

    static Expr wake(LibraryCall call, ConditionStep step) {
        LifeCycle.CONDITION.use(call, 0);
        step(call, step);
        return LibraryCall.ZERO;
    }

    static Expr await(LibraryCall call) {
        LifeCycle.CONDITION.use(call, 0);
        return Exprs.status(waitIf(call, Constant.TRUE, ConditionStep.AWAIT), Errno.EPERM);
    }

    /** It is a waiter like any other, so it can take a signal, and POSIX lets it time out even then. */
    static Expr timedAwait(LibraryCall call) {
        LifeCycle.CONDITION.use(call, 0);
        Timeout timeout = Timeout.of(
                call,
                2,
                () -> Clocks.isWatched(call) ? call.loadState(0, CLOCK_OFFSET) : Exprs.integer(Clocks.REAL_TIME));
        Expr allowed = waitIf(call, timeout.isValid(), ConditionStep.AWAIT_BRIEFLY);
        call.code().assuming(Assumption.TIME_STANDS_STILL);
        Expr woken = call.code().choose(ScalarType.BOOL, call.name() + " returns in time");
        timeout.expireIf(Exprs.and(allowed, Exprs.not(woken)));
        return Exprs.select(
                timeout.isValid(),
                Exprs.select(allowed, Exprs.status(woken, Errno.ETIMEDOUT), Exprs.integer(Errno.EPERM)),
                Exprs.integer(Errno.EINVAL));
    }

    /** Gives whether the thread may unlock the mutex. */
    private static Expr waitIf(LibraryCall call, Expr condition, ConditionStep wait) {
        Mutexes mutex = new Mutexes(call, 1);
        Expr allowed = mutex.mayUnlock();
        Code.Label end = call.code().onlyIf(Exprs.and(condition, allowed));
        countUser(call, 1);
        step(call, ConditionStep.ENLIST);
        mutex.release();
        Cancellation.noteWait(call);
        step(call, wait);
        countUser(call, -1);
        mutex.reacquire();
        Cancellation.afterWait(call);
        call.code().place(end);
        return allowed;
    }

    /** A global variable cannot be freed. */
    private static boolean countsUsers(LibraryCall call) {
        return call.checksMemory() && !LifeCycle.isInGlobal(call.pointer(0));
    }

    /** If the mutex lies in the same object, taking it again already shows whether that has been freed. */
    private static void countUser(LibraryCall call, int change) {
        if (countsUsers(call)
                && !AddressCheck.originOf(call.pointer(0)).equals(AddressCheck.originOf(call.pointer(1)))) {
            Expr.Register count = call.code().temporary(ScalarType.INT);
            call.code()
                    .emit(new Instruction.Update(
                            count,
                            users(call),
                            Constant.TRUE,
                            Constant.TRUE,
                            Exprs.wrapping(Exprs.add(count, change))));
        }
    }

    private static Expr users(LibraryCall call) {
        return Exprs.offset(call.pointer(0), USERS_OFFSET);
    }

    private static void step(LibraryCall call, ConditionStep step) {
        call.code().emit(new Instruction.Condition(step, call.pointer(0)), call.subject(0));
    }
}
