package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.tree.Symbol;
import dev.heddle.model.Assumption;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Creating, joining and ending POSIX threads. */
final class Threads {
    private static final int MAX_NAME_LENGTH = 15;

    private Threads() {}

    static @Nullable Expr model(LibraryCall call) {
        return switch (call.name()) {
            case "pthread_create" -> create(call, 2, Exprs.truth(call.attributes(1)));
            case "pthread_join" -> join(call, call.code().pointer());
            case "pthread_detach" -> detach(call);
            case "pthread_self" -> self(call);
            case "pthread_equal" -> equal(call);
            case "pthread_exit" -> exit(call);
            case "pthread_once" -> Once.run(call);
            case "pthread_yield", "pthread_testcancel" -> LibraryCall.ZERO;
            case "pthread_setconcurrency" -> Exprs.status(Exprs.not(Exprs.less(call.integer(0), 0)), Errno.EINVAL);
            case "pthread_setname_np" -> name(call);
            case "pthread_setschedparam" -> schedule(call);
            default -> null;
        };
    }

    /** The handle goes to argument 0; the routine is argument {@code routine}, and its argument follows it. */
    static Expr create(LibraryCall call, int routine, Expr detached) {
        Code code = call.code();
        Register handle = code.temporary(code.word());
        Symbol function = call.node(routine).addressed();
        String name =
                function != null ? function.name() : call.node(routine).span().text();
        Instruction start = Destructors.after(
                call, new Instruction.Start(handle, call.pointer(routine), code.copy(call.pointer(routine + 1))), name);
        Expr fails = call.runsOut(Assumption.THREAD_CREATION_SUCCEEDS);
        Code.Label end = code.onlyIf(Exprs.not(fails));
        if (call.programMentions("fork", "daemon")) {
            BundledCall.make(call, "__heddle_note_thread", List.of());
        }
        if (!Exprs.is(detached, 0) && call.programMentions("pthread_attr_setdetachstate")) {
            code.assuming(Assumption.DETACHED_HANDLES_STAY_UNIQUE);
        }
        code.emit(new Instruction.NewThread(handle));
        ThreadHandles.noteDetached(call, detached, handle);
        call.declaredPlace(0, code.word()).write(code, handle);
        code.emit(start, name);
        code.place(end);
        return Exprs.status(Exprs.not(fails), Errno.EAGAIN);
    }

    static Expr join(LibraryCall call, ScalarType resultType) {
        Code code = call.code();
        ThreadHandles.expectAttached(call, "a join of a detached thread");
        Register result = code.temporary(code.pointer());
        Cancellation.noteWait(call);
        code.emit(
                new Instruction.Join(result, call.size(0)), call.node(0).span().text());
        ThreadHandles.noteJoined(call);
        call.writeIfWanted(1, Exprs.convert(result, resultType));
        return LibraryCall.ZERO;
    }

    static Expr detach(LibraryCall call) {
        call.code().assuming(Assumption.DETACHED_HANDLES_STAY_UNIQUE);
        call.code().emit(new Instruction.Skip());
        ThreadHandles.expectAttached(call, "a thread is detached twice");
        ThreadHandles.noteDetached(call, Constant.TRUE, call.size(0));
        return LibraryCall.ZERO;
    }

    /** glibc writes another thread's name to a file, which can fail. */
    private static Expr name(LibraryCall call) {
        Expr fits = Exprs.binary(Operator.LESS_OR_EQUAL, new Strings(call).length(1, null), MAX_NAME_LENGTH);
        if (!call.resultIsUsed()) {
            return LibraryCall.ZERO;
        }
        Code code = call.code();
        Register result = code.copy(Exprs.status(fits, Errno.ERANGE));
        Code.Label end = code.onlyIf(Exprs.and(fits, call.departsFromGlibc()));
        code.assign(result, Errno.anyOf(call, Errno.OF_OPENING));
        code.place(end);
        return result;
    }

    /** Whether the process may change a policy or a priority depends on its rights. */
    private static Expr schedule(LibraryCall call) {
        Expr policy = call.integer(1);
        call.code().require(Exprs.between(policy, 0, 2), "a scheduling policy other than POSIX's three");
        return Exprs.select(
                AttributeObjects.suitsPolicy(call.readWord(2, 0), policy),
                Exprs.status(call.code().choose(ScalarType.BOOL, call.name() + " is permitted"), Errno.EPERM),
                Exprs.integer(Errno.EINVAL));
    }

    static Expr self(LibraryCall call) {
        Register handle = call.code().temporary(call.code().word());
        call.code().emit(new Instruction.Self(handle));
        return handle;
    }

    static Expr equal(LibraryCall call) {
        return call.anyWithSignOf(Exprs.binary(Operator.EQUAL, call.size(0), call.size(1)));
    }

    static Expr exit(LibraryCall call) {
        return Endings.exitThread(call, call.pointer(0));
    }
}
