package dev.heddle.engine.auto.singlerun;

import dev.heddle.engine.Property;
import dev.heddle.engine.auto.machine.Machine;
import dev.heddle.engine.auto.machine.MachineSpec;
import dev.heddle.engine.auto.machine.Op;
import dev.heddle.engine.auto.machine.RoundRobin;
import dev.heddle.engine.auto.machine.Stepper;
import dev.heddle.engine.auto.memory.Allocation;
import dev.heddle.engine.auto.memory.Memory;
import dev.heddle.graph.Graphs;
import dev.heddle.limits.Deadline;
import dev.heddle.model.ConditionStep;
import dev.heddle.model.Instruction.Acquire;
import dev.heddle.model.Instruction.Condition;
import dev.heddle.model.Instruction.Update;
import dev.heddle.model.LockMode;
import dev.heddle.model.Undefined;
import dev.heddle.model.UpdateRole;
import dev.heddle.trace.StuckException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One run of an {@link Outline} that stands for all. Suppose that it ends, and that each value that a thread needs is
 * fixed by the {@link HappensBefore}. Then, by induction, each thread makes the same steps in every run, or the first of
 * them. So no run fails if this one does not, and none has a race if locks or atomicity cover all unordered conflicts.
 */
final class SingleRun {
    private static final int MAX_THREADS = 2_000;

    /** In instructions. Threads take turns, so that one that spins meets the write that it waits for. */
    private static final int TURN = 20_000;

    private static final long INSTRUCTION_NANOS = 40;

    private final Outline outline;
    private final boolean forDeadlocks;
    private final Machine machine;
    private final Stepper stepper;
    private final HappensBefore order = new HappensBefore();
    private final AccessLog log;
    private final RoundRobin turns;
    private final Use[] @Nullable [] uses;
    private final Protection[] protections = new Protection[MAX_THREADS];
    private final Map<Long, Set<Long>> nestedLocks = new HashMap<>();

    private @Nullable End end;

    /** How a run has ended: in a proof, or else perhaps with an outline whose run may get further. */
    record End(boolean proves, Optional<Outline> retry) {
        static final End FAILED = new End(false, Optional.empty());
    }

    SingleRun(Outline outline, MachineSpec spec, Property property) {
        this.outline = outline;
        forDeadlocks = property == Property.DEADLOCK;
        // Nothing here depends on the property that a machine is made for, and this one costs least.
        machine = new Machine(spec.running(outline.program()), Property.ASSERTION, Machine.Purpose.ABSTRACT_STATES);
        stepper = new Stepper(machine);
        turns = new RoundRobin(machine, stepper);
        log = new AccessLog(order, spec.heapBytes());
        uses = new Use[outline.program().procedures().size()][];
        Arrays.fill(protections, Protection.NONE);
    }

    long instructions() {
        return machine.work;
    }

    /** Goes on until its end, or the deadline. */
    Optional<End> run(Deadline deadline) {
        while (!machine.charge(deadline, INSTRUCTION_NANOS) && end == null) {
            try {
                int thread = turns.takeTurn(TURN, this::step);
                failIf(machine.snapshot(thread).top == null && holdsUpOthers(thread));
            } catch (StuckException stuck) {
                end = End.FAILED;
            }
            machine.forgetHistory();
            if (end == null && (turns.isIdle() || machine.fullness() > 1)) {
                boolean allStopped = IntStream.range(0, machine.threadCount())
                        .allMatch(thread -> machine.snapshot(thread).top == null);
                end = new End(allStopped && Graphs.leadingToCycles(nestedLocks).isEmpty(), Optional.empty());
            }
        }
        return Optional.ofNullable(end);
    }

