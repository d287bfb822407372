package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.model.ConditionStep;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.ScalarType;
import org.jspecify.annotations.Nullable;

/** Condition variables. */
final class Conditions {
    private Conditions() {}

    static @Nullable Expr model(LibraryCall call) {
        return switch (call.name()) {
            case "pthread_cond_signal" -> step(call, ConditionStep.SIGNAL);
            case "pthread_cond_broadcast" -> step(call, ConditionStep.BROADCAST);
            case "pthread_cond_wait" -> await(call);
            case "pthread_cond_timedwait", "pthread_cond_clockwait" -> timedAwait(call, Errno.ETIMEDOUT);
            case "pthread_cond_init",
                    "pthread_cond_destroy",
                    "pthread_condattr_init",
                    "pthread_condattr_destroy",
                    "pthread_condattr_setclock",
                    "pthread_condattr_setpshared" -> LibraryCall.ZERO;
            default -> null;
        };
    }

    static Expr step(LibraryCall call, ConditionStep step) {
        call.code().emit(new Instruction.Condition(step, call.pointer(0)), call.subject(0));
        return LibraryCall.ZERO;
    }

    static Expr await(LibraryCall call) {
        Mutexes mutex = new Mutexes(call, 1);
        Expr allowed = mutex.mayUnlock();
        Code.Label end = call.code().onlyIf(allowed);
        step(call, ConditionStep.ENLIST);
        mutex.release();
        step(call, ConditionStep.AWAIT);
        mutex.acquire();
        call.code().place(end);
        return Exprs.status(allowed, Errno.EPERM);
    }

    static Expr timedAwait(LibraryCall call, int timedOut) {
        Mutexes mutex = new Mutexes(call, 1);
        Expr allowed = mutex.mayUnlock();
        Code.Label end = call.code().onlyIf(allowed);
        mutex.release();
        mutex.acquire();
        call.code().place(end);
        Expr woken = call.code().choose(ScalarType.BOOL, call.name() + " returns in time");
        return Exprs.select(allowed, Exprs.status(woken, timedOut), Exprs.integer(Errno.EPERM));
    }
}
