package dev.heddle.facts;

import dev.heddle.limits.Deadline;
import dev.heddle.model.Instruction;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Solves a forward data-flow problem over the contexts of each thread, through calls and returns. */
final class ForwardFlow<F> {
    /** The fact on the edge from a point to the statement {@code next}; calls and returns change nothing. */
    @FunctionalInterface
    interface Transfer<F> {
        F after(Point point, int next, F before);
    }

    private final Map<Point, F> facts = new HashMap<>();
    private final BinaryOperator<F> merge;
    private final NavigableSet<Point> open = new TreeSet<>(
            Comparator.comparingInt((Point point) -> -point.context().id()).thenComparingInt(Point::index));

    ForwardFlow(PointsTo pointsTo, F initial, Transfer<F> transfer, BinaryOperator<F> merge, Deadline deadline) {
        this.merge = merge;
        pointsTo.threads().forEach(thread -> reach(thread.entry(), 0, initial));
        for (Point point = open.pollFirst(); point != null; point = open.pollFirst()) {
            deadline.check();
            F before = Objects.requireNonNull(facts.get(point));
            if (point.instruction() instanceof Instruction.Call) {
                point.context().enteredAt(point.index()).forEach(callee -> reach(callee, 0, before));
            } else if (point.instruction() instanceof Instruction.Return) {
                point.context().callers.forEach(call -> reach(call.context(), call.index() + 1, before));
            } else {
                for (int next : pointsTo.successors(point)) {
                    reach(point.context(), next, transfer.after(point, next, before));
                }
            }
        }
    }

    /** The fact before a point, or null if no path reaches it. */
    @Nullable
    F before(Point point) {
        return facts.get(point);
    }

    private void reach(Context context, int index, F fact) {
        Point point = new Point(context, index);
        F old = facts.get(point);
        F merged = old == null ? fact : merge.apply(old, fact);
        if (!merged.equals(old)) {
            facts.put(point, merged);
            open.add(point);
        }
    }
}
