package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.code.Features;
import dev.heddle.model.Assumption;
import dev.heddle.model.DeadEnd;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Undefined;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code setjmp} and {@code longjmp} in one function. A jump notes its target in the thread and returns. Each caller
 * looks at that after each call, and goes on at its own {@code setjmp} or returns too. A program without
 * {@code longjmp} pays nothing.
 */
public final class LongJumps {
    private static final DeadEnd NO_TARGET =
            Undefined.INVALID_ARGUMENT.as("a longjmp to a setjmp that is not among its thread's calls");

    private final Code code;
    private final Environment program;
    private final List<Target> targets = new ArrayList<>();
    private final Code.Label unwinding;

    /** A {@code setjmp}. Its {@code token} is an address that no other running call has. */
    private record Target(Expr token, Register result, Code.Label label) {}

    public LongJumps(Code code, Environment program) {
        this.code = code;
        this.program = program;
        unwinding = code.label();
    }

    /** Makes code that is no function of the program end every jump that comes to it. */
    public static void endAt(Code code, Environment program) {
        if (areUsed(code)) {
            code.afterEachCall(() -> code.check(Exprs.equal(pending(code, program), 0), NO_TARGET));
        }
    }

    static boolean areUsed(Code code) {
        return code.features().has(Features.Feature.LONG_JUMPS);
    }

    /** Belongs before the function's body. */
    public void begin() {
        if (areUsed(code)) {
            code.afterEachCall(() -> code.jumpIf(Exprs.truth(pending(code, program)), unwinding));
        }
    }

    /** Belongs after the body, which goes on at {@code next}. A jump that passes the function leaves by {@code exit}. */
    public void end(Code.Label next, Code.Label exit) {
        if (!areUsed(code)) {
            return;
        }
        code.jump(next);
        code.place(unwinding);
        Expr wanted = targets.isEmpty() ? LibraryCall.ZERO : pending(code, program);
        for (Target target : targets) {
            code.assuming(Assumption.COMPARISON_IS_EXACT);
            Code.Label other = code.onlyIf(Exprs.binary(Operator.EQUAL, wanted, target.token()));
            code.assuming(Assumption.JUMPS_KEEP_VARIABLES);
            code.store(targetOf(program), new Constant(code.pointer(), 0), false, "");
            code.assign(target.result(), code.load(valueOf(program), ScalarType.INT, false, ""));
            code.jump(target.label());
            code.place(other);
        }
        code.jump(exit);
    }

    @Nullable
    Expr model(LibraryCall call) {
        return switch (call.name()) {
            case "setjmp" -> set(call);
            case "longjmp" -> jump(call);
            default -> null;
        };
    }

    private Expr set(LibraryCall call) {
        Target target = new Target(
                code.stackObject(1, code.position(), call.text()), code.copy(LibraryCall.ZERO), code.label());
        // glibc's macros for cleanup handlers cast a shorter struct, which lacks only the room for a signal mask.
        call.expectRoom(0, call.originalPointee(0).isAggregate() ? call.originalPointee(0) : call.pointee(0));
        code.store(call.pointer(0), target.token(), false, call.subject(0));
        if (code.isReachable()) {
            targets.add(target);
        }
        code.place(target.label());
        return target.result();
    }

    private Expr jump(LibraryCall call) {
        if (code.isReachable()) {
            code.features().note(Features.Feature.LONG_JUMPS);
        }
        if (!areUsed(code)) {
            return LibraryCall.ZERO;
        }
        Expr token = code.load(call.pointer(0), code.pointer(), false, call.subject(0));
        code.check(Exprs.truth(token), NO_TARGET);
        code.store(targetOf(program), token, false, "");
        Expr value = call.integer(1);
        code.store(valueOf(program), Exprs.select(Exprs.truth(value), value, Exprs.integer(1)), false, "");
        code.jump(unwinding);
        return LibraryCall.ZERO;
    }

    private static Expr pending(Code code, Environment program) {
        return code.load(targetOf(program), code.pointer(), false, "");
    }

    private static Expr targetOf(Environment program) {
        return program.libraryObject("the target of longjmp", Long.BYTES, true);
    }

    private static Expr valueOf(Environment program) {
        return program.libraryObject("the value of longjmp", Integer.BYTES, true);
    }
}
