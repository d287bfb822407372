package dev.heddle.checks;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import dev.heddle.facts.Facts;
import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.AbstractObject.Kind;
import dev.heddle.facts.pointers.Offsets;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.facts.pointers.Value;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.limits.Deadline;
import dev.heddle.model.AddressCheck;
import dev.heddle.model.Assumption;
import dev.heddle.model.Checks;
import dev.heddle.model.ConditionStep;
import dev.heddle.model.DeadEnd;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Failure;
import dev.heddle.model.Global;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Fail;
import dev.heddle.model.Operator;
import dev.heddle.model.Procedure;
import dev.heddle.model.Program;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Site;
import dev.heddle.model.Statement;
import dev.heddle.model.Storage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Instruments a program for memory errors. A statement that could have one is shown safe by the static facts, or gets a branch to a
 * failure, or is left <em>uncovered</em>. If none is uncovered, the program is safe exactly if no failure is reached. Otherwise only a
 * method that runs each step, and so meets the error itself, can give a proof.
 */
final class MemoryChecks {
    private final Program program;
    private final Checks.Aim aim;
    private final PointsTo pointsTo;
    private final SetMultimap<Site, Point> points = LinkedHashMultimap.create();
    private final Lifetimes lifetimes;
    private final Ghosts ghosts;
    private final AccessChecks accesses;
    private final StrayPointers strays;

    /** Null if misuse is no violation. */
    private final @Nullable LibraryUse library;

    private final Map<Site, Function<Patch, Expr>> conditions = new HashMap<>();
    private final SortedSet<Site> uncovered = new TreeSet<>();
    private final boolean isWeak;
    private boolean watchesWaiters;

    /** If runs look for lost blocks, what a thread waits on for ever in place of ending the program. Its variables stay then. */
    private @Nullable Expr parking;

    MemoryChecks(Program program, boolean isSequential, Deadline deadline) {
        this.program = program;
        aim = program.checks().aim();
        pointsTo = PointsTo.of(program, deadline);
        pointsTo.points().forEach(point -> points.put(point.site(), point));
        lifetimes = new Lifetimes(pointsTo);
        ghosts = new Ghosts(program);
        isWeak = !isSequential
                && pointsTo.points()
                        .anyMatch(point ->
                                point.statement().assumptions().contains(Assumption.WEAK_ORDERS_ARE_SEQUENTIAL));
        accesses = new AccessChecks(program, pointsTo, lifetimes, points, isWeak ? null : ghosts);
        boolean hasHeaders = pointsTo.points()
                .anyMatch(point -> point.instruction() instanceof Instruction.Allocate made && made.header() > 0);
        strays = new StrayPointers(pointsTo, accesses, points, program.dataModel(), hasHeaders);
        library = aim.counts(Failure.MISUSE) ? new LibraryUse(Facts.of(program, deadline), deadline) : null;
        for (Site site : points.keySet()) {
            deadline.check();
            if (!isCovered(site)) {
                uncovered.add(site);
            }
        }
        if (aim.counts(Failure.LEAK)) {
            KeptBlocks.firstInDoubt(pointsTo, deadline).ifPresent(made -> {
                uncovered.add(made.site());
                parking = ghosts.add("the end of the program");
            });
        }
    }

    Program instrumented() {
        List<Procedure> procedures = Patch.apply(program, this::write);
        return program.with(
                ghosts.globals(),
                procedures,
                new Checks(
                        aim,
                        uncovered.isEmpty()
                                ? null
                                : program.statement(uncovered.first()).position(),
                        watchesWaiters,
                        parking == null ? null : KeptBlocks.roots(pointsTo)));
    }

    private boolean isCovered(Site site) {
        Instruction instruction = program.instruction(site);
        if (program.statement(site).isOutside()) {
            return false;
        }
        return switch (instruction.effect()) {
            case LOAD, STORE, ATOMIC_LOAD, ATOMIC_STORE, UPDATE, BLOCKING_UPDATE, ACQUIRE, TRY_ACQUIRE ->
                planAccess(site);
            case RELEASE -> planAccess(site) && isProperUse(site, LibraryUse::holdsWhatItReleases);
            case QUERY_LOCK ->
                planAccess(site)
                        && (!((Instruction.Owns) instruction).anyHold()
                                || isProperUse(site, LibraryUse::allLocksAreFree));
            // The library reads a condition variable before each step on it.
            case NOTIFY_OR_ENLIST, AWAIT -> {
                boolean isProper = ((Instruction.Condition) instruction).step() != ConditionStep.EXPECT_NO_WAITER
                        || isProperUse(site, LibraryUse::hasNoWaiter);
                watchesWaiters |= !isProper;
                yield isProper;
            }
            case JOIN -> isProperUse(site, (use, point) -> use.isOnlyJoin(point, (Instruction.Join) instruction));
            case FREE ->
                points.get(site).stream().allMatch(point -> isValidFree(point, (Instruction.Free) instruction));
            case CALL, START ->
                points.get(site).stream()
                        .allMatch(point -> isFunctionOrNull(pointsTo.value(point, calleeOf(instruction))));
            // Only the facts read a summary, and what they read there has no checks.
            case DEAD_END -> ((Instruction.Unsupported) instruction).cause().sequel() != DeadEnd.Sequel.SUMMARY;
            case NOTHING, ASSIGN, CHOOSE, JUMP, RETURN, SELF, FAIL, ASSUME, EXIT, ALLOCATE -> true;
            case NEW_THREAD, EXIT_THREAD, ATOMIC_BEGIN, ATOMIC_END -> true;
        };
    }

