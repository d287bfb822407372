package dev.heddle.facts;

import dev.heddle.limits.Deadline;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Free;
import dev.heddle.model.Instruction.Load;
import dev.heddle.model.Instruction.MemoryAccess;
import dev.heddle.model.Instruction.Store;
import dev.heddle.model.Instruction.Update;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import dev.heddle.model.Storage;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The static facts of one program that most engines need. */
public record Facts(
        Program program,
        PointsTo pointsTo,
        Locksets locksets,
        Parallelism parallelism,
        List<SharedAccess> sharedAccesses) {
    public static Facts of(Program program, Deadline deadline) {
        PointsTo pointsTo = new PointsTo(program, deadline);
        Locksets locksets = new Locksets(pointsTo, deadline);
        Parallelism parallelism = new Parallelism(pointsTo, deadline);
        List<SharedAccess> accesses = pointsTo.points()
                .flatMap(point -> accessesAt(point, pointsTo, locksets, parallelism))
                .toList();
        return new Facts(program, pointsTo, locksets, parallelism, accesses);
    }

    /** Every race of a run that meets no {@link #obstacle} is one of a warning's pairs. */
    public List<RaceWarning> raceWarnings(Deadline deadline) {
        return RaceWarnings.find(this, deadline);
    }

    /** Whether two accesses of one object conflict, and two threads can stand before them at once. */
    public boolean mayMeet(SharedAccess.Manner left, SharedAccess.Manner right) {
        return left.conflictsWith(right)
                && !left.locks().excludes(right.locks())
                && parallelism.mayOverlap(left.phase(), right.phase());
    }

    /** The statements whose access, atomic or not, may meet a conflicting one of another thread. */
    public Set<Site> contestedSites(Deadline deadline) {
        return RaceWarnings.contestedSites(this, deadline);
    }

    /** Something that a run may reach and after which these facts say nothing; with none, they cover all runs. */
    public Optional<Obstacle> obstacle() {
        return Obstacles.first(pointsTo, locksets);
    }

    /** A statement whose effect may depend on where objects lie. */
    public static Optional<Obstacle> useOfLayout(Program program, Deadline deadline) {
        return Obstacles.firstUseOfLayout(program, new PointsTo(program, deadline));
    }

    /**
     * The objects whose contents one thread can change for another, once threads exist. Any other object is either
     * fixed by then or used by one thread alone.
     */
    public Set<AbstractObject> contendedObjects() {
        Map<AbstractObject, List<SharedAccess>> byObject =
                sharedAccesses.stream().collect(Collectors.groupingBy(SharedAccess::object));
        byObject.values().removeIf(accesses -> {
            AbstractThread first = accesses.get(0).point().context().thread();
            return accesses.stream().noneMatch(access -> access.manner().writes())
                    || (!first.isRepeated()
                            && accesses.stream()
                                    .allMatch(access ->
                                            access.point().context().thread().id() == first.id()));
        });
        return new HashSet<>(byObject.keySet());
    }

    /** Ending an object counts as a write: of all its bytes on the heap, and of none, so racing with none, on the stack. */
    private static Stream<SharedAccess> accessesAt(
            Point point, PointsTo pointsTo, Locksets locksets, Parallelism parallelism) {
        Instruction instruction = point.instruction();
        List<Target> targets;
        if (instruction instanceof MemoryAccess access) {
            targets = pointsTo.targets(point, access.address(), access.type().bytes());
        } else if (instruction instanceof Free free) {
            targets = pointsTo.targets(point, free.address(), 0);
        } else {
            return Stream.empty();
        }
        Phase phase = parallelism.before(point);
        Lockset locks = locksets.before(point);
        boolean atomic = locks.atomicDepth() > 0
                || instruction instanceof Update
                || (instruction instanceof Load load && load.atomic())
                || (instruction instanceof Store store && store.atomic());
        boolean racesNever = instruction instanceof Free free && free.storage() == Storage.STACK;
        long bytes = instruction instanceof MemoryAccess access ? access.type().bytes() : racesNever ? 0 : Offsets.FAR;
        return targets.stream()
                .filter(target -> !phase.isSequential() && pointsTo.escapes(target.object()))
                .map(target -> new SharedAccess(
                        point,
                        target.object(),
                        new SharedAccess.Manner(
                                target.offsets(), bytes, !(instruction instanceof Load), atomic, locks, phase)));
    }
}
