package dev.heddle.facts.pointers;

import dev.heddle.graph.DataFlow;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Instruction;
import java.util.Comparator;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Solves a forward data-flow problem over the contexts of each thread, through calls and returns. */
public final class ForwardFlow<F> {
    /** How facts change. Unless it says otherwise, calls and returns change nothing. */
    @FunctionalInterface
    public interface Transfer<F> {
        /** The fact on the edge from a point to the statement {@code next}. */
        F after(Point point, int next, F before);

        default F entering(Point call, Context callee, F before) {
            return before;
        }

        default F leaving(Point exit, Point call, F before) {
            return before;
        }
    }

    private final DataFlow<Point, F> flow;

    public ForwardFlow(
            PointsTo pointsTo,
            Function<AbstractThread, F> initial,
            Transfer<F> transfer,
            BinaryOperator<F> merge,
            Deadline deadline) {
        flow = new DataFlow<>(
                Comparator.comparingInt((Point point) -> -point.context().id()).thenComparingInt(Point::index), merge);
        pointsTo.threads().forEach(thread -> reach(thread.entry(), 0, initial.apply(thread)));
        flow.solve((point, before) -> {
            deadline.check();
            if (point.instruction() instanceof Instruction.Call) {
                for (Context callee : point.entered()) {
                    reach(callee, 0, transfer.entering(point, callee, before));
                }
            } else if (point.instruction() instanceof Instruction.Return) {
                for (Point call : point.context().callers) {
                    reach(call.context(), call.index() + 1, transfer.leaving(point, call, before));
                }
            } else {
                for (int next : pointsTo.successors(point)) {
                    reach(point.context(), next, transfer.after(point, next, before));
                }
            }
        });
    }

    /** The fact before a point, or null if no path reaches it. */
    public @Nullable F before(Point point) {
        return flow.at(point);
    }

    private void reach(Context context, int index, F fact) {
        flow.reach(new Point(context, index), fact);
    }
}
