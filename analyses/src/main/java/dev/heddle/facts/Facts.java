package dev.heddle.facts;

import com.google.common.collect.ImmutableSet;
import dev.heddle.facts.locks.AccessGuard;
import dev.heddle.facts.locks.ElementLocks;
import dev.heddle.facts.locks.Locksets;
import dev.heddle.facts.ownership.Ownership;
import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.facts.threads.Parallelism;
import dev.heddle.facts.threads.ThreadPool;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.TooLargeException;
import dev.heddle.model.DeadEnd;
import dev.heddle.model.Derived;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.MemoryAccess;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The static facts of one program that most engines need. Each is computed once, when it is first asked for. */
public record Facts(
        Program program,
        PointsTo pointsTo,
        Locksets locksets,
        Parallelism parallelism,
        List<SharedAccess> sharedAccesses,
        Derived derived) {
    private record FirstObstacle(Optional<Obstacle> found) {}

    public static Facts of(Program program, Deadline deadline) {
        return program.derived().get(Facts.class, () -> {
            PointsTo pointsTo = PointsTo.of(program, deadline);
            Locksets locksets = new Locksets(pointsTo, deadline);
            Parallelism parallelism = new Parallelism(pointsTo, List.of(), deadline);
            return new Facts(
                    program,
                    pointsTo,
                    locksets,
                    parallelism,
                    new SharedAccesses(pointsTo, locksets, parallelism, Set.of(), (point, object) -> Set.of()).all(),
                    new Derived());
        });
    }

    /**
     * These facts with ownership, element locks and pools. Warnings are numbered without those, because users name a
     * warning by its number, and the papers' engines start from locksets.
     */
    public Facts sharpened(Deadline deadline) {
        return pointsTo.isCoarse() ? this : derived.get(Facts.class, () -> sharpen(deadline));
    }

    private Facts sharpen(Deadline deadline) {
        List<ThreadPool> pools = ThreadPool.findAll(pointsTo);
        Parallelism withPools = pools.isEmpty() ? parallelism : new Parallelism(pointsTo, pools, deadline);
        ElementLocks elementLocks = new ElementLocks(pointsTo, locksets, deadline);
        BiFunction<Point, AbstractObject, Set<AccessGuard>> guards =
                (point, object) -> point.instruction() instanceof MemoryAccess access
                        ? Stream.concat(
                                        elementLocks.guardsOf(point, access, object).stream(),
                                        pools.stream().flatMap(pool -> pool.guardOf(point, access, pointsTo).stream()))
                                .collect(ImmutableSet.toImmutableSet())
                        : Set.of();
        Set<Point> exclusive = Ownership.exclusiveAccesses(pointsTo, deadline);
        return new Facts(
                program,
                pointsTo,
                locksets,
                withPools,
                new SharedAccesses(pointsTo, locksets, withPools, exclusive, guards).all(),
                new Derived());
    }

    /** Every race of a run that meets no {@link #obstacle} is one of a warning's pairs. */
    public List<RaceWarning> raceWarnings(Deadline deadline) {
        return conflicts(deadline).warnings(deadline.inRealTime());
    }

    /** For an analysis that needs each object by itself. Throws {@link TooLargeException} if some are merged. */
    public void expectPrecise() {
        if (pointsTo.isCoarse()) {
            throw new TooLargeException("its pointers have too many targets to tell them apart");
        }
    }

    /** Whether two accesses of one object conflict, and two threads can stand before them at once. */
    public boolean mayMeet(SharedAccess.Manner left, SharedAccess.Manner right) {
        return left.conflictsWith(right)
                && !left.isKeptFrom(right)
                && parallelism.mayOverlap(left.phase(), right.phase());
    }

    /** The statements whose access, atomic or not, may meet a conflicting one of another thread. */
    public Set<Site> contestedSites(Deadline deadline) {
        return conflicts(deadline).contestedSites();
    }

    private RaceWarnings conflicts(Deadline deadline) {
        return derived.get(RaceWarnings.class, () -> new RaceWarnings(this, deadline.inRealTime()));
    }

    /** Something that a run may reach and after which these facts say nothing; with none, they cover all runs. */
    public Optional<Obstacle> obstacle() {
        return program.derived()
                .get(FirstObstacle.class, () -> new FirstObstacle(Obstacles.first(pointsTo, locksets)))
                .found();
    }

    /** Whether a run may reach code that only a {@linkplain DeadEnd.Sequel#SUMMARY summary} stands for. */
    public boolean readsSummaries() {
        return pointsTo.points()
                .anyMatch(point -> point.instruction() instanceof Instruction.Unsupported stop
                        && stop.cause().sequel() == DeadEnd.Sequel.SUMMARY);
    }

    /**
     * The objects whose contents one thread can change for another, once threads exist. Any other object is either
     * fixed by then or used by one thread alone.
     */
    public Set<AbstractObject> contendedObjects() {
        Map<AbstractObject, List<SharedAccess>> byObject =
                sharedAccesses.stream().collect(Collectors.groupingBy(SharedAccess::object));
        byObject.values().removeIf(accesses -> {
            AbstractThread first = accesses.get(0).point().thread();
            return accesses.stream().noneMatch(access -> access.manner().writes())
                    || (!first.isRepeated()
                            && accesses.stream()
                                    .allMatch(access -> access.point().thread().id() == first.id()));
        });
        return new HashSet<>(byObject.keySet());
    }
}
