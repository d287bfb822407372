package dev.heddle.facts;

import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Call;
import dev.heddle.model.Instruction.Join;
import dev.heddle.model.Instruction.LockOperation;
import dev.heddle.model.Instruction.MemoryAccess;
import dev.heddle.model.Instruction.Start;
import dev.heddle.model.Instruction.Unsupported;
import dev.heddle.model.Program;
import dev.heddle.model.Undefined;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the statements beyond which the static facts say nothing. */
final class Obstacles {
    private Obstacles() {}

    /** An unsupported construct, or behaviour that is undefined whenever its statement runs. */
    static Optional<Obstacle> first(PointsTo pointsTo, Locksets locksets) {
        return Stream.concat(
                        pointsTo.points()
                                .flatMap(point ->
                                        at(pointsTo, point).stream().map(construct -> obstacle(construct, point))),
                        locksets.foreignReleases().stream()
                                .map(point -> obstacle(Undefined.UNHELD_RELEASE.text(), point)))
                .findFirst();
    }

    static Optional<Obstacle> firstUseOfLayout(Program program, PointsTo pointsTo) {
        return pointsTo.points()
                .filter(point -> joinsComputedHandle(pointsTo, point)
                        || point.instruction().operands().stream()
                                .anyMatch(operand -> dependsOnLayout(new Evaluator(program, point), operand)))
                .map(point -> obstacle("arithmetic on the numeric value of an address or a thread handle", point))
                .findFirst();
    }

    /** Adding to an address stays within its object, but adding to a handle can name any thread. */
    private static boolean joinsComputedHandle(PointsTo pointsTo, Point point) {
        return point.instruction() instanceof Join join
                && pointsTo.value(point, join.handle()).targets().entrySet().stream()
                        .anyMatch(target -> target.getKey().kind() == AbstractObject.Kind.THREAD
                                && !target.getValue().equals(Offsets.START));
    }

    private static boolean dependsOnLayout(Evaluator evaluator, Expr expr) {
        return evaluator.dependsOnLayout(expr)
                || expr.operands().stream().anyMatch(operand -> dependsOnLayout(evaluator, operand));
    }

    private static Optional<String> at(PointsTo pointsTo, Point point) {
        Instruction instruction = point.instruction();
        if (instruction instanceof Unsupported unsupported) {
            boolean assumedAway = unsupported.construct().startsWith(Undefined.PREFIX) && isAvoidable(pointsTo, point);
            return assumedAway ? Optional.empty() : Optional.of(unsupported.construct());
        } else if (instruction instanceof MemoryAccess access
                && pointsTo.targets(point, access.address(), access.type().bytes())
                        .isEmpty()) {
            return Optional.of(Undefined.INVALID_ACCESS.text());
        } else if (instruction instanceof LockOperation operation
                && pointsTo.targets(point, operation.lock(), 0).isEmpty()) {
            return Optional.of(Undefined.INVALID_LOCK.text());
        } else if ((instruction instanceof Call || instruction instanceof Start)
                && point.context().enteredAt(point.index()).isEmpty()) {
            return Optional.of(Undefined.INVALID_CALL.text());
        } else if (instruction instanceof Join join
                && pointsTo.threadsOf(pointsTo.value(point, join.handle())).isEmpty()) {
            return Optional.of(Undefined.INVALID_JOIN.text());
        }
        return Optional.empty();
    }

    /** Whether each statement that leads to this one can also go another way. */
    private static boolean isAvoidable(PointsTo pointsTo, Point point) {
        return point.index() > 0
                && point.context().flow().predecessors(point.index()).stream()
                        .filter(point.context().reached::get)
                        .noneMatch(index -> pointsTo.successors(new Point(point.context(), index))
                                .equals(List.of(point.index())));
    }

    private static Obstacle obstacle(String construct, Point point) {
        return new Obstacle(construct, point.statement().position());
    }
}
