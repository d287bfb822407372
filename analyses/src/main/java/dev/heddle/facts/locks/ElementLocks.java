package dev.heddle.facts.locks;

import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.ForwardFlow;
import dev.heddle.facts.pointers.Local;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.facts.pointers.Target;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Effect;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Acquire;
import dev.heddle.model.Instruction.Assign;
import dev.heddle.model.Instruction.Branch;
import dev.heddle.model.Instruction.Call;
import dev.heddle.model.Instruction.MemoryAccess;
import dev.heddle.model.Instruction.Release;
import dev.heddle.model.Instruction.Return;
import dev.heddle.model.LockMode;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@linkplain AccessGuard guards} of each access, for locks that {@link Locksets} cannot name: one for each element
 * of an array, or for each object of a kind. It follows addresses as terms, on a few alternative paths.
 */
public final class ElementLocks implements ForwardFlow.Transfer<Set<LockedPath>> {
    private static final int MAX_POINTS = 30_000;
    private static final int MAX_PATHS = 8;
    private static final int MAX_TERM_NODES = 40;

    private final PointsTo pointsTo;
    private final Locksets locksets;
    private final AddressTerms terms;
    private final @Nullable ForwardFlow<Set<LockedPath>> flow;

    public ElementLocks(PointsTo pointsTo, Locksets locksets, Deadline deadline) {
        this.pointsTo = pointsTo;
        this.locksets = locksets;
        terms = new AddressTerms(pointsTo);
        flow = pointsTo.points().anyMatch(this::takesUnnamedLock)
                        && pointsTo.points().count() <= MAX_POINTS
                ? new ForwardFlow<>(pointsTo, thread -> Set.of(LockedPath.EMPTY), this, ElementLocks::union, deadline)
                : null;
    }

    /** The guards that an access has on every path, if it is of that object. */
    public Set<AccessGuard> guardsOf(Point point, MemoryAccess access, AbstractObject object) {
        Set<LockedPath> paths = flow == null ? null : flow.before(point);
        return Stream.ofNullable(paths)
                .flatMap(Set::stream)
                .map(path -> guardsOn(path, point, access, object))
                .reduce((left, right) -> left.stream().filter(right::contains).collect(Collectors.toSet()))
                .orElse(Set.of());
    }

    @Override
    public Set<LockedPath> after(Point point, int next, Set<LockedPath> before) {
        Point following = new Point(point.context(), next);
        return weakest(before.stream()
                .flatMap(path -> after(point, next, path))
                .map(path -> path.keeping(local -> local.isLiveAt(following))));
    }

    @Override
    public Set<LockedPath> entering(Point call, Context callee, Set<LockedPath> before) {
        List<Expr> arguments = ((Call) call.instruction()).arguments();
        Stream<LockedPath> paths = before.stream()
                .map(path -> callee.isShared() ? LockedPath.EMPTY : path)
                .map(path -> path.without(leaf -> terms.localOf(leaf).context().equals(callee)));
        for (Expr.Register parameter : callee.procedure().parameters()) {
            if (!callee.isShared() && parameter.index() < arguments.size()) {
                paths = paths.flatMap(path -> assign(path, call, arguments.get(parameter.index()), callee, parameter));
            }
        }
        return weakest(paths);
    }

    @Override
    public Set<LockedPath> leaving(Point exit, Point call, Set<LockedPath> before) {
        Expr.Register target = call.instruction().target();
        Expr result = ((Return) exit.instruction()).value();
        return weakest(before.stream()
                .flatMap(path -> target == null ? Stream.of(path) : assign(path, exit, result, call.context(), target))
                .map(path -> exit.context().isShared() ? LockedPath.EMPTY : path)
                .map(path -> path.keeping(local -> !local.context().equals(exit.context()))));
    }

    private Stream<LockedPath> after(Point point, int next, LockedPath path) {
        Instruction instruction = point.instruction();
        boolean keepsLocks = instruction.effect().shared() != Effect.Shared.LOCK
                || !instruction.effect().writes()
                || instruction instanceof Acquire
                || instruction instanceof Instruction.TryAcquire;
        if (instruction instanceof Acquire acquire && takesUnnamedLock(point)) {
            Expr lock = terms.of(point, acquire.lock(), path);
            List<Target> places = pointsTo.locks(point);
            return Stream.of(
                    lock == null || places.stream().anyMatch(locksets::isHandedOver)
                            ? path
                            : path.acquiring(new LockedPath.Hold(lock, places, acquire.mode() == LockMode.SHARED)));
        } else if (!keepsLocks) {
            return Stream.of(release(point, (Release) instruction, path));
        } else if (instruction instanceof Branch branch && branch.ifTrue() != branch.ifFalse()) {
            return path.deciding(terms.verbatim(point.context(), branch.condition()), next == branch.ifTrue());
        }
        Expr.Register target = instruction.target();
        Expr value = instruction instanceof Assign assign ? assign.value() : null;
        return target == null ? Stream.of(path) : assign(path, point, value, point.context(), target);
    }

