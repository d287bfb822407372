package dev.heddle.facts.threads;

import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.facts.pointers.Target;
import dev.heddle.graph.Graphs;
import dev.heddle.model.ControlFlow;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Assign;
import dev.heddle.model.Instruction.Branch;
import dev.heddle.model.Instruction.Jump;
import dev.heddle.model.Instruction.Load;
import dev.heddle.model.Operator;
import dev.heddle.model.Procedure;
import dev.heddle.model.ScalarType;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A loop {@code for (i = first; i < bound; i++)}, or with {@code <=}, that a run enters at most once. Each round has a
 * counter of its own, and none is negative.
 *
 * @param head the one statement at which control enters it, which is the test or loads the bound for it
 * @param step the statement that increments the counter, before the only jump back
 */
record CountedLoop(Context context, int head, int test, int step, Expr.Register counter, long first) {

    /** The counted loop whose rounds each run the statement at most once, outside any other loop. */
    static Optional<CountedLoop> around(Point point) {
        Context context = point.context();
        Procedure procedure = context.procedure();
        ControlFlow flow = context.flow();
        if (context.repeated || !flow.leads(point.index(), point.index())) {
            return Optional.empty();
        }
        Set<Integer> cycle = Graphs.reachable(
                List.of(point.index()),
                (Integer index) -> flow.predecessors(index).stream()
                        .filter(previous -> flow.leads(point.index(), previous))
                        .toList());
        List<Integer> heads = cycle.stream()
                .filter(index -> index == 0 || !cycle.containsAll(flow.predecessors(index)))
                .toList();
        int head = heads.size() == 1 ? heads.get(0) : ControlFlow.ENTRY;
        List<Integer> backJumps = head == ControlFlow.ENTRY
                ? List.of()
                : flow.predecessors(head).stream().filter(cycle::contains).toList();
        if (backJumps.size() != 1 || flow.leads(point.index(), point.index(), head)) {
            return Optional.empty();
        }
        Point back = new Point(context, backJumps.get(0));
        Point step = back.onlyPredecessor();
        if (!(back.instruction() instanceof Jump)
                || step == null
                || !(step.instruction() instanceof Assign increment)) {
            return Optional.empty();
        }
        int test = procedure.instruction(head) instanceof Load
                        && flow.predecessors(head + 1).size() == 1
                ? head + 1
                : head;
        List<Integer> initial = flow.definitions(head, increment.target()).stream()
                .filter(index -> index != step.index())
                .toList();
        if (initial.size() == 1
                && initial.get(0) != ControlFlow.ENTRY
                && procedure.instruction(initial.get(0)) instanceof Assign start
                && start.value() instanceof Expr.Constant first
                && first.value() >= 0) {
            return Optional.of(new CountedLoop(context, head, test, step.index(), increment.target(), first.value()))
                    .filter(loop -> loop.countsUp(increment) && loop.hasInBody(point));
        }
        return Optional.empty();
    }

    /** Whether the statement runs only when a round has passed the test, and has not yet incremented the counter. */
    boolean hasInBody(Point point) {
        return point.context().equals(context)
                && (point.index() == branch().ifTrue() || flow().dominates(branch().ifTrue(), point.index()))
                && point.index() != step
                && !flow().leads(step, point.index(), head)
                && point.index() != head;
    }

    /** Whether each round that comes to its end has run the statement. */
    boolean alwaysRuns(int index) {
        return flow().dominates(index, step);
    }

    /** Whether no round runs a statement of the body with or after the other. */
    boolean precedes(int index, int other) {
        return index != other && !flow().leads(other, index, head);
    }

    /** Whether control goes from the test to {@code next} because the counter has reached the bound. */
    boolean endsAt(Point point, int next) {
        return point.context().equals(context) && point.index() == test && next == branch().ifFalse();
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
            List<Target> places = pointsTo.accessed(new Point(context, head));
            return uncast(bound()).equals(load.target())
                    && later.bound().replace(again.target(), load.target()).equals(bound())
                    && again.type().equals(load.type())
                    && places.size() == 1
                    && places.get(0).object().isSingle()
                    && places.get(0).offsets().isExact()
                    && places.equals(pointsTo.targets(
                            new Point(context, later.head),
                            again.address(),
                            again.type().bytes()))
                    && pointsTo.writersOf(places.get(0), load.type().bytes()).stream()
                            .allMatch(this::follows);
        }
        return bound().equals(later.bound())
                && !bound().mentions(register ->
                        flow().writers(register).stream().anyMatch(writer -> flow().leads(head, writer)));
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
                    return theirs.index() != own.index()
                            && !own.context().flow().leads(own.index(), theirs.index());
                }
            }
        }
        return false;
    }

    private boolean countsUp(Assign increment) {
        ScalarType type = counter.type();
        // A signed counter cannot wrap, and an unsigned one does not while it is below a value of its own type.
        return type.bits() >= Integer.SIZE
                && increment.value().equals(new Expr.Binary(Operator.ADD, counter, new Expr.Constant(type, 1)))
                && instruction(test) instanceof Branch branch
                && flow().predecessors(branch.ifTrue()).equals(List.of(test))
                && branch.ifFalse() != head
                && !flow().leads(branch.ifFalse(), head)
                && flow().writers(counter).stream()
                        .noneMatch(writer -> writer == head || hasInBody(new Point(context, writer)))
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
        return (Expr.Binary) branch().condition();
    }

    private Branch branch() {
        return (Branch) instruction(test);
    }

    private ControlFlow flow() {
        return context.flow();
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

    private static int magnitudeBits(ScalarType type) {
        return type.bits() - (type.isSigned() ? 1 : 0);
    }
}