    private boolean isProperUse(Site site, BiPredicate<LibraryUse, Point> test) {
        LibraryUse use = library;
        return use == null || points.get(site).stream().allMatch(point -> test.test(use, point));
    }

    private boolean planAccess(Site site) {
        Fail.Use use = Objects.requireNonNull(useBy(program.instruction(site)));
        accesses.conditionFor(site, use.address(), use.bytes()).ifPresent(condition -> conditions.put(site, condition));
        return conditions.containsKey(site);
    }

    /** The front end frees a variable once. A block must be the only one of its kind, and this the only free of it. */
    private boolean isValidFree(Point point, Instruction.Free free) {
        Value address = pointsTo.value(point, free.address());
        return free.storage() == Storage.STACK
                || (isNullOrAddress(address)
                        && !point.context().repeats(point.index())
                        && address.targets().entrySet().stream()
                                .allMatch(target -> target.getKey().kind() == Kind.HEAP
                                        && target.getValue().equals(Offsets.START)
                                        && accesses.isTrusted(target.getKey())
                                        && lifetimes.freesOf(target.getKey()).size() == 1));
    }

    private boolean isFunctionOrNull(Value callee) {
        return isNullOrAddress(callee)
                && callee.targets().entrySet().stream()
                        .allMatch(target -> target.getKey().kind() == Kind.PROCEDURE
                                && target.getValue().equals(Offsets.START)
                                && accesses.isTrusted(target.getKey()));
    }

    private static boolean isNullOrAddress(Value value) {
        return !value.anyNumber() && !value.fragment() && (value.number() == null || value.number() == 0);
    }

    private void write(Site site, Patch patch) {
        Instruction instruction = patch.original().instruction();
        Set<Point> contexts = points.get(site);
        if (contexts.isEmpty()) {
            patch.keep(Set.of());
            return;
        }
        Fail.Use use = useBy(instruction);
        List<Expr> operands = instruction.operands();
        for (int index = 0; index < operands.size(); index++) {
            Subscripts.check(operands.get(index), index == 0 && use != null, patch);
        }
        if (use != null) {
            checkAccess(site, use, patch);
        }
        // The other operands of an update mention what it reads.
        Runnable checkKept = () -> operands.stream()
                .skip(use == null ? 0 : 1)
                .filter(operand -> !uncovered.isEmpty())
                .forEach(operand -> strays.checkKept(site, operand, patch));
        if (instruction instanceof Instruction.Update) {
            patch.keep(Set.of());
            checkKept.run();
        } else {
            checkKept.run();
            writeStep(contexts, instruction, patch);
        }
    }

    private void checkAccess(Site site, Fail.Use use, Patch patch) {
        Statement statement = patch.original();
        Function<Patch, Expr> condition = conditions.get(site);
        if (condition != null) {
            patch.failIf(condition.apply(patch), new Fail(Failure.DEREFERENCE, "an invalid access", use));
        } else {
            boolean isOfLibrary = !statement.instruction().effect().isPlain()
                    && statement.subject().isEmpty();
            strays.checkAccessed(site, use.address(), isOfLibrary, patch);
        }
        Set<Point> contexts = points.get(site);
        if (contexts.stream()
                .anyMatch(point -> !isOwn(point, use.address())
                        && pointsTo.value(point, use.address()).objects().stream()
                                .anyMatch(object -> lifetimes.mayEndUnseen(object, point)))) {
            patch.doubt(
                    "a use of a variable that may have ended with its thread, at a longjmp, or after an alloca in a loop");
        }
        if (!statement.assumptions().contains(Assumption.TEXT_HAS_MOST_ROOM)
                && contexts.stream().anyMatch(point -> mayPassEndOfText(point, use))) {
            patch.doubt("an access to a string from outside the program, whose length is not known");
        }
        if (statement.instruction() instanceof Instruction.LockOperation
                || statement.instruction().effect().writes()) {
            contexts.stream()
                    .flatMap(point -> pointsTo.value(point, use.address()).objects().stream())
                    .distinct()
                    .forEach(object -> checkWritable(object, use, patch));
        }
    }

    /** The model gives such a string the most room, and only its first byte is sure to be there. */
    private boolean mayPassEndOfText(Point point, Fail.Use use) {
        return pointsTo.value(point, use.address()).targets().entrySet().stream()
                .anyMatch(target -> isTextFromOutside(target.getKey())
                        && (use.bytes() > 1 || !target.getValue().equals(Offsets.START)));
    }

