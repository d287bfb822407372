package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Features;
import dev.heddle.model.Assumption;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.ScalarType;
import java.util.List;

/**
 * What signal handlers do to the rest of a program; their table is in {@code signals.c}. For the static facts a handler is
 * any number of threads. In a run it is called only by {@code raise} and while a thread sleeps.
 */
final class Signals {
    private static final int EINTR = 4;
    private static final String HANDLER = "a signal handler, which can run at any time";

    private Signals() {}

    static boolean areHandled(LibraryCall call) {
        return call.code().features().has(Features.Feature.HANDLES_SIGNALS);
    }

    /** Lets the first argument be called with the second from now on. */
    static Expr install(LibraryCall call) {
        Code code = call.code();
        code.features().note(Features.Feature.HANDLES_SIGNALS);
        code.summarize(HANDLER, () -> {
            Code.Label again = code.label();
            code.place(again);
            Register handle = code.temporary(code.word());
            code.assuming(Assumption.HANDLER_ACTS_AS_THREAD);
            code.emit(new Instruction.NewThread(handle));
            Instruction start = new Instruction.Start(handle, call.pointer(0), call.value(1, code.pointer()));
            code.assuming(Assumption.HANDLER_ACTS_AS_THREAD);
            code.emit(start, "a signal handler");
            code.jumpIf(code.choose(ScalarType.BOOL, ""), again);
        });
        return LibraryCall.ZERO;
    }

    /** The result of a call that a handler may have interrupted. */
    static Expr after(LibraryCall call, FunctionTable.Row row, Expr result) {
        if (!areHandled(call) || !row.has(FunctionTable.Trait.INTERRUPTED)) {
            return result;
        }
        Code code = call.code();
        Register outcome = code.copy(result);
        code.summarize(HANDLER, () -> {
            code.assign(outcome, code.choose(outcome.type(), ""));
            call.setErrnoIf(Constant.TRUE, EINTR);
            // What is left of the time goes where the last argument points.
            int last = call.count() - 1;
            if (call.name().endsWith("sleep") && last > 0) {
                code.when(
                        call.isNonNull(last),
                        () -> new Timespec(code.choose(Timespec.field(code), ""), code.choose(Timespec.field(code), ""))
                                .write(call, last));
            }
        });
        if (call.name().endsWith("sleep")) {
            BundledCall.make(call, "__heddle_signal_may_arrive", List.of());
        }
        return outcome;
    }
}
