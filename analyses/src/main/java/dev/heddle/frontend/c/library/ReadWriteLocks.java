package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.LockMode;
import dev.heddle.model.ScalarType;
import org.jspecify.annotations.Nullable;

/** POSIX read-write locks. A waiting writer does not hold readers back, as in glibc. */
final class ReadWriteLocks {
    private ReadWriteLocks() {}

    static @Nullable Expr model(LibraryCall call) {
        LockMode mode = call.name().endsWith("rdlock") ? LockMode.SHARED : LockMode.EXCLUSIVE;
        return switch (call.name()) {
            case "pthread_rwlock_rdlock", "pthread_rwlock_wrlock" ->
                step(call, new Instruction.Acquire(call.pointer(0), mode));
            case "pthread_rwlock_unlock" -> step(call, new Instruction.Release(call.pointer(0)));
            case "pthread_rwlock_tryrdlock", "pthread_rwlock_trywrlock" -> attempt(call, mode, Errno.EBUSY);
            case "pthread_rwlock_timedrdlock", "pthread_rwlock_timedwrlock" -> attempt(call, mode, Errno.ETIMEDOUT);
            case "pthread_rwlock_init",
                    "pthread_rwlock_destroy",
                    "pthread_rwlockattr_init",
                    "pthread_rwlockattr_destroy",
                    "pthread_rwlockattr_setpshared" -> LibraryCall.ZERO;
            default -> null;
        };
    }

    private static Expr attempt(LibraryCall call, LockMode mode, int failure) {
        Register taken = call.code().temporary(ScalarType.BOOL);
        step(call, new Instruction.TryAcquire(taken, call.pointer(0), mode));
        return Exprs.status(taken, failure);
    }

    private static Expr step(LibraryCall call, Instruction instruction) {
        call.code().emit(instruction, call.subject(0));
        return LibraryCall.ZERO;
    }
}