    /** Says whether the thread could move, and the run goes on. */
    private boolean step(int thread) {
        Op op = stepper.next();
        long first = op.operands.length == 0 ? 0 : stepper.value(op.operands[0]);
        boolean moved = switch (op.effect) {
            case NOTHING,
                    ASSIGN,
                    CHOOSE,
                    CALL,
                    RETURN,
                    SELF,
                    ASSUME,
                    ALLOCATE,
                    QUERY_LOCK,
                    AWAIT,
                    EXIT_THREAD,
                    EXIT,
                    DEAD_END -> move();
            case JUMP -> {
                if (machine.isOpaque(first) && !op.onlyCounts) {
                    end = new End(false, outline.withBothArmsOf(op.site));
                }
                yield move();
            }
            case LOAD, STORE, ATOMIC_LOAD, ATOMIC_STORE, UPDATE, BLOCKING_UPDATE -> access(thread, op, first);
            case FREE -> {
                Allocation object = machine.allocations.find(first, 0);
                yield moveUnless(object != null && log.end(object, thread) != AccessLog.Consequence.NONE);
            }
            case FAIL, TRY_ACQUIRE -> moveUnless(true);
            case NOTIFY_OR_ENLIST -> moveUnless(((Condition) op.instruction).step() == ConditionStep.ENLIST);
            case NEW_THREAD -> moveUnless(machine.threadCount() == MAX_THREADS);
            case START -> moveAnd(() -> order.start(thread, (int) first - 1));
            case JOIN ->
                moveAnd(() -> {
                    order.join(thread, (int) first - 1);
                    failIf(holdsUpOthers(thread));
                });
            case ACQUIRE -> moveAnd(() -> acquire(thread, first, ((Acquire) op.instruction).mode()));
            case RELEASE -> moveAnd(() -> protections[thread] = protections[thread].releasing(first));
            case ATOMIC_BEGIN, ATOMIC_END ->
                moveAnd(() ->
                        protections[thread] = new Protection(protections[thread].holds(), machine.atomicDepth > 0));
        };
        return moved && end == null;
    }

    private boolean move() {
        return end == null && stepper.step(Memory.OPAQUE);
    }

    private boolean moveUnless(boolean endsProof) {
        failIf(endsProof);
        return move();
    }

    private boolean moveAnd(Runnable note) {
        boolean moved = move();
        if (moved) {
            note.run();
        }
        return moved;
    }

    private void acquire(int thread, long lock, LockMode mode) {
        Protection before = protections[thread];
        protections[thread] = before.acquiring(new Protection.Hold(lock, mode == LockMode.SHARED));
        if (forDeadlocks) {
            failIf(before.inSection());
            before.holds().stream()
                    .filter(hold -> hold.lock() != lock)
                    .forEach(hold -> nestedLocks
                            .computeIfAbsent(hold.lock(), unused -> new HashSet<>())
                            .add(lock));
        }
    }

    private boolean access(int thread, Op op, long address) {
        int bytes = op.type.bytes();
        Allocation object = machine.allocations.live(address, bytes, Undefined.INVALID_ACCESS);
        boolean isOpen = !outline.open().isEmpty() && outline.open().contains(op.site);
        Use use = isOpen ? op.writes ? Use.WRITE : Use.GLANCE : useOf(op);
        if (!machine.isAlone(thread)) {
            switch (log.add(
                    object,
                    new AccessLog.Access(thread, order.epoch(thread), op, use, address, bytes, protections[thread]))) {
                case NONE -> {}
                case UNSETTLED -> isOpen = true;
                case REDO ->
                    end = new End(false, Optional.ofNullable(log.unsettledRead).map(outline::withOpen));
                case FAILURE -> end = End.FAILED;
            }
        }
        if (isOpen) {
            object.forget(address, bytes);
        }
        if (!move()) {
            return false;
        } else if (isOpen) {
            object.forget(address, bytes);
        }
        if (use == Use.BARRIER) {
            pass(thread, (Update) op.instruction, object, address);
        }
        return true;
    }

    private void pass(int thread, Update step, Allocation barrier, long address) {
        failIf(holdsUpOthers(thread));
        if (step.role() == UpdateRole.DEPARTURE) {
            order.depart(thread, address);
        } else {
            boolean isLast = step.type().wrap(barrier.read(address, step.type().bytes(), 0)) <= 0;
            failIf(!order.arrive(thread, address, isLast));
        }
    }

    /** In another run, a thread that this one waits for or outlasts may need what it holds. */
    private boolean holdsUpOthers(int thread) {
        return forDeadlocks && !protections[thread].equals(Protection.NONE);
    }

    private Use useOf(Op op) {
        Use[] known = uses[op.site.procedure()];
        if (known == null) {
            known = Uses.of(outline.program().procedure(op.site.procedure()));
            uses[op.site.procedure()] = known;
        }
        return known[op.site.index()];
    }

    private void failIf(boolean condition) {
        end = condition && end == null ? End.FAILED : end;
    }
}
