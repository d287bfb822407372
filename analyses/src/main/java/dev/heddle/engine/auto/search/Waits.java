package dev.heddle.engine.auto.search;

import dev.heddle.model.ConditionStep;
import dev.heddle.model.Instruction;
import dev.heddle.model.Undefined;
import dev.heddle.trace.Deadlocks;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Recognizes on a machine what {@link Deadlocks} recognizes in a state of the interpreter. */
final class Waits {
    private Waits() {}

    static boolean isDeadlock(Machine machine, Stepper stepper) {
        if (machine.atomicThread != Machine.NOBODY) {
            return false;
        }
        machine.work += machine.threadCount();
        Map<Integer, List<Integer>> waitsFor = new HashMap<>();
        boolean progress = false;
        for (int thread = 0; thread < machine.threadCount(); thread++) {
            ThreadSnapshot strand = machine.strand(thread);
            if (strand.top != null && waits(machine, stepper, thread)) {
                waitsFor.put(thread, blockers(machine, thread));
            } else {
                progress |= strand.top != null || strand.status == ThreadSnapshot.Status.HALTED;
            }
        }
        return !Deadlocks.among(waitsFor, progress).isEmpty();
    }

    private static boolean waits(Machine machine, Stepper stepper, int thread) {
        Instruction next = machine.strand(thread).frame().op.instruction;
        if (next instanceof Instruction.Condition condition && condition.step() == ConditionStep.AWAIT) {
            return machine.strand(thread).awaited != 0;
        } else if (!(next instanceof Instruction.Acquire
                || next instanceof Instruction.Join
                || next instanceof Instruction.Update)) {
            return false;
        }
        Machine.Mark mark = machine.mark();
        try {
            stepper.begin(thread);
            return !stepper.step(0);
        } catch (Stuck noWait) {
            return false;
        } finally {
            machine.undo(mark);
        }
    }

    private static List<Integer> blockers(Machine machine, int thread) {
        CallFrame frame = machine.strand(thread).frame();
        long operand = frame.op.operands[0].value(frame.registers, machine, thread);
        if (frame.op.instruction instanceof Instruction.Acquire) {
            return machine.allocations
                    .live(operand, 0, Undefined.INVALID_LOCK)
                    .lock(operand)
                    .holders();
        }
        return frame.op.instruction instanceof Instruction.Join ? List.of((int) operand - 1) : List.of();
    }
}
