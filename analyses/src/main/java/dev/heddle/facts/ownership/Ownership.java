package dev.heddle.facts.ownership;

import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.facts.pointers.Context;
import dev.heddle.facts.pointers.ForwardFlow;
import dev.heddle.facts.pointers.GrowingValue;
import dev.heddle.facts.pointers.Local;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.facts.pointers.Value;
import dev.heddle.limits.Deadline;
import dev.heddle.model.ControlFlow;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Allocate;
import dev.heddle.model.Instruction.Assign;
import dev.heddle.model.Instruction.Branch;
import dev.heddle.model.Instruction.Call;
import dev.heddle.model.Instruction.Free;
import dev.heddle.model.Instruction.Join;
import dev.heddle.model.Instruction.MemoryAccess;
import dev.heddle.model.Instruction.Return;
import dev.heddle.model.Instruction.Start;
import dev.heddle.model.Instruction.Store;
import dev.heddle.model.Instruction.Update;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Finds the accesses to objects that no other thread can reach at the time. A thread owns what it has allocated, until
 * it stores the address outside what it owns. A start and a join can pass ownership on.
 *
 * <p>It first assumes that every start and join does, and that every stored address stays in one region, and then
 * withdraws each assumption that the result does not bear out. What is left holds by induction on the length of a run.
 */
public final class Ownership implements ForwardFlow.Transfer<OwnedRegions> {
    private final PointsTo pointsTo;
    private final Set<AbstractThread> sharedArguments = new HashSet<>();
    private final Set<AbstractThread> sharedResults = new HashSet<>();

    /** The objects whose address can be stored in an object of another region, or of none. */
    private final Set<AbstractObject> strays = new HashSet<>();

    private Ownership(PointsTo pointsTo) {
        this.pointsTo = pointsTo;
    }

    /** The accesses and frees that are of an object that their thread owns. */
    public static Set<Point> exclusiveAccesses(PointsTo pointsTo, Deadline deadline) {
        Ownership ownership = new Ownership(pointsTo);
        if (pointsTo.points().noneMatch(ownership::allocatesForOthers)) {
            return Set.of();
        }
        while (true) {
            int withdrawn = ownership.withdrawn();
            ForwardFlow<OwnedRegions> flow =
                    new ForwardFlow<>(pointsTo, ownership::atEntry, ownership, OwnedRegions::meet, deadline);
            Function<Point, OwnedRegions> before =
                    point -> Objects.requireNonNullElse(flow.before(point), OwnedRegions.NONE);
            pointsTo.points().forEach(point -> ownership.audit(point, before.apply(point)));
            if (ownership.withdrawn() == withdrawn) {
                return pointsTo.points()
                        .filter(point -> isExclusive(point, before.apply(point)))
                        .collect(Collectors.toSet());
            }
        }
    }

    @Override
    public OwnedRegions after(Point point, int next, OwnedRegions before) {
        Context context = point.context();
        Instruction instruction = point.instruction();
        OwnedRegions after = switch (instruction.effect()) {
            case STORE, ATOMIC_STORE ->
                instruction instanceof Store store && carriesAddress(point, store.value())
                        ? before.storing(context, store.value(), before.regionOf(context, store.address()))
                        : before;
            case UPDATE, BLOCKING_UPDATE ->
                instruction instanceof Update update && carriesAddress(point, update.value())
                        ? before.storing(context, update.value(), null)
                        : before;
            case START ->
                instruction instanceof Start start && carriesAddress(point, start.argument())
                        ? before.giving(point, start.argument())
                        : before;
            // None of these hands an address to a thread that runs beside this one.
            case NOTHING, ASSIGN, CHOOSE, JUMP, CALL, RETURN, SELF, FAIL, ASSUME, EXIT, DEAD_END -> before;
            case LOAD, ATOMIC_LOAD, ALLOCATE, FREE, ACQUIRE, TRY_ACQUIRE, RELEASE, QUERY_LOCK -> before;
            case NOTIFY_OR_ENLIST, AWAIT, NEW_THREAD, JOIN, EXIT_THREAD, ATOMIC_BEGIN, ATOMIC_END -> before;
        };
        Expr.Register target = instruction.target();
        return live(target == null ? after : define(point, target, after), new Point(context, next));
    }

    @Override
    public OwnedRegions entering(Point call, Context callee, OwnedRegions before) {
        if (callee.isShared()) {
            return forget(before);
        }
        List<Expr> arguments = ((Call) call.instruction()).arguments();
        OwnedRegions after = before;
        for (Expr.Register parameter : callee.procedure().parameters()) {
            if (parameter.index() < arguments.size()) {
                after = copy(after, call, arguments.get(parameter.index()), Local.of(callee, parameter));
            }
        }
        return live(live(after, new Point(call.context(), call.index() + 1)), new Point(callee, 0));
    }

    @Override
    public OwnedRegions leaving(Point exit, Point call, OwnedRegions before) {
        if (exit.context().isShared()) {
            return forget(before);
        }
        Expr.Register target = call.instruction().target();
        Expr result = Objects.requireNonNullElse(((Return) exit.instruction()).value(), Expr.Constant.FALSE);
        OwnedRegions after = target == null ? before : copy(before, exit, result, Local.of(call.context(), target));
        return after.map(region -> region.keeping(local -> !local.context().equals(exit.context())));
    }