    private boolean isTextFromOutside(AbstractObject object) {
        return switch (object.kind()) {
            case GLOBAL ->
                program.globals().get(object.index()).type() == null
                        && !program.globals().get(object.index()).zeroed();
            case HEAP -> Lifetimes.makerOf(object).statement().assumptions().contains(Assumption.TEXT_HAS_MOST_ROOM);
            case MERGED -> true;
            case STACK, THREAD_LOCAL, PROCEDURE, THREAD, MERGED_PROCEDURES -> false;
        };
    }

    private boolean isOwn(Point point, Expr address) {
        return AddressCheck.originOf(address) instanceof Expr.GlobalAddress || accesses.isOwnVariable(point, address);
    }

    private void checkWritable(AbstractObject object, Fail.Use use, Patch patch) {
        if (object.kind() == Kind.MERGED) {
            patch.doubt("a write in a program whose objects are too many to tell apart");
        } else if (object.kind() == Kind.GLOBAL
                && program.globals().get(object.index()).isReadOnly()) {
            Global global = program.globals().get(object.index());
            Expr text = new Expr.GlobalAddress(object.index(), use.address().type());
            patch.failIf(
                    Exprs.less(Exprs.binary(Operator.SUBTRACT, use.address(), text), pointsTo.sizeOf(object)),
                    new Fail(
                            Failure.DEREFERENCE,
                            "a write to "
                                    + (global.isStringLiteral()
                                            ? "a string literal"
                                            : global.name() + ", which is const")));
        }
    }

    private void writeStep(Set<Point> contexts, Instruction instruction, Patch patch) {
        Point first = contexts.iterator().next();
        Expr ending = parking;
        if (patch.replaceDeadEnd(program.checks())) {
            return;
        }
        if (instruction instanceof Instruction.Owns owns
                && owns.anyHold()
                && library != null
                && !uncovered.contains(first.site())) {
            patch.emit(new Instruction.Assign(owns.target(), Constant.FALSE));
        } else if (instruction instanceof Instruction.Allocate allocate) {
            if (isWeak && ending != null && first.statement().makesOwnBlock()) {
                patch.doubt("a block that may be lost under a weak memory model");
            }
            patch.keep(
                    contexts.stream().anyMatch(lifetimes::makesOutlivingVariable)
                            ? Set.of(Assumption.ADDRESS_IS_NEW)
                            : Set.of());
            ghosts.made(pointsTo.objectMadeAt(first), allocate, patch);
        } else if (instruction instanceof Instruction.Free free) {
            patch.keep(Set.of());
            contexts.stream()
                    .flatMap(point -> pointsTo.value(point, free.address()).objects().stream())
                    .distinct()
                    .forEach(object -> ghosts.mayHaveEnded(object, free.address(), patch));
        } else if (instruction instanceof Instruction.Assume assume && ending != null) {
            patch.when(Exprs.not(assume.condition()), () -> park(ending, patch));
            patch.keep(Set.of());
        } else {
            if (instruction instanceof Instruction.Call || instruction instanceof Instruction.Start) {
                checkCallee(contexts, calleeOf(instruction), patch);
            } else if (instruction instanceof Instruction.ExitThread) {
                contexts.stream()
                        .flatMap(exit -> lifetimes.endedBy(exit).stream())
                        .distinct()
                        .forEach(variable -> patch.emit(new Instruction.Free(variable, Storage.STACK)));
            } else if (ending != null
                    && (instruction instanceof Instruction.Exit
                            || (instruction instanceof Instruction.Return
                                    && first.site().procedure() == program.entry()))) {
                park(ending, patch);
            }
            patch.keep(Set.of());
        }
    }

    private void checkCallee(Set<Point> contexts, Expr callee, Patch patch) {
        if (contexts.stream()
                .map(point -> pointsTo.value(point, callee))
                .anyMatch(value -> value.number() != null || value.anyNumber())) {
            patch.failIf(Exprs.equal(callee, 0), new Fail(Failure.DEREFERENCE, "a call through a null pointer"));
        }
    }

    private static void park(Expr address, Patch patch) {
        Expr.Register unused = patch.temporary(ScalarType.BOOL);
        patch.emit(new Instruction.Update(unused, address, Constant.FALSE, Constant.FALSE, Constant.FALSE));
    }

    private static Expr calleeOf(Instruction instruction) {
        return instruction instanceof Instruction.Start start
                ? start.routine()
                : ((Instruction.Call) instruction).callee();
    }

    private static Fail.@Nullable Use useBy(Instruction instruction) {
        if (instruction instanceof Instruction.MemoryAccess access) {
            return new Fail.Use(access.address(), access.type().bytes());
        }
        return instruction instanceof Instruction.LockOperation operation ? new Fail.Use(operation.lock(), 1) : null;
    }
}
