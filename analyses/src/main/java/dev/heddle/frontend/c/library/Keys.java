package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.ScalarType;
import org.jspecify.annotations.Nullable;

/** Thread-specific data. A key is an index into a thread-local array. */
final class Keys {
    static final int MAX_KEYS = 16;

    private Keys() {}

    static @Nullable Expr model(LibraryCall call) {
        Code code = call.code();
        switch (call.name()) {
            case "pthread_key_create", "tss_create" -> create(call);
            case "pthread_key_delete", "tss_delete" -> {
                Destructors.set(call, call.integer(0), new Constant(code.pointer(), 0));
                code.store(deletions(call), Constant.TRUE, true, "");
            }
            case "pthread_setspecific", "tss_set" -> code.store(slot(call), call.pointer(1), false, subject(call));
            case "pthread_getspecific", "tss_get" -> {
                return code.load(slot(call), code.pointer(), false, subject(call));
            }
            default -> {
                return null;
            }
        }
        return LibraryCall.ZERO;
    }

    private static void create(LibraryCall call) {
        Code code = call.code();
        if (call.programMentions("pthread_key_delete", "tss_delete")) {
            code.require(
                    Exprs.not(code.load(deletions(call), ScalarType.BOOL, true, "")),
                    "a new key that can have the number of a deleted one");
        }
        Register key = code.temporary(ScalarType.INT);
        Expr counter = call.environment().libraryObject("key count", Integer.BYTES, false);
        code.emit(new Instruction.Update(key, counter, Constant.TRUE, Constant.TRUE, Exprs.add(key, 1)));
        code.require(Exprs.less(key, MAX_KEYS), "more than " + MAX_KEYS + " thread-specific keys");
        Destructors.set(call, key, call.pointer(1));
        call.declaredPlace(0, ScalarType.INT).write(code, key);
    }

    private static Expr deletions(LibraryCall call) {
        return call.environment().libraryObject("a key is deleted", 1, false);
    }

    private static Expr slot(LibraryCall call) {
        return slot(call.environment(), call.code(), call.integer(0));
    }

    /** The address of the running thread's value for a key. */
    static Expr slot(Environment program, Code code, Expr key) {
        long stride = code.pointer().bytes();
        Expr values = program.libraryObject("thread-specific values", MAX_KEYS * stride, true);
        return Exprs.offset(values, key, stride, MAX_KEYS);
    }

    private static String subject(LibraryCall call) {
        return "the value for " + call.node(0).span().text();
    }
}
