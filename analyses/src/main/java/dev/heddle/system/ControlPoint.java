package dev.heddle.system;

import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Point;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a thread stands, with calls inlined and some loops unrolled.
 *
 * @param caller the call that has led here
 * @param rounds for the head of each unrolled loop around the statement, how often it has been jumped back to
 */
record ControlPoint(@Nullable ControlPoint caller, Point point, Map<Integer, Integer> rounds, int atomicDepth) {
    int depth() {
        return caller == null ? 0 : caller.depth() + 1;
    }

    int callsOf(Context context) {
        return (point.context().procedureIndex() == context.procedureIndex() ? 1 : 0)
                + (caller == null ? 0 : caller.callsOf(context));
    }

    ControlPoint withAtomicDepth(int depth) {
        return new ControlPoint(caller, point, rounds, depth);
    }
}
