package dev.heddle.engine.auto.search;

import dev.heddle.engine.Property;
import dev.heddle.graph.Graphs;
import dev.heddle.limits.Deadline;
import dev.heddle.model.ConditionStep;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Acquire;
import dev.heddle.model.Instruction.Branch;
import dev.heddle.model.Instruction.Fail;
import dev.heddle.model.Instruction.Free;
import dev.heddle.model.Instruction.Join;
import dev.heddle.model.Instruction.Release;
import dev.heddle.model.Instruction.Start;
import dev.heddle.model.Instruction.TryAcquire;
import dev.heddle.model.Instruction.Update;
import dev.heddle.model.LockMode;
import dev.heddle.model.Undefined;
import dev.heddle.model.UpdateRole;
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
 * fixed by the {@link ForcedOrder}. Then, by induction, each thread makes the same steps in every run, or the first of
 * them. So no run fails if this one does not, and none has a race if locks or atomicity cover all unordered conflicts.
 */
final class SingleRun {
    private static final int MAX_THREADS = 2_000;

    /** In instructions. Threads take turns, so that one that spins meets the write that it waits for. */
    private static final int TURN = 20_000;

    private final Outline outline;
    private final boolean forDeadlocks;
    private final Machine machine;
    private final Stepper stepper;
    private final ForcedOrder order = new ForcedOrder();
    private final AccessLog log = new AccessLog(order);
    private final Use[] @Nullable [] uses;
    private final Protection[] protections = new Protection[MAX_THREADS];
    private final Map<Long, Set<Long>> nestedLocks = new HashMap<>();
    private int nextThread;
    private int idleTurns;
    private @Nullable End end;

    /** How a run has ended: in a proof, or else perhaps with an outline whose run may get further. */
    record End(boolean proves, Optional<Outline> retry) {
        static final End FAILED = new End(false, Optional.empty());
    }

    SingleRun(Outline outline, Commutation commutation, Property property) {
        this.outline = outline;
        forDeadlocks = property == Property.DEADLOCK;
        // Nothing here depends on the property that a machine is made for, and this one costs least.
        machine = new Machine(
                new Routines(outline.program(), commutation), Property.ASSERTION, Machine.Purpose.ABSTRACT_STATES);
        stepper = new Stepper(machine);
        uses = new Use[outline.program().procedures().size()][];
        Arrays.fill(protections, Protection.NONE);
    }

    long instructions() {
        return machine.work;
    }

    /** Goes on until its end, or the deadline. */
    Optional<End> run(Deadline deadline) {
        while (end == null && !deadline.hasPassed()) {
            idleTurns = takeTurn(nextThread) ? 0 : idleTurns + 1;
            nextThread = (nextThread + 1) % machine.threadCount();
            machine.forgetHistory();
            if (end == null && (idleTurns >= machine.threadCount() || machine.fullness() > 1)) {
                boolean allStopped = IntStream.range(0, machine.threadCount())
                        .allMatch(thread -> machine.strand(thread).top == null);
                end = new End(allStopped && Graphs.leadingToCycles(nestedLocks).isEmpty(), Optional.empty());
            }
        }
        return Optional.ofNullable(end);
    }

    private boolean takeTurn(int thread) {
        if (!machine.canBeScheduled(thread)) {
            return false;
        }
        boolean moved = false;
        stepper.begin(thread);
        try {
            for (long last = machine.work + TURN; machine.work < last && stepper.isRunning() && step(thread); ) {
                moved = true;
            }
        } catch (Stuck stuck) {
            end = End.FAILED;
        }
        failIf(forDeadlocks && !stepper.isRunning() && !protections[thread].equals(Protection.NONE));
        stepper.end();
        return moved;
    }

    /** Says whether the thread could move, and the run goes on. */
    private boolean step(int thread) {
        Op op = stepper.next();
        Instruction instruction = op.instruction;
        long first = op.operands.length == 0 ? 0 : stepper.value(op.operands[0]);
        if (op.accessesMemory) {
            return access(thread, op, first);
        } else if (instruction instanceof Branch && machine.isOpaque(first) && !op.onlyCounts) {
            end = new End(false, outline.withBothArmsOf(op.site));
        } else if (instruction instanceof Free) {
            Allocation object = machine.allocations.find(first, 0);
            failIf(object != null && log.end(object, thread) != AccessLog.Consequence.NONE);
        }
        failIf(instruction instanceof Fail
                || instruction instanceof TryAcquire
                || (instruction instanceof Instruction.Condition condition && condition.step() == ConditionStep.ENLIST)
                || (instruction instanceof Instruction.NewThread && machine.threadCount() == MAX_THREADS));
        if (end != null || !stepper.step(Machine.OPAQUE)) {
            return false;
        }
        synchronize(thread, instruction, first);
        return end == null;
    }

    private void synchronize(int thread, Instruction instruction, long operand) {
        Protection before = protections[thread];
        if (instruction instanceof Start) {
            order.start(thread, (int) operand - 1);
        } else if (instruction instanceof Join) {
            order.join(thread, (int) operand - 1);
            waitsForOthers(thread);
        } else if (instruction instanceof Acquire acquire) {
            protections[thread] = before.acquiring(new Protection.Hold(operand, acquire.mode() == LockMode.SHARED));
            if (forDeadlocks) {
                failIf(before.inSection());
                before.holds().stream()
                        .filter(hold -> hold.lock() != operand)
                        .forEach(hold -> nestedLocks
                                .computeIfAbsent(hold.lock(), unused -> new HashSet<>())
                                .add(operand));
            }
        } else if (instruction instanceof Release) {
            protections[thread] = before.releasing(operand);
        } else if (instruction instanceof Instruction.AtomicBegin || instruction instanceof Instruction.AtomicEnd) {
            protections[thread] = new Protection(before.holds(), machine.atomicDepth > 0);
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
        if (end != null || !stepper.step(Machine.OPAQUE)) {
            return false;
        } else if (isOpen) {
            object.forget(address, bytes);
        }
        if (use == Use.BARRIER) {
            pass(thread, (Update) op.instruction, object, address);
        }
        return end == null;
    }

    private void pass(int thread, Update step, Allocation barrier, long address) {
        waitsForOthers(thread);
        if (step.role() == UpdateRole.DEPARTURE) {
            order.depart(thread, address);
        } else {
            boolean isLast = step.type().wrap(barrier.read(address, step.type().bytes(), 0)) <= 0;
            failIf(!order.arrive(thread, address, isLast));
        }
    }

    /** In another run, the thread that it waits for may need what it holds. */
    private void waitsForOthers(int thread) {
        failIf(forDeadlocks && !protections[thread].equals(Protection.NONE));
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
