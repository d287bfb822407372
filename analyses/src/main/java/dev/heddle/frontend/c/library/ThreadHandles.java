package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.frontend.c.tree.Symbol;
import dev.heddle.model.Assumption;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Failure;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Undefined;
import java.util.List;

/**
 * What may be done with the handle of a thread that is detached or has been joined. One handle of each kind is watched, which is
 * enough: whichever is misused, some run has chosen to keep that one.
 */
final class ThreadHandles {
    private static final String DETACHED = "a detached thread";
    private static final String JOINED = "a joined thread";
    private static final List<String> DETACHING = List.of("pthread_detach", "thrd_detach");

    /** The other functions that follow the handle in their first argument. */
    private static final List<String> FOLLOWING = List.of(
            "pthread_cancel", "pthread_kill", "pthread_setname_np", "pthread_setschedparam", "pthread_setaffinity_np");

    private ThreadHandles() {}

    static void noteDetached(LibraryCall call, Expr condition, Expr handle) {
        if (watchesDetached(call)) {
            watch(call, DETACHED, condition, handle);
        }
    }

    static void noteJoined(LibraryCall call) {
        if (checksMisuse(call) && (mentionsAny(call, DETACHING) || mentionsAny(call, FOLLOWING))) {
            watch(call, JOINED, Constant.TRUE, call.size(0));
        }
    }

    static void expectAttached(LibraryCall call, String otherwise) {
        if (watchesDetached(call)) {
            call.code().check(isNot(call, DETACHED), Undefined.DETACHED_THREAD.as(otherwise));
        }
    }

    /** glibc frees what a handle points to at the join, or at the end of a detached thread. */
    static void checkIfUsedBy(LibraryCall call) {
        boolean follows = FOLLOWING.contains(call.name());
        if (!checksMisuse(call) || !(follows || DETACHING.contains(call.name())) || isOwnHandle(call.node(0))) {
            return;
        }
        Code code = call.code();
        if (call.programMentions("pthread_join", "thrd_join")) {
            code.check(isNot(call, JOINED), Undefined.DEAD_OBJECT.as("a use of a thread that has been joined"));
        }
        if (follows && watchesDetached(call)) {
            code.when(
                    Exprs.not(isNot(call, DETACHED)),
                    () -> code.leaveOut("a use of a detached thread, which may have ended"));
        }
    }

    private static boolean isOwnHandle(Node handle) {
        Symbol function =
                handle.uncast() instanceof Node.Call inner ? inner.callee().addressed() : null;
        return function != null
                && function.body() == null
                && List.of("pthread_self", "thrd_current").contains(function.name());
    }

    private static void watch(LibraryCall call, String kind, Expr condition, Expr handle) {
        Code code = call.code();
        Code.Label end = code.onlyIf(condition);
        code.jumpIf(code.choose(ScalarType.BOOL, ""), end);
        code.store(watched(call, kind), handle, true, "");
        code.place(end);
    }

    /** It does not matter that a new thread can get an old handle: the program may not count on that. */
    private static Expr isNot(LibraryCall call, String kind) {
        Code code = call.code();
        Expr handle = code.load(watched(call, kind), code.word(), true, "");
        code.assuming(Assumption.COMPARISON_IS_EXACT);
        return code.copy(Exprs.binary(Operator.NOT_EQUAL, handle, call.size(0)));
    }

    private static Expr watched(LibraryCall call, String kind) {
        return call.environment().libraryObject(kind, call.code().word().bytes(), false);
    }

    private static boolean watchesDetached(LibraryCall call) {
        boolean detaches = mentionsAny(call, DETACHING);
        boolean mayMatter = call.programMentions("pthread_join", "thrd_join")
                || (checksMisuse(call) && (detaches || mentionsAny(call, FOLLOWING)));
        return mayMatter && (detaches || call.programMentions("pthread_attr_setdetachstate"));
    }

    private static boolean checksMisuse(LibraryCall call) {
        return call.code().features().aim().counts(Failure.MISUSE);
    }

    private static boolean mentionsAny(LibraryCall call, List<String> functions) {
        return functions.stream().anyMatch(call::programMentions);
    }
}
