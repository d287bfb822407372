package dev.heddle.facts.calls;

import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Point;
import dev.heddle.model.DataModel;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.ScalarType;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a thread stands once its calls are inlined.
 *
 * @param caller the call that has led here
 * @param rounds if loops are unrolled, how often the head of each one around the statement has been jumped back to
 */
public record ControlPoint(@Nullable ControlPoint caller, Point point, Map<Integer, Integer> rounds, int atomicDepth) {
    /** Where control goes when a procedure is left. */
    public enum Destination {
        CALLER,
        END_OF_THREAD,
        END_OF_PROGRAM
    }

    public static ControlPoint first(Context entry) {
        return new ControlPoint(null, new Point(entry, 0), Map.of(), 0);
    }

    public int depth() {
        return caller == null ? 0 : caller.depth() + 1;
    }

    /** How many calls of the context's procedure are under way. With any, a further one is recursive. */
    public int callsOf(Context context) {
        return (point.context().procedureIndex() == context.procedureIndex() ? 1 : 0)
                + (caller == null ? 0 : caller.callsOf(context));
    }

    public ControlPoint at(int index) {
        return new ControlPoint(caller, new Point(point.context(), index), rounds, atomicDepth);
    }

    public ControlPoint next() {
        return at(point.index() + 1);
    }

    public ControlPoint withRounds(Map<Integer, Integer> newRounds) {
        return new ControlPoint(caller, point, newRounds, atomicDepth);
    }

    public ControlPoint withAtomicDepth(int depth) {
        return new ControlPoint(caller, point, rounds, depth);
    }

    /** An atomic section can begin in one procedure and end in another, so it is no part of a caller. */
    public ControlPoint entering(Context callee) {
        return new ControlPoint(withAtomicDepth(0), new Point(callee, 0), Map.of(), atomicDepth);
    }

    public ControlPoint afterReturn() {
        return Objects.requireNonNull(caller).next().withAtomicDepth(atomicDepth);
    }

    /** Where the {@code Return} or {@code ExitThread} here leads. */
    public Destination destination() {
        if (point.instruction() instanceof Instruction.ExitThread) {
            return Destination.END_OF_THREAD;
        } else if (caller != null) {
            return Destination.CALLER;
        }
        return point.thread().parent() == null ? Destination.END_OF_PROGRAM : Destination.END_OF_THREAD;
    }

    /** The caller's register that takes its result, if there is one. */
    public Expr.@Nullable Register receiver() {
        return caller != null && destination() == Destination.CALLER
                ? caller.point.instruction().target()
                : null;
    }

    /** Its result, converted for the receiver, or else to the pointer that a join takes. A missing one is 0. */
    public Expr result(DataModel dataModel) {
        Expr.Register receiver = receiver();
        ScalarType type = receiver == null ? dataModel.pointer() : receiver.type();
        List<Expr> given = point.instruction().operands();
        return given.isEmpty() ? new Expr.Constant(type, 0) : new Expr.Convert(type, given.get(0));
    }
}
