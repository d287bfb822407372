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

/**
 * POSIX read-write locks. As in glibc, a waiting writer holds new readers back only if the lock is of the kind that
 * prefers writers. Such a lock has a second one inside, its gate: a writer holds that while it waits, and a reader
 * passes through it.
 */
final class ReadWriteLocks {
    private static final int PREFERS_WRITERS = 2;
    private static final int GATE_OFFSET = 8;
    private static final String KIND = "__flags";
    private static final ScalarType BYTE = ScalarType.unsigned(Byte.SIZE);

    private final LibraryCall call;
    private final Code code;
    private final LockMode mode;
    private final Expr hasGate;

    private ReadWriteLocks(LibraryCall call) {
        this.call = call;
        code = call.code();
        mode = call.name().endsWith("rdlock") ? LockMode.SHARED : LockMode.EXCLUSIVE;
        LifeCycle.READ_WRITE_LOCK.use(call, 0);
        hasGate = hasKinds(call) ? Exprs.equal(code.load(kind(call), BYTE, true, ""), PREFERS_WRITERS) : Constant.FALSE;
    }

    static @Nullable Expr model(LibraryCall call) {
        return switch (call.name()) {
            case "pthread_rwlock_rdlock", "pthread_rwlock_wrlock" -> new ReadWriteLocks(call).lock();
            case "pthread_rwlock_tryrdlock", "pthread_rwlock_trywrlock" ->
                Exprs.status(new ReadWriteLocks(call).tryIf(Constant.TRUE), Errno.EBUSY);
            case "pthread_rwlock_timedrdlock",
                    "pthread_rwlock_timedwrlock",
                    "pthread_rwlock_clockrdlock",
                    "pthread_rwlock_clockwrlock" -> new ReadWriteLocks(call).timedLock();
            case "pthread_rwlock_unlock" -> {
                LifeCycle.READ_WRITE_LOCK.use(call, 0);
                call.code().emit(new Instruction.Release(call.pointer(0)), call.subject(0));
                yield LibraryCall.ZERO;
            }
            case "pthread_rwlock_init" -> initialize(call);
            case "pthread_rwlock_destroy" -> LifeCycle.READ_WRITE_LOCK.destroy(call);
            default -> null;
        };
    }

    private static boolean hasKinds(LibraryCall call) {
        return call.programMentions("pthread_rwlockattr_setkind_np")
                || call.environment().initializesMember(KIND);
    }

    private static Expr kind(LibraryCall call) {
        long offset = call.offsetOfMember(0, KIND);
        if (offset < 0) {
            call.unsupported("a read-write lock that can prefer writers and whose type is not glibc's");
        }
        return Exprs.offset(call.pointer(0), offset);
    }

    private static Expr initialize(LibraryCall call) {
        Expr kind = call.attributes(1);
        LifeCycle.READ_WRITE_LOCK.initialize(call);
        if (hasKinds(call)) {
            call.code().store(kind(call), Exprs.convert(kind, BYTE), true, "");
        }
        return LibraryCall.ZERO;
    }

    /** A thread that holds the lock for writing gets an error from glibc; POSIX also lets it wait for ever. */
    private Expr lock() {
        Expr relocks = call.holdsExclusively(0);
        Code.Label end = code.label();
        code.when(relocks, () -> code.jumpIf(Exprs.not(call.departsFromGlibc()), end));
        code.when(hasGate, () -> {
            code.emit(new Instruction.Acquire(gate(), mode), call.subject(0));
            if (mode == LockMode.SHARED) {
                code.emit(new Instruction.Release(gate()));
            }
        });
        code.emit(new Instruction.Acquire(call.pointer(0), mode), call.subject(0));
        if (mode == LockMode.EXCLUSIVE) {
            code.when(hasGate, () -> code.emit(new Instruction.Release(gate())));
        }
        code.place(end);
        return Exprs.status(Exprs.not(relocks), Errno.EDEADLK);
    }

    private Expr timedLock() {
        Timeout timeout = Timeout.of(call, 1);
        Expr refused = Exprs.and(call.holdsExclusively(0), timeout.isValid());
        Expr taken = tryIf(timeout.letsTry());
        timeout.expireIf(Exprs.not(Exprs.or(taken, refused)));
        return Exprs.select(
                taken, LibraryCall.ZERO, Exprs.select(refused, Exprs.integer(Errno.EDEADLK), timeout.failure()));
    }

    /** A writer with a deadline waits at the gate, and one that only tries does not. */
    private Expr tryIf(Expr condition) {
        Register taken = code.temporary(ScalarType.BOOL);
        Code.Label skipped = code.onlyIf(condition);
        Register passed = code.temporary(ScalarType.BOOL);
        boolean usesGate = hasKinds(call) && !call.name().endsWith("trywrlock");
        if (usesGate) {
            code.assign(passed, Constant.FALSE);
            code.when(hasGate, () -> code.emit(new Instruction.TryAcquire(passed, gate(), mode)));
            if (mode == LockMode.SHARED) {
                code.jumpIf(Exprs.and(hasGate, Exprs.not(passed)), skipped);
            }
        }
        code.assuming(Assumption.FAILED_ATTEMPTS_ORDER);
        code.emit(new Instruction.TryAcquire(taken, call.pointer(0), mode), call.subject(0));
        code.when(usesGate ? passed : Constant.FALSE, () -> code.emit(new Instruction.Release(gate())));
        Code.Label end = code.otherwise(skipped);
        code.assign(taken, Constant.FALSE);
        code.place(end);
        return taken;
    }

    private Expr gate() {
        return Exprs.offset(call.pointer(0), GATE_OFFSET);
    }
}
