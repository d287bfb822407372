package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.model.ConditionStep;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import org.jspecify.annotations.Nullable;

/** C11's {@code <threads.h>}, in terms of the POSIX models and with glibc's result codes. */
final class IsoThreads {
    private static final int BUSY = 1;
    private static final int ERROR = 2;
    private static final int TIMED_OUT = 4;
    private static final int BAD_SLEEP = -2;

    private IsoThreads() {}

    static @Nullable Expr model(LibraryCall call) {
        return switch (call.name()) {
            case "thrd_create" -> resultOf(Threads.create(call, 1, Constant.FALSE));
            case "thrd_join" -> Threads.join(call, ScalarType.INT);
            case "thrd_detach" -> Threads.detach(call);
            case "thrd_current" -> Threads.self(call);
            case "thrd_equal" -> Threads.equal(call);
            case "thrd_exit" -> Threads.exit(call);
            case "thrd_yield" -> LibraryCall.ZERO;
            case "thrd_sleep" -> call.anyWithSignOf(Exprs.status(Clocks.sleep(call, 0), BAD_SLEEP));
            case "mtx_init" -> Mutexes.initialize(call, Exprs.binary(Operator.AND, call.integer(1), Mutexes.RECURSIVE));
            case "mtx_lock" -> resultOf(new Mutexes(call, 0).lock());
            case "mtx_trylock" -> Exprs.status(new Mutexes(call, 0).tryLock(), BUSY);
            case "mtx_timedlock" -> resultOf(new Mutexes(call, 0).timedLock());
            case "mtx_unlock" -> resultOf(new Mutexes(call, 0).unlock());
            case "mtx_destroy" -> LifeCycle.MUTEX.destroy(call);
            case "cnd_init" -> ConditionVariables.initialize(call, Exprs.integer(Clocks.REAL_TIME));
            case "cnd_signal" -> ConditionVariables.wake(call, ConditionStep.SIGNAL);
            case "cnd_broadcast" -> ConditionVariables.wake(call, ConditionStep.BROADCAST);
            case "cnd_wait" -> resultOf(ConditionVariables.await(call));
            case "cnd_timedwait" -> resultOf(ConditionVariables.timedAwait(call));
            case "cnd_destroy" -> ConditionVariables.destroy(call);
            case "call_once" -> Once.run(call);
            default -> null;
        };
    }

    private static Expr resultOf(Expr error) {
        return Exprs.select(
                Exprs.equal(error, Errno.ETIMEDOUT),
                Exprs.integer(TIMED_OUT),
                Exprs.status(Exprs.equal(error, 0), ERROR));
    }
}
