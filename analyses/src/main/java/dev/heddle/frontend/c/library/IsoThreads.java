package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.model.ConditionStep;
import dev.heddle.model.Expr;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import org.jspecify.annotations.Nullable;

/** C11's {@code <threads.h>}, in terms of the POSIX models and with glibc's result codes. */
final class IsoThreads {
    private static final int BUSY = 1;
    private static final int ERROR = 2;
    private static final int TIMED_OUT = 4;

    private IsoThreads() {}

    static @Nullable Expr model(LibraryCall call) {
        return switch (call.name()) {
            case "thrd_create" -> Threads.create(call, 1);
            case "thrd_join" -> Threads.join(call, ScalarType.INT);
            case "thrd_current" -> Threads.self(call);
            case "thrd_equal" -> Threads.equal(call);
            case "thrd_exit" -> Threads.exit(call);
            case "mtx_init" -> Mutexes.initialize(call, Exprs.binary(Operator.AND, call.integer(1), Mutexes.RECURSIVE));
            case "mtx_lock" -> errorUnlessZero(new Mutexes(call, 0).lock());
            case "mtx_trylock" -> Exprs.status(new Mutexes(call, 0).tryLock(), BUSY);
            case "mtx_timedlock" -> Exprs.status(new Mutexes(call, 0).tryLock(), TIMED_OUT);
            case "mtx_unlock" -> errorUnlessZero(new Mutexes(call, 0).unlock());
            case "cnd_signal" -> Conditions.step(call, ConditionStep.SIGNAL);
            case "cnd_broadcast" -> Conditions.step(call, ConditionStep.BROADCAST);
            case "cnd_wait" -> errorUnlessZero(Conditions.await(call));
            case "cnd_timedwait" -> {
                Expr status = Conditions.timedAwait(call, TIMED_OUT);
                yield Exprs.select(Exprs.equal(status, Errno.EPERM), Exprs.integer(ERROR), status);
            }
            case "thrd_detach", "thrd_yield", "thrd_sleep", "mtx_destroy", "cnd_init", "cnd_destroy" ->
                LibraryCall.ZERO;
            default -> null;
        };
    }

    private static Expr errorUnlessZero(Expr status) {
        return Exprs.status(Exprs.equal(status, 0), ERROR);
    }
}
