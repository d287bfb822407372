package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.model.Assumption;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.LockMode;
import dev.heddle.model.ScalarType;
import org.jspecify.annotations.Nullable;

/** Mutexes and spin locks. A mutex's kind is kept in memory only if the program can make one that is not plain. */
final class Mutexes {
    static final int RECURSIVE = 1;
    private static final int ERROR_CHECKING = 2;
    static final String KIND = "__kind";

    private final LibraryCall call;
    private final Code code;
    private final int argument;
    private final Expr kind;

    /** The mutex that an argument points to; this is a use of it, and reads its kind. */
    Mutexes(LibraryCall call, int argument) {
        this.call = call;
        this.code = call.code();
        this.argument = argument;
        lifeCycle(call).use(call, argument);
        this.kind = hasKinds(call) ? call.loadState(argument, kindOffset(call, argument)) : LibraryCall.ZERO;
    }

    static @Nullable Expr model(LibraryCall call) {
        return switch (call.name()) {
            case "pthread_mutex_lock", "pthread_spin_lock" -> new Mutexes(call, 0).lock();
            case "pthread_mutex_trylock", "pthread_spin_trylock" ->
                Exprs.status(new Mutexes(call, 0).tryLock(), Errno.EBUSY);
            case "pthread_mutex_timedlock", "pthread_mutex_clocklock" -> new Mutexes(call, 0).timedLock();
            case "pthread_mutex_unlock", "pthread_spin_unlock" -> new Mutexes(call, 0).unlock();
            // No run has a robust mutex, and no other can be inconsistent.
            case "pthread_mutex_consistent" -> {
                LifeCycle.MUTEX.use(call, 0);
                yield Exprs.integer(Errno.EINVAL);
            }
            case "pthread_mutex_init" -> initialize(call, call.attributes(1));
            case "pthread_spin_init" -> initialize(call, LibraryCall.ZERO);
            case "pthread_mutex_destroy", "pthread_spin_destroy" ->
                lifeCycle(call).destroy(call);
            default -> null;
        };
    }

    private static LifeCycle lifeCycle(LibraryCall call) {
        return call.name().startsWith("pthread_spin_") ? LifeCycle.SPIN_LOCK : LifeCycle.MUTEX;
    }

    private static boolean hasKinds(LibraryCall call) {
        return lifeCycle(call) == LifeCycle.MUTEX
                && (call.programMentions("pthread_mutexattr_settype", "mtx_init")
                        || call.environment().initializesMember(KIND));
    }

    static Expr initialize(LibraryCall call, Expr kind) {
        lifeCycle(call).initialize(call);
        if (hasKinds(call)) {
            call.code().store(Exprs.offset(call.pointer(0), kindOffset(call, 0)), kind, true, "");
        }
        return LibraryCall.ZERO;
    }

    private static long kindOffset(LibraryCall call, int argument) {
        // A C11 mutex is opaque and has no static initializer, so any word after the first will do.
        long offset = call.name().startsWith("pthread_") ? call.offsetOfMember(argument, KIND) : Integer.BYTES;
        if (offset < 0) {
            call.unsupported("a recursive or error-checking mutex whose type is not glibc's");
        }
        return offset;
    }

    Expr lock() {
        Expr relocks = holdsIf(Exprs.equal(kind, ERROR_CHECKING));
        Code.Label end = code.onlyIf(Exprs.not(relocks));
        take(null);
        code.place(end);
        return Exprs.status(Exprs.not(relocks), Errno.EDEADLK);
    }

    /** Takes the mutex again after a wait on a condition variable, during which it may have been destroyed. */
    void reacquire() {
        LifeCycle.MUTEX.use(call, argument);
        take(null);
    }

    /** Gives whether the mutex was taken. */
    Expr tryLock() {
        Register taken = code.temporary(ScalarType.BOOL);
        take(taken);
        return taken;
    }

    /**
     * Waiting and then getting the mutex is the same as trying later, so one try covers all outcomes. Only a call
     * that would wait fails for its deadline.
     */
    Expr timedLock() {
        Timeout timeout = Timeout.of(call, 1);
        Expr relocks = holdsIf(Exprs.equal(kind, ERROR_CHECKING));
        Register taken = code.temporary(ScalarType.BOOL);
        Code.Label badClock = code.onlyIf(timeout.hasValidClock());
        take(taken);
        Code.Label end = code.otherwise(badClock);
        code.assign(taken, Constant.FALSE);
        code.place(end);
        timeout.expireIf(Exprs.not(Exprs.or(taken, relocks)));
        Expr failure = Exprs.select(
                Exprs.and(relocks, timeout.hasValidClock()), Exprs.integer(Errno.EDEADLK), timeout.failure());
        return Exprs.select(taken, LibraryCall.ZERO, failure);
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
        return Exprs.is(condition, 0) ? condition : Exprs.and(condition, call.holdsExclusively(argument));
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
        if (taken != null) {
            code.assuming(Assumption.FAILED_ATTEMPTS_ORDER);
        }
        code.emit(
                taken == null ? new Instruction.Acquire(lock, mode) : new Instruction.TryAcquire(taken, lock, mode),
                call.subject(argument));
    }
}
