package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import org.jspecify.annotations.Nullable;

/** Unnamed POSIX semaphores. The first word holds the count. */
final class Semaphores {
    private Semaphores() {}

    static @Nullable Expr model(LibraryCall call) {
        Register count = call.code().temporary(ScalarType.INT);
        Expr available = Exprs.binary(Operator.LESS, LibraryCall.ZERO, count);
        Expr lowered = Exprs.binary(Operator.SUBTRACT, count, 1);
        switch (call.name()) {
            case "sem_init" -> call.storeWord(0, 0, call.integer(2));
            case "sem_destroy" -> {}
            case "sem_post" -> call.update(0, count, Constant.TRUE, Constant.TRUE, Exprs.add(count, 1));
            case "sem_wait" -> call.update(0, count, available, Constant.TRUE, lowered);
            case "sem_getvalue" -> call.writeIfWanted(1, call.loadWord(0, 0));
            case "sem_trywait", "sem_timedwait" -> {
                call.update(0, count, Constant.TRUE, available, lowered);
                return call.failsWithErrno(
                        available, call.name().equals("sem_trywait") ? Errno.EAGAIN : Errno.ETIMEDOUT);
            }
            default -> {
                return null;
            }
        }
        return LibraryCall.ZERO;
    }
}
