package dev.heddle.frontend.c.library;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Undefined;
import dev.heddle.model.UpdateRole;
import org.jspecify.annotations.Nullable;

/**
 * Reusable barriers. The first word counts the threads that have arrived or, when negative, those that have yet to
 * leave; nobody arrives while any are leaving. The second word holds the number of threads in a round, or 0 once the barrier is destroyed. As in {@link LifeCycle}, a wait reads that before it takes effect.
 */
final class Barriers {
    private static final int SIZE_OFFSET = 4;
    private static final int SERIAL_THREAD = -1;

    private Barriers() {}

    static @Nullable Expr model(LibraryCall call) {
        return switch (call.name()) {
            case "pthread_barrier_init" -> initialize(call);
            case "pthread_barrier_wait" -> await(call);
            case "pthread_barrier_destroy" -> destroy(call);
            default -> null;
        };
    }

    private static Expr initialize(LibraryCall call) {
        call.attributes(1);
        Expr valid = Exprs.between(call.integer(2), 1, Integer.MAX_VALUE - 1);
        Code.Label end = call.code().onlyIf(valid);
        call.expectRoom(0);
        call.writeWord(0, 0, LibraryCall.ZERO);
        call.writeWord(0, SIZE_OFFSET, call.integer(2));
        call.code().place(end);
        return Exprs.status(valid, Errno.EINVAL);
    }

    /** Like glibc, it waits for the threads that are still leaving. */
    private static Expr destroy(LibraryCall call) {
        size(call);
        call.writeWord(0, SIZE_OFFSET, LibraryCall.ZERO);
        Register state = call.code().temporary(ScalarType.INT);
        call.update(0, state, nobodyIsLeaving(state), Constant.FALSE, state);
        call.code()
                .check(
                        Exprs.equal(state, 0),
                        Undefined.BUSY_OBJECT.as("a barrier is destroyed while a thread waits at it"));
        return LibraryCall.ZERO;
    }

    private static Expr size(LibraryCall call) {
        call.expectRoom(0);
        Expr size = call.loadState(0, SIZE_OFFSET);
        call.code()
                .check(
                        Exprs.less(LibraryCall.ZERO, size),
                        Undefined.DEAD_OBJECT.as("a use of a barrier that is destroyed or not initialized"));
        return size;
    }

    /** No thread can see that another has arrived, so any can be the last, which is the serial one. */
    private static Expr await(LibraryCall call) {
        Code code = call.code();
        Expr size = size(call);
        Register arrived = code.temporary(ScalarType.INT);
        Expr last = Exprs.binary(Operator.EQUAL, Exprs.add(arrived, 1), size);
        Expr next = Exprs.select(last, Exprs.negated(arrived), Exprs.add(arrived, 1));
        step(call, UpdateRole.ARRIVAL, arrived, nobodyIsLeaving(arrived), next);
        Code.Label end = code.onlyIf(Exprs.not(last));
        Register leaving = code.temporary(ScalarType.INT);
        step(call, UpdateRole.DEPARTURE, leaving, Exprs.not(nobodyIsLeaving(leaving)), Exprs.add(leaving, 1));
        code.place(end);
        return Exprs.status(Exprs.not(last), SERIAL_THREAD);
    }

    private static void step(LibraryCall call, UpdateRole role, Register old, Expr enabled, Expr value) {
        call.code()
                .emit(
                        new Instruction.Update(old, call.pointer(0), enabled, Constant.TRUE, value, role),
                        call.subject(0));
    }

    private static Expr nobodyIsLeaving(Expr state) {
        return Exprs.binary(Operator.LESS_OR_EQUAL, LibraryCall.ZERO, state);
    }
}
