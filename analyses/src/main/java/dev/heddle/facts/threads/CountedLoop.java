package dev.heddle.facts.threads;

import dev.heddle.facts.flow.ControlFlow;
import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.facts.pointers.Target;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Assign;
import dev.heddle.model.Instruction.Branch;
import dev.heddle.model.Instruction.Jump;
import dev.heddle.model.Instruction.Load;
import dev.heddle.model.Instruction.MemoryAccess;
import dev.heddle.model.Operator;
import dev.heddle.model.Procedure;
import dev.heddle.model.ScalarType;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A loop {@code for (i = first; i < bound; i++)}, or with {@code <=}, that a run enters at most once. Each round has a
 * counter of its own, and none is negative.
 *
 * @param head its first statement, which is the test or loads the bound for it
 * @param step the statement that increments the counter, before the jump back
 */
record CountedLoop(Context context, int head, int test, int step, Expr.Register counter, long first) {
    /** The counted loop that has the statement in its body, outside any other loop. */
    static Optional<CountedLoop> around(Point point) {
        Context context = point.context();
        Procedure procedure = context.procedure();
        List<Integer> closing = IntStream.range(
                        point.index(), procedure.statements().size())
                .filter(index ->
                        procedure.instruction(index).successors(index).stream().anyMatch(next -> next <= point.index()))
                .boxed()
                .toList();
        if (context.repeated || closing.size() != 1 || !(procedure.instruction(closing.get(0)) instanceof Jump back)) {
            return Optional.empty();
        }
        int head = back.destination();
        int step = closing.get(0) - 1;
        int test = procedure.instruction(head) instanceof Load ? head + 1 : head;
        if (test >= point.index() || !(procedure.instruction(step) instanceof Assign increment)) {
            return Optional.empty();
        }
        List<Integer> initial = context.flow().definitions(head, increment.target()).stream()
                .filter(index -> index != step)
                .toList();
        if (initial.size() == 1
                && initial.get(0) != ControlFlow.ENTRY
                && procedure.instruction(initial.get(0)) instanceof Assign start
                && start.value() instanceof Expr.Constant first
                && first.value() >= 0) {
            return Optional.of(new CountedLoop(context, head, test, step, increment.target(), first.value()))
                    .filter(loop -> loop.isClosed() && loop.countsUp(increment));
        }
        return Optional.empty();
    }

    boolean hasInBody(Point point) {
        return point.context().equals(context) && test < point.index() && point.index() < step;
    }

    /** Whether each round that goes past the statement runs it. */
    boolean alwaysRuns(int index) {
        return IntStream.range(test + 1, index)
                .allMatch(at -> instruction(at).successors(at).stream().allMatch(next -> next <= index));
    }

    /** Whether the two run up to the same value, if the other comes later. */
    boolean hasBoundOf(CountedLoop later, PointsTo pointsTo) {
        if (condition().operator() != later.condition().operator()
                || !bound().type().equals(later.bound().type())) {
            return false;
        }
        Long constant = pointsTo.value(new Point(context, test), bound()).constant();
        if (constant != null) {
            return constant.equals(pointsTo.value(new Point(context, later.test), later.bound())
                    .constant());
        } else if (instruction(head) instanceof Load load && later.instruction(later.head) instanceof Load again) {
            List<Target> places = pointsTo.targets(
                    new Point(context, head), load.address(), load.type().bytes());
            return uncast(bound()).equals(load.target())
                    && rename(later.bound(), again.target(), load.target()).equals(bound())
                    && again.type().equals(load.type())
                    && places.size() == 1
                    && places.get(0).object().isSingle()
                    && places.get(0).offsets().isExact()
                    && places.equals(pointsTo.targets(
                            new Point(context, later.head),
                            again.address(),
                            again.type().bytes()))
                    && writersOf(places.get(0), load.type().bytes(), pointsTo).allMatch(this::follows);
        }
        return bound().equals(later.bound())
                && IntStream.range(head, context.procedure().statements().size())
                        .mapToObj(index -> instruction(index).target())
                        .noneMatch(target -> target != null && bound().mentions(target::equals));
    }

    /** Whether the type has room for every value that the counter has in a round. */
    boolean fitsIn(ScalarType type) {
        Expr limit = bound() instanceof Expr.Convert widened
                        && widened.type().isSigned()
                        && widened.operand().type().bits() < widened.type().bits()
                ? widened.operand()
                : bound();
        int bits = limit instanceof Expr.Constant constant
                ? Long.SIZE - Long.numberOfLeadingZeros(constant.value())
                : magnitudeBits(limit.type());
        return Math.min(bits, magnitudeBits(counter.type())) <= magnitudeBits(type);
    }

    /** Whether the loop begins only after every run of the statement. */
    boolean follows(Point earlier) {
        for (Point own = new Point(context, head); own != null; own = own.caller()) {
            for (Point theirs = earlier; theirs != null; theirs = theirs.caller()) {
                if (theirs.context().equals(own.context())) {
                    return theirs.index() < own.index();
                }
            }
        }
        return false;
    }

    static Stream<Point> writersOf(Target place, int bytes, PointsTo pointsTo) {
        return pointsTo.points()
                .filter(point -> point.instruction() instanceof MemoryAccess write
                        && !(write instanceof Load)
                        && pointsTo.targets(point, write.address(), write.type().bytes()).stream()
                                .anyMatch(target -> target.object().equals(place.object())
                                        && target.offsets()
                                                .overlaps(write.type().bytes(), place.offsets(), bytes)));
    }

    /** Whether control enters only at the head, from above, and leaves only downwards. */
    private boolean isClosed() {
        int end = step + 1;
        for (int index = 0; index < context.procedure().statements().size(); index++) {
            for (int next : instruction(index).successors(index)) {
                boolean isStray = index < head
                        ? head < next && next <= end
                        : index > end
                                ? next <= end
                                : (next <= test && index > test && index != end) || (next == end && index != step);
                if (isStray) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean countsUp(Assign increment) {
        ScalarType type = counter.type();
        // A signed counter cannot wrap, and an unsigned one does not while it is below a value of its own type.
        return type.bits() >= Integer.SIZE
                && increment.value().equals(new Expr.Binary(Operator.ADD, counter, new Expr.Constant(type, 1)))
                && IntStream.range(head, step)
                        .noneMatch(index -> counter.equals(instruction(index).target()))
                && instruction(test) instanceof Branch branch
                && branch.ifTrue() == test + 1
                && branch.ifFalse() > step + 1
                && branch.condition() instanceof Expr.Binary comparison
                && !comparison.right().mentions(counter::equals)
                && (type.isSigned()
                        ? (comparison.operator() == Operator.LESS || comparison.operator() == Operator.LESS_OR_EQUAL)
                                && uncast(comparison.left()).equals(counter)
                                && comparison.left().type().bits() >= type.bits()
                        : comparison.operator() == Operator.LESS
                                && comparison.left().equals(counter));
    }

    private Expr.Binary condition() {
        return (Expr.Binary) ((Branch) instruction(test)).condition();
    }

    private Expr bound() {
        return condition().right();
    }

    private Instruction instruction(int index) {
        return context.procedure().instruction(index);
    }

    private static Expr uncast(Expr expr) {
        return expr instanceof Expr.Convert cast ? cast.operand() : expr;
    }

    private static Expr rename(Expr expr, Expr.Register from, Expr.Register to) {
        return expr.equals(from) ? to : expr.mapOperands(operand -> rename(operand, from, to));
    }

    private static int magnitudeBits(ScalarType type) {
        return type.bits() - (type.isSigned() ? 1 : 0);
    }
}
