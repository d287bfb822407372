package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.ScalarType;
import org.jspecify.annotations.Nullable;

/** The attribute objects of threads and of what they synchronize on. They are ordinary memory, and can race. */
final class AttributeObjects {
    private static final int PROCESS_SCOPE = 1;
    private static final int PRIORITY_CEILING = 2;
    private static final int ROBUST = 1;
    private static final int LEAST_STACK = 16_384;
    private static final int POLICY_OFFSET = 4;
    private static final int MOST_PRIORITY = 99;

    private AttributeObjects() {}

    /** The first word of each holds the one setting that the other models read, and starts as its default. */
    static @Nullable Expr model(LibraryCall call) {
        call.expectRoom(0);
        return switch (call.name()) {
            case "pthread_attr_init" -> {
                call.writeWord(0, POLICY_OFFSET, LibraryCall.ZERO);
                yield set(call, LibraryCall.ZERO, 0);
            }
            case "pthread_mutexattr_init",
                    "pthread_condattr_init",
                    "pthread_rwlockattr_init",
                    "pthread_barrierattr_init" -> set(call, LibraryCall.ZERO, 0);
            case "pthread_attr_destroy",
                    "pthread_mutexattr_destroy",
                    "pthread_condattr_destroy",
                    "pthread_rwlockattr_destroy",
                    "pthread_barrierattr_destroy" -> LibraryCall.ZERO;
            case "pthread_attr_setdetachstate", "pthread_condattr_setclock" -> set(call, call.integer(1), 1);
            case "pthread_mutexattr_settype" -> set(call, call.integer(1), 3);
            case "pthread_rwlockattr_setkind_np" -> set(call, call.integer(1), 2);
            case "pthread_attr_getdetachstate",
                    "pthread_condattr_getclock",
                    "pthread_mutexattr_gettype",
                    "pthread_rwlockattr_getkind_np" -> {
                call.place(1, ScalarType.INT).write(call.code(), call.readWord(0, 0));
                yield LibraryCall.ZERO;
            }
            case "pthread_mutexattr_setpshared",
                    "pthread_condattr_setpshared",
                    "pthread_rwlockattr_setpshared",
                    "pthread_barrierattr_setpshared",
                    "pthread_attr_setinheritsched" -> change(call, Exprs.between(call.integer(1), 0, 1));
            case "pthread_mutexattr_setprotocol" -> {
                call.code()
                        .require(
                                Exprs.not(Exprs.equal(call.integer(1), PRIORITY_CEILING)),
                                "a mutex with a priority ceiling");
                yield change(call, Exprs.between(call.integer(1), 0, 1));
            }
            case "pthread_mutexattr_setrobust" -> {
                call.code()
                        .when(
                                Exprs.equal(call.integer(1), ROBUST),
                                () -> call.code().guess("a robust mutex"));
                yield change(call, Exprs.between(call.integer(1), 0, ROBUST));
            }
            case "pthread_attr_setscope" ->
                Exprs.select(
                        Exprs.equal(call.integer(1), PROCESS_SCOPE),
                        Exprs.integer(Errno.ENOTSUP),
                        change(call, Exprs.equal(call.integer(1), 0)));
            case "pthread_attr_setstacksize" -> change(call, Exprs.not(Exprs.less(call.size(1), LEAST_STACK)));
            case "pthread_attr_setguardsize" -> change(call, Constant.TRUE);
            case "pthread_attr_setschedpolicy" ->
                store(call, POLICY_OFFSET, call.integer(1), Exprs.between(call.integer(1), 0, 2));
            case "pthread_attr_setschedparam" ->
                change(call, suitsPolicy(call.readWord(1, 0), call.readWord(0, POLICY_OFFSET)));
            default -> null;
        };
    }

    /** Only the two real-time policies have priorities. */
    static Expr suitsPolicy(Expr priority, Expr policy) {
        return Exprs.select(
                Exprs.between(policy, 1, 2), Exprs.between(priority, 1, MOST_PRIORITY), Exprs.equal(priority, 0));
    }

    private static Expr set(LibraryCall call, Expr value, int most) {
        return store(call, 0, value, Exprs.between(value, 0, most));
    }

    /** A setting that no model reads still writes the object. */
    private static Expr change(LibraryCall call, Expr valid) {
        return store(call, 0, call.readWord(0, 0), valid);
    }

    private static Expr store(LibraryCall call, int offset, Expr value, Expr valid) {
        call.code().when(valid, () -> call.writeWord(0, offset, value));
        return Exprs.status(valid, Errno.EINVAL);
    }
}
