package dev.heddle.facts.threads;

import dev.heddle.facts.locks.AccessGuard;
import dev.heddle.facts.locks.Address;
import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.facts.pointers.Target;
import dev.heddle.model.ControlFlow;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction.Assign;
import dev.heddle.model.Instruction.Call;
import dev.heddle.model.Instruction.Start;
import java.util.List;
import java.util.Optional;

/**
 * An address in an object that exists once: {@code displacement + stride * counter}, and up to {@code reach} bytes more.
 * In a thread that a loop starts, the counter is that of the round that started it.
 */
record CounterAddress(AbstractObject object, long displacement, long stride, long reach) {
    /** Of the statements that a value is followed through. */
    private static final int MAX_DEPTH = 24;

    private record Source(Point point, Expr expr) {}

    /** Takes an address in the loop's body, in what that calls, or in a thread that it starts. */
    static Optional<CounterAddress> of(Point point, Expr address, CountedLoop loop, PointsTo pointsTo) {
        return of(new Source(point, address), loop, pointsTo, MAX_DEPTH).filter(found -> found.stride > 0);
    }

    AccessGuard.Span span(int bytes) {
        return new AccessGuard.Span(displacement, displacement + reach + bytes);
    }

    private static Optional<CounterAddress> of(Source source, CountedLoop loop, PointsTo pointsTo, int depth) {
        Target fixed = pointsTo.value(source.point, source.expr).onlyPlace();
        if (fixed != null) {
            return Optional.of(
                    new CounterAddress(fixed.object(), fixed.offsets().low(), 0, 0));
        } else if (source.expr instanceof Expr.Offset offset) {
            return of(new Source(source.point, offset.base()), loop, pointsTo, depth)
                    .flatMap(base -> base.plus(source.point, offset, loop));
        } else if (source.expr instanceof Expr.Convert cast
                && cast.operand().type().isPointer()) {
            return of(new Source(source.point, cast.operand()), loop, pointsTo, depth);
        }
        return origin(source).filter(origin -> depth > 0).flatMap(origin -> of(origin, loop, pointsTo, depth - 1));
    }

    private Optional<CounterAddress> plus(Point point, Expr.Offset offset, CountedLoop loop) {
        long step = offset.stride();
        if (step <= 0 || !Address.isSmall(step)) {
            return Optional.empty();
        } else if (offset.index() instanceof Expr.Constant index) {
            return index.value() >= 0 && Address.isSmall(index.value()) && Address.isSmall(index.value() * step)
                    ? Optional.of(new CounterAddress(object, displacement + index.value() * step, stride, reach))
                    : Optional.empty();
        } else if (stride == 0 && isCounter(new Source(point, offset.index()), loop, MAX_DEPTH)) {
            return Optional.of(new CounterAddress(object, displacement, step, reach));
        }
        return new Address.Subscript(offset.index(), step, offset.length()).isBounded()
                ? Optional.of(new CounterAddress(object, displacement, stride, reach + (offset.length() - 1) * step))
                : Optional.empty();
    }

    private static boolean isCounter(Source source, CountedLoop loop, int depth) {
        if (depth == 0 || !loop.fitsIn(source.expr.type())) {
            return false;
        } else if (source.expr instanceof Expr.Convert cast) {
            return isCounter(new Source(source.point, cast.operand()), loop, depth);
        }
        return (source.expr.equals(loop.counter()) && loop.hasInBody(source.point))
                || origin(source)
                        .filter(origin -> isCounter(origin, loop, depth - 1))
                        .isPresent();
    }

    /**
     * The one assignment, call or start that gives a register its value. If that is in a loop's body, it has run in this
     * round: a path around it would let the value from before the loop through.
     */
    private static Optional<Source> origin(Source source) {
        Context context = source.point.context();
        if (!(source.expr instanceof Expr.Register register)) {
            return Optional.empty();
        }
        List<Integer> definitions = context.flow().definitions(source.point.index(), register);
        if (definitions.size() != 1) {
            return Optional.empty();
        } else if (definitions.get(0) != ControlFlow.ENTRY) {
            Point definition = new Point(context, definitions.get(0));
            return definition.instruction() instanceof Assign assign
                    ? Optional.of(new Source(definition, assign.value()))
                    : Optional.empty();
        } else if (context.isShared() || register.index() >= context.procedure().parameterCount()) {
            return Optional.empty();
        }
        Point call = source.point.caller();
        if (call != null) {
            return ((Call) call.instruction())
                    .arguments().stream()
                            .skip(register.index())
                            .findFirst()
                            .map(argument -> new Source(call, argument));
        }
        return Optional.ofNullable(context.thread().start())
                .filter(start -> register.index() == 0 && !context.thread().hasManyOrigins())
                .map(start -> new Source(start, ((Start) start.instruction()).argument()));
    }
}
