package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.tree.Aggregate;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Field;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.LockMode;
import dev.heddle.model.ScalarType;
import org.jspecify.annotations.Nullable;

/** Mutexes and spin locks. A mutex's kind is kept in memory only if the program can make one that is not plain. */
final class Mutexes {
    static final int RECURSIVE = 1;

    private static final int ERROR_CHECKING = 2;
    private static final String KIND = "__kind";

    private final LibraryCall call;
    private final Code code;
    private final int argument;
    private final Expr kind;

    /** The mutex that an argument points to; this reads its kind. */
    Mutexes(LibraryCall call, int argument) {
        this.call = call;
        this.code = call.code();
        this.argument = argument;
        this.kind = hasKinds(call) ? call.loadWord(argument, kindOffset(call, argument)) : LibraryCall.ZERO;
    }

    static @Nullable Expr model(LibraryCall call) {
        return switch (call.name()) {
            case "pthread_mutex_lock", "pthread_spin_lock" -> new Mutexes(call, 0).lock();
            case "pthread_mutex_trylock", "pthread_spin_trylock" ->
                Exprs.status(new Mutexes(call, 0).tryLock(), Errno.EBUSY);
            case "pthread_mutex_timedlock", "pthread_mutex_clocklock" -> new Mutexes(call, 0).timedLock();
            case "pthread_mutex_unlock", "pthread_spin_unlock" -> new Mutexes(call, 0).unlock();
            case "pthread_mutex_init" -> hasKinds(call) ? initialize(call, attributeKind(call)) : LibraryCall.ZERO;
            case "pthread_mutexattr_init" -> setAttribute(call, LibraryCall.ZERO);
            case "pthread_mutexattr_settype" -> setAttribute(call, call.integer(1));
            case "pthread_mutexattr_gettype" -> {
                call.writeIfWanted(1, hasKinds(call) ? call.loadWord(0, 0) : LibraryCall.ZERO);
                yield LibraryCall.ZERO;
            }
            case "pthread_mutex_destroy",
                    "pthread_mutexattr_destroy",
                    "pthread_mutexattr_setpshared",
                    "pthread_mutexattr_setprotocol",
                    "pthread_spin_init",
                    "pthread_spin_destroy" -> LibraryCall.ZERO;
            default -> null;
        };
    }

    private static boolean hasKinds(LibraryCall call) {
        Environment program = call.environment();
        return !call.name().startsWith("pthread_spin_")
                && (program.mentions("pthread_mutexattr_settype")
                        || program.mentions("mtx_init")
                        || program.initializesMember(KIND));
    }

    private static Expr setAttribute(LibraryCall call, Expr kind) {
        if (hasKinds(call)) {
            call.storeWord(0, 0, kind);
        }
        return LibraryCall.ZERO;
    }

    private static Expr attributeKind(LibraryCall call) {
        Register kind = call.code().copy(LibraryCall.ZERO);
        Code.Label end = call.code().onlyIf(call.isNonNull(1));
        call.code().assign(kind, call.loadWord(1, 0));
        call.code().place(end);
        return kind;
    }

    static Expr initialize(LibraryCall call, Expr kind) {
        call.storeWord(0, kindOffset(call, 0), kind);
        return LibraryCall.ZERO;
    }

    private static long kindOffset(LibraryCall call, int argument) {
        // A C11 mutex is opaque and has no static initializer, so any word of it will do.
        long offset = call.name().startsWith("pthread_") ? offsetOfKind(call.pointee(argument)) : 0;
        if (offset < 0) {
            call.unsupported("a recursive or error-checking mutex whose type is not glibc's");
        }
        return offset;
    }

    private static long offsetOfKind(CType type) {
        if (type.shape() instanceof Aggregate aggregate) {
            for (Field field : aggregate.fields()) {
                long inner = field.name().equals(KIND) ? 0 : offsetOfKind(field.type());
                if (inner >= 0) {
                    return field.offset() + inner;
                }
            }
        }
        return -1;
    }

    Expr lock() {
        Expr relocks = holdsIf(Exprs.equal(kind, ERROR_CHECKING));
        Code.Label end = code.onlyIf(Exprs.not(relocks));
        acquire();
        code.place(end);
        return Exprs.status(Exprs.not(relocks), Errno.EDEADLK);
    }

    void acquire() {
        take(null);
    }

    /** Gives whether the mutex was taken. */
    Expr tryLock() {
        Register taken = code.temporary(ScalarType.BOOL);
        take(taken);
        return taken;
    }

    /** Waiting and then getting the mutex is the same as trying later, so one try covers all outcomes. */
    private Expr timedLock() {
        Expr relocks = holdsIf(Exprs.equal(kind, ERROR_CHECKING));
        return Exprs.select(relocks, Exprs.integer(Errno.EDEADLK), Exprs.status(tryLock(), Errno.ETIMEDOUT));
    }

    Expr unlock() {
        Expr allowed = mayUnlock();
        Code.Label end = code.onlyIf(allowed);
        release();
        code.place(end);
        return Exprs.status(allowed, Errno.EPERM);
    }

    /** False if the mutex checks its owner, and that is not this thread. */
    Expr mayUnlock() {
        Expr checks = Exprs.or(Exprs.equal(kind, RECURSIVE), Exprs.equal(kind, ERROR_CHECKING));
        return Exprs.or(Exprs.not(checks), holdsIf(checks));
    }

    void release() {
        code.emit(new Instruction.Release(call.pointer(argument)), call.subject(argument));
    }

    private Expr holdsIf(Expr condition) {
        if (Exprs.is(condition, 0)) {
            return condition;
        }
        Register owns = code.temporary(ScalarType.BOOL);
        code.emit(new Instruction.Owns(owns, call.pointer(argument)), call.subject(argument));
        return Exprs.and(condition, owns);
    }

    private void take(@Nullable Register taken) {
        Code.Label plain = code.onlyIf(Exprs.equal(kind, RECURSIVE));
        take(taken, LockMode.REENTRANT);
        Code.Label end = code.otherwise(plain);
        take(taken, LockMode.EXCLUSIVE);
        code.place(end);
    }

    private void take(@Nullable Register taken, LockMode mode) {
        Expr lock = call.pointer(argument);
        code.emit(
                taken == null ? new Instruction.Acquire(lock, mode) : new Instruction.TryAcquire(taken, lock, mode),
                call.subject(argument));
    }
}