    /** Holds under different terms were taken one by one, so one stays even if they are of the same recursive lock. */
    private LockedPath release(Point point, Release release, LockedPath path) {
        Expr lock = terms.of(point, release.lock(), path);
        if (path.holds().stream().anyMatch(hold -> hold.lock().equals(lock))) {
            return path.releasing(hold -> hold.lock().equals(lock));
        }
        List<Target> places = pointsTo.locks(point);
        return path.releasing(
                hold -> hold.places().stream().anyMatch(place -> places.stream().anyMatch(place::mayBe)));
    }

    /** The paths after a register gets the value that an expression has at the point, or else any. */
    private Stream<LockedPath> assign(
            LockedPath path, Point point, @Nullable Expr value, Context context, Expr.Register target) {
        if (value instanceof Expr.Select choice) {
            Expr condition = terms.verbatim(point.context(), choice.condition());
            return Stream.of(true, false)
                    .flatMap(truth -> path.deciding(condition, truth)
                            .flatMap(side ->
                                    assign(side, point, truth ? choice.ifTrue() : choice.ifFalse(), context, target)));
        }
        Local local = Local.of(context, target);
        Predicate<Expr.Register> isTarget = leaf -> terms.localOf(leaf).equals(local);
        LockedPath after = path.without(isTarget).keeping(other -> !other.equals(local));
        Expr term = value == null || !value.type().equals(target.type()) ? null : terms.of(point, value, path);
        // A constant would start a new path for each round of a counted loop.
        boolean isUseful = term != null
                && !(term instanceof Expr.Constant)
                && !term.mentions(isTarget)
                && nodes(term) <= MAX_TERM_NODES;
        return Stream.of(term != null && isUseful ? after.binding(local, term) : after);
    }

    private Set<AccessGuard> guardsOn(LockedPath path, Point point, MemoryAccess access, AbstractObject object) {
        Expr term = path.holds().isEmpty() ? null : terms.of(point, access.address(), path);
        if (term == null) {
            return Set.of();
        }
        Address address = Address.of(term);
        int bytes = access.type().bytes();
        Set<AccessGuard> guards = new HashSet<>();
        for (LockedPath.Hold hold : path.holds()) {
            Address lock = Address.of(hold.lock());
            hold.places().stream()
                    .filter(place ->
                            place.object().equals(object) && lock.base().equals(address.base()))
                    .forEach(place -> guards.add(
                            new AccessGuard.Beside(place.offsets(), address.seenFrom(lock, bytes), hold.shared())));
            if (address.base() instanceof Expr.GlobalAddress
                    && !address.subscripts().isEmpty()) {
                Address.Subscript first = address.subscripts().get(0);
                Expr.Register index = new Expr.Register(-1, "", first.index().type());
                Expr chosen = hold.lock().replace(first.index(), index);
                if (!chosen.mentions(leaf -> !leaf.equals(index))) {
                    AccessGuard.Span span = address.seenFrom(address.outermostElement(), bytes);
                    guards.add(new AccessGuard.ByIndex(chosen, first.stride(), span, hold.shared()));
                }
            }
        }
        return guards;
    }

    private boolean takesUnnamedLock(Point point) {
        return point.instruction() instanceof Acquire && locksets.surelyOneLock(point) == null;
    }

    private static Set<LockedPath> union(Set<LockedPath> left, Set<LockedPath> right) {
        return weakest(Stream.concat(left.stream(), right.stream()));
    }

    /** Paths that cover all of these, without one that another covers. */
    private static Set<LockedPath> weakest(Stream<LockedPath> paths) {
        Collection<LockedPath> all = paths.collect(
                        Collectors.toMap(LockedPath::undecided, path -> path, LockedPath::meet))
                .values();
        Set<LockedPath> weakest = all.stream()
                .filter(path -> all.stream().noneMatch(other -> !other.equals(path) && path.implies(other)))
                .collect(Collectors.toSet());
        return weakest.size() <= MAX_PATHS
                ? weakest
                : Set.of(weakest.stream().reduce(LockedPath::meet).orElseThrow());
    }

    private static int nodes(Expr term) {
        return 1 + term.operands().stream().mapToInt(ElementLocks::nodes).sum();
    }
}
