package dev.heddle.frontend.c.code;

import dev.heddle.frontend.c.tree.Primitive;
import dev.heddle.model.ConditionStep;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.LockMode;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Undefined;

/** The checks that a lock or a condition variable is not in use when its bytes are copied or replaced. */
public final class Primitives {
    private Primitives() {}

    /** Belongs after a plain write to the primitive, which makes a search try the other threads' steps first. */
    public static void expectIdle(Code code, Primitive primitive, Expr address, String action) {
        if (primitive == Primitive.CONDITION) {
            code.emit(new Instruction.Condition(ConditionStep.EXPECT_NO_WAITER, address));
        } else {
            Register held = code.temporary(ScalarType.BOOL);
            code.emit(new Instruction.Owns(held, address, true));
            code.check(Exprs.not(held), Undefined.BUSY_OBJECT.as("a lock is " + action + " while it is held"));
        }
    }

    /** Reading conflicts with no step of a holder, so this tries the lock. */
    static void expectCopyable(Code code, Primitive primitive, Expr address) {
        if (primitive == Primitive.CONDITION) {
            expectIdle(code, primitive, address, "copied");
        } else {
            Register taken = code.temporary(ScalarType.BOOL);
            code.emit(new Instruction.TryAcquire(taken, address, LockMode.EXCLUSIVE));
            code.check(taken, Undefined.BUSY_OBJECT.as("a lock is copied while it is held"));
            code.emit(new Instruction.Release(address));
        }
    }
}