    private OwnedRegions atEntry(AbstractThread thread) {
        Context entry = thread.entry();
        GrowingValue argument = entry.parameters.get(0);
        boolean owns = argument != null && !objectsIn(argument.value()).isEmpty() && !sharedArguments.contains(thread);
        // No statement has this index.
        return owns
                ? OwnedRegions.NONE.gaining(new Point(entry, ControlFlow.ENTRY), new Local(entry, 0))
                : OwnedRegions.NONE;
    }

    private OwnedRegions define(Point point, Expr.Register target, OwnedRegions before) {
        Context context = point.context();
        Instruction instruction = point.instruction();
        Local local = Local.of(context, target);
        if (instruction instanceof Assign assign) {
            return copy(before, point, assign.value(), local);
        }
        GrowingValue result = context.results.get(point.index());
        List<AbstractObject> named = result == null ? List.of() : objectsIn(result.value());
        if (instruction instanceof MemoryAccess read && !named.isEmpty()) {
            boolean staysInside = named.stream().allMatch(object -> isAllocated(object) && !strays.contains(object));
            return before.map(region -> region.with(
                    local,
                    staysInside && region.surelyReach(context, read.address()),
                    region.mayReach(context, read.address())));
        }
        OwnedRegions after = before.map(region -> region.with(local, false, false));
        boolean gains = instruction instanceof Join join
                ? !named.isEmpty()
                        && Collections.disjoint(pointsTo.threadsOf(pointsTo.value(point, join.handle())), sharedResults)
                : allocatesForOthers(point);
        return gains ? after.gaining(point, local) : after;
    }

    private OwnedRegions copy(OwnedRegions before, Point point, Expr value, Local target) {
        boolean isAddress = !before.equals(OwnedRegions.NONE) && carriesAddress(point, value);
        return before.map(region -> region.with(
                target,
                isAddress && region.surelyReach(point.context(), value),
                isAddress && region.mayReach(point.context(), value)));
    }

    /** Withdraws the assumptions that a statement breaks. */
    private void audit(Point point, OwnedRegions before) {
        Context context = point.context();
        Instruction instruction = point.instruction();
        boolean endsThread = point.endsThread();
        if (instruction instanceof Store store
                && (before.regionOf(context, store.address()) == null || !isOwned(point, store.value(), before))) {
            strays.addAll(objectsIn(pointsTo.value(point, store.value())));
        } else if (instruction instanceof Update update) {
            strays.addAll(objectsIn(pointsTo.value(point, update.value())));
        } else if (instruction instanceof Start start && !isOwned(point, start.argument(), before)) {
            shareArguments(point);
        } else if (endsThread && !instruction.operands().stream().allMatch(value -> isOwned(point, value, before))) {
            sharedResults.add(context.thread());
        }
        boolean onlyCopies = instruction instanceof Assign
                || instruction instanceof Branch
                || instruction instanceof Call
                || (instruction instanceof Return && !endsThread);
        before.given().forEach((start, kept) -> {
            if (!onlyCopies && instruction.operands().stream().anyMatch(operand -> kept.mayReach(context, operand))) {
                shareArguments(start);
            }
        });
    }

    /** Registers of a shared context stand for those of several calls, so nothing is followed into or out of it. */
    private OwnedRegions forget(OwnedRegions before) {
        before.given().keySet().forEach(this::shareArguments);
        return OwnedRegions.NONE;
    }

    private void shareArguments(Point start) {
        start.entered().forEach(entry -> sharedArguments.add(entry.thread()));
    }

    private boolean isOwned(Point point, Expr value, OwnedRegions before) {
        return !carriesAddress(point, value) || before.regionOf(point.context(), value) != null;
    }

    private boolean carriesAddress(Point point, Expr value) {
        return !objectsIn(pointsTo.value(point, value)).isEmpty();
    }

    private boolean allocatesForOthers(Point point) {
        return point.instruction() instanceof Allocate && pointsTo.escapes(pointsTo.objectMadeAt(point));
    }

    private int withdrawn() {
        return sharedArguments.size() + sharedResults.size() + strays.size();
    }

    private static boolean isExclusive(Point point, OwnedRegions before) {
        Instruction instruction = point.instruction();
        return (instruction instanceof MemoryAccess || instruction instanceof Free)
                && before.regionOf(point.context(), instruction.operands().get(0)) != null;
    }

    private static OwnedRegions live(OwnedRegions owned, Point point) {
        return owned.map(region -> region.keeping(local -> local.isLiveAt(point)));
    }

    private static boolean isAllocated(AbstractObject object) {
        return object.kind() == AbstractObject.Kind.HEAP || object.kind() == AbstractObject.Kind.STACK;
    }

    private static List<AbstractObject> objectsIn(Value value) {
        return value.objects().stream().filter(AbstractObject::isMemory).toList();
    }
}
