package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.tree.Symbol;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import org.jspecify.annotations.Nullable;

/** Creating, joining and ending POSIX threads. */
final class Threads {
    private Threads() {}

    static @Nullable Expr model(LibraryCall call) {
        return switch (call.name()) {
            case "pthread_create" -> create(call, 2);
            case "pthread_join" -> join(call, call.code().pointer());
            case "pthread_self" -> self(call);
            case "pthread_equal" -> equal(call);
            case "pthread_exit" -> exit(call);
            case "pthread_detach",
                    "pthread_yield",
                    "pthread_attr_init",
                    "pthread_attr_destroy",
                    "pthread_attr_setdetachstate",
                    "pthread_attr_setscope",
                    "pthread_attr_setstacksize",
                    "pthread_attr_setguardsize",
                    "pthread_attr_setschedpolicy",
                    "pthread_attr_setschedparam",
                    "pthread_attr_setinheritsched",
                    "pthread_setconcurrency",
                    "pthread_setname_np",
                    "pthread_setschedparam",
                    "pthread_testcancel" -> LibraryCall.ZERO;
            default -> null;
        };
    }

    /** The handle goes to argument 0; the routine is argument {@code routine}, and its argument follows it. */
    static Expr create(LibraryCall call, int routine) {
        Code code = call.code();
        Register handle = code.temporary(code.word());
        Symbol function = call.node(routine).addressed();
        String name =
                function != null ? function.name() : call.node(routine).span().text();
        Instruction start = Destructors.after(
                call, new Instruction.Start(handle, call.pointer(routine), code.copy(call.pointer(routine + 1))), name);
        code.emit(new Instruction.NewThread(handle));
        call.declaredPlace(0, code.word()).write(code, handle);
        code.emit(start, name);
        return LibraryCall.ZERO;
    }

    static Expr join(LibraryCall call, ScalarType resultType) {
        Code code = call.code();
        Register result = code.temporary(code.pointer());
        code.emit(
                new Instruction.Join(result, call.size(0)), call.node(0).span().text());
        call.writeIfWanted(1, Exprs.convert(result, resultType));
        return LibraryCall.ZERO;
    }

    static Expr self(LibraryCall call) {
        Register handle = call.code().temporary(call.code().word());
        call.code().emit(new Instruction.Self(handle));
        return handle;
    }

    static Expr equal(LibraryCall call) {
        return Exprs.binary(Operator.EQUAL, call.size(0), call.size(1));
    }

    static Expr exit(LibraryCall call) {
        Destructors.run(call.environment(), call.code());
        call.code().emit(new Instruction.ExitThread(call.pointer(0)));
        return LibraryCall.ZERO;
    }
}
