package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.model.Assumption;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.MemoryOrder;
import dev.heddle.model.Operator;
import dev.heddle.model.Ordering;
import dev.heddle.model.ScalarType;
import org.jspecify.annotations.Nullable;

/** Unnamed POSIX semaphores. The first word holds the count. */
final class Semaphores {
    private Semaphores() {}

    static @Nullable Expr model(LibraryCall call) {
        return switch (call.name()) {
            case "sem_init" -> initialize(call);
            case "sem_destroy" -> LifeCycle.SEMAPHORE.destroy(call);
            case "sem_post" -> {
                Register count = use(call);
                Expr fits = Exprs.less(count, Integer.MAX_VALUE);
                call.code().ordering(Ordering.OF_SYNCHRONIZERS);
                call.update(0, count, Constant.TRUE, fits, Exprs.add(count, 1));
                yield call.failsWithErrno(fits, Errno.EOVERFLOW);
            }
            case "sem_wait" -> {
                Register count = use(call);
                Cancellation.noteWait(call);
                Code code = call.code();
                if (Signals.areHandled(call)) {
                    code.assuming(Assumption.WAIT_IS_NOT_CUT_SHORT);
                }
                call.update(0, count, isPositive(count), Constant.TRUE, Exprs.binary(Operator.SUBTRACT, count, 1));
                yield LibraryCall.ZERO;
            }
            case "sem_trywait" -> call.failsWithErrno(tryWait(call, use(call)), Errno.EAGAIN);
            case "sem_timedwait", "sem_clockwait" -> timedWait(call);
            case "sem_getvalue" -> {
                Register count = use(call);
                call.code().assuming(Assumption.FAILED_ATTEMPTS_ORDER);
                call.code().ordering(new Ordering(MemoryOrder.RELAXED));
                call.code().emit(new Instruction.Load(count, call.pointer(0), true), call.subject(0));
                call.place(1, ScalarType.INT).write(call.code(), count);
                yield LibraryCall.ZERO;
            }
            default -> null;
        };
    }

    private static Expr initialize(LibraryCall call) {
        Expr valid = Exprs.not(Exprs.less(call.integer(2), 0));
        Code.Label end = call.code().onlyIf(valid);
        call.writeWord(0, 0, call.integer(2));
        LifeCycle.SEMAPHORE.initialize(call);
        call.code().place(end);
        return call.failsWithErrno(valid, Errno.EINVAL);
    }

    /** Gives a register for the count. */
    private static Register use(LibraryCall call) {
        LifeCycle.SEMAPHORE.use(call, 0);
        return call.code().temporary(ScalarType.INT);
    }

    private static Expr timedWait(LibraryCall call) {
        Code code = call.code();
        Register count = use(call);
        Timeout timeout = Timeout.of(call, 1);
        Register taken = code.copy(Constant.FALSE);
        code.when(timeout.letsTry(), () -> code.assign(taken, tryWait(call, count)));
        timeout.expireIf(Exprs.not(taken));
        call.setErrnoIf(Exprs.not(taken), timeout::failure);
        return Exprs.status(taken, -1);
    }

    private static Expr tryWait(LibraryCall call, Register count) {
        call.code().assuming(Assumption.FAILED_ATTEMPTS_ORDER);
        call.code().ordering(Ordering.OF_SYNCHRONIZERS);
        call.update(0, count, Constant.TRUE, isPositive(count), Exprs.binary(Operator.SUBTRACT, count, 1));
        return isPositive(count);
    }

    private static Expr isPositive(Expr count) {
        return Exprs.less(LibraryCall.ZERO, count);
    }
}
