package dev.heddle.facts;

import dev.heddle.facts.locks.Locksets;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Call;
import dev.heddle.model.Instruction.Join;
import dev.heddle.model.Instruction.LockOperation;
import dev.heddle.model.Instruction.MemoryAccess;
import dev.heddle.model.Instruction.Start;
import dev.heddle.model.Instruction.Unsupported;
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

    private static Optional<String> at(PointsTo pointsTo, Point point) {
        Instruction instruction = point.instruction();
        if (instruction instanceof Unsupported unsupported) {
            boolean assumedAway = unsupported.cause().isUndefined() && isAvoidable(pointsTo, point);
            return assumedAway
                    ? Optional.empty()
                    : Optional.of(unsupported.cause().text());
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
        } else if (instruction instanceof Join join
                && !point.context().thread().isRepeated()
                && pointsTo.threadsOf(pointsTo.value(point, join.handle()))
                        .equals(List.of(point.context().thread()))) {
            return Optional.of(Undefined.OWN_JOIN.text());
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
