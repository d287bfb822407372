package dev.heddle.engine.auto.inputs;

import dev.heddle.engine.auto.machine.CallFrame;
import dev.heddle.engine.auto.machine.Formula;
import dev.heddle.engine.auto.machine.Machine;
import dev.heddle.engine.auto.machine.Op;
import dev.heddle.engine.auto.machine.Stepper;
import dev.heddle.engine.auto.machine.ThreadSnapshot;
import dev.heddle.engine.auto.reduction.Strides;
import dev.heddle.model.AddressSpace;
import dev.heddle.model.Effect;
import dev.heddle.model.Expr;
import dev.heddle.model.ScalarType;
import dev.heddle.trace.ThreadStatus;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * Watches one stride that begins with an input, and finds a range of inputs that all lead to the same state. It
 * follows the copies of the input; a comparison narrows the range, and any other use leaves only the input itself.
 */
final class InputRange {
    private final Machine machine;
    private final Stepper stepper;
    private final long input;
    /** The copies in registers, by the depth of their frame. */
    private final List<BitSet> inRegisters = new ArrayList<>();
    /** The copies in memory: the bytes at each address. */
    private final Map<Long, Integer> inMemory = new HashMap<>();

    private boolean begun;
    private long least;
    private long most;

    private InputRange(Strides strides, ScalarType type, long input) {
        this.input = input;
        machine = strides.machine;
        stepper = strides.stepper;
        least = least(type);
        most = most(type);
    }

    /** Tries a stride of a thread that stands before a {@link Choose}, and takes it back. */
    static InputRange of(Strides strides, int thread, long input) {
        Machine machine = strides.machine;
        InputRange range = new InputRange(strides, machine.snapshot(thread).frame().op.type, input);
        Machine.Mark mark = machine.mark();
        strides.stepper.watcher = range::before;
        strides.take(thread, input);
        strides.stepper.watcher = null;
        if (range.isStillInUse(thread)) {
            range.pin();
        }
        machine.undo(mark);
        return range;
    }

    static long least(ScalarType type) {
        return type.isSigned() ? -1L << (type.bits() - 1) : 0;
    }

    /** No more than a {@code long} can hold. */
    static long most(ScalarType type) {
        return type.isSigned() || type.bits() == Long.SIZE ? ~(-1L << (type.bits() - 1)) : ~(-1L << type.bits());
    }

    long least() {
        return least;
    }

    long most() {
        return most;
    }

    private void before(Op op) {
        CallFrame caller = stepper.caller();
        int depth = caller == null ? 1 : caller.depth + 1;
        if (!begun) {
            begun = true;
            define(depth, op.target, true);
            return;
        }
        switch (op.effect) {
            case ASSIGN -> define(depth, op.target, isCopiedTo(op.type, op.operands[0], depth));
            case CALL -> call(op, depth);
            case LOAD, STORE, ATOMIC_LOAD, ATOMIC_STORE -> access(op, depth);
            case RETURN -> {
                if (caller == null) {
                    useAll(op, depth);
                } else {
                    boolean copied = op.operands.length > 0 && isCopiedTo(caller.op.type, op.operands[0], depth);
                    copies(depth).clear();
                    define(depth - 1, caller.op.target, copied);
                }
            }
            default -> useAll(op, depth);
        }
    }

    /** Follows no copy through a statement: any that it can see leaves only the input itself. */
    private void useAll(Op op, int depth) {
        for (Formula operand : op.operands) {
            use(operand, depth);
        }
        boolean readsCopy = op.effect.shared() == Effect.Shared.MEMORY
                && op.effect.reads()
                && (op.accessesMemory
                        ? overlapsCopy(stepper.value(op.operands[0]), op.type.bytes())
                        : !inMemory.isEmpty());
        // If the step has to wait, its target stays a copy.
        if (readsCopy || (op.target >= 0 && copies(depth).get(op.target))) {
            pin();
        }
    }

    private void call(Op op, int depth) {
        use(op.operands[0], depth);
        OptionalInt callee = AddressSpace.procedureAt(stepper.value(op.operands[0]), machine.routines.program);
        List<Expr.Register> parameters = callee.isEmpty()
                ? List.of()
                : machine.routines.program.procedure(callee.getAsInt()).parameters();
        for (int index = 0; index < Math.min(parameters.size(), op.operands.length - 1); index++) {
            define(depth + 1, index, isCopiedTo(parameters.get(index).type(), op.operands[index + 1], depth));
        }
    }

    private void access(Op op, int depth) {
        use(op.operands[0], depth);
        long address = stepper.value(op.operands[0]);
        int bytes = op.type.bytes();
        boolean exact = inMemory.getOrDefault(address, 0) == bytes;
        if (!exact && overlapsCopy(address, bytes)) {
            pin();
        }
        if (!op.writes) {
            define(depth, op.target, exact && fits(op.type));
        } else if (isCopiedTo(op.type, op.operands[1], depth)) {
            inMemory.put(address, bytes);
        } else {
            inMemory.remove(address);
        }
    }

    private boolean overlapsCopy(long address, int bytes) {
        return !inMemory.isEmpty()
                && inMemory.entrySet().stream()
                        .anyMatch(copy -> address < copy.getKey() + copy.getValue() && copy.getKey() < address + bytes);
    }

    private boolean isCopiedTo(ScalarType type, Formula value, int depth) {
        if (isCopy(value, depth)) {
            return fits(type);
        }
        use(value, depth);
        return false;
    }

    private boolean isCopy(Formula formula, int depth) {
        return formula.kind == Formula.Kind.CONVERT
                ? isCopy(formula.operands[0], depth) && fits(formula.type)
                : formula.kind == Formula.Kind.REGISTER && copies(depth).get((int) formula.number);
    }

    /** Narrows the range to the inputs that a type holds unchanged. */
    private boolean fits(ScalarType type) {
        boolean fits = least(type) <= input && input <= most(type);
        narrow(fits ? least(type) : input, fits ? most(type) : input);
        return fits;
    }

    private void use(Formula formula, int depth) {
        if (isCopy(formula, depth)) {
            pin();
            return;
        }
        int compared = !formula.operator.isComparison()
                ? -1
                : isCopy(formula.operands[0], depth) ? 0 : isCopy(formula.operands[1], depth) ? 1 : -1;
        if (compared >= 0) {
            long other = stepper.value(formula.operands[1 - compared]);
            narrow(other < input ? other + 1 : least, other > input ? other - 1 : most);
            if (other == input) {
                pin();
            }
        }
        for (int index = 0; index < formula.operands.length; index++) {
            if (index != compared) {
                use(formula.operands[index], depth);
            }
        }
    }

    private boolean isStillInUse(int thread) {
        ThreadSnapshot snapshot = machine.snapshot(thread);
        if (snapshot.status == ThreadStatus.HALTED && (machine.isDead() || machine.isAlone(thread))) {
            return false;
        }
        for (CallFrame frame = snapshot.top; frame != null; frame = frame.caller) {
            for (int register : frame.op.liveRegisters()) {
                if (copies(frame.depth).get(register)) {
                    return true;
                }
            }
        }
        return !inMemory.isEmpty();
    }

    private void define(int depth, int register, boolean isCopy) {
        if (register >= 0) {
            copies(depth).set(register, isCopy);
        }
    }

    private BitSet copies(int depth) {
        while (inRegisters.size() <= depth) {
            inRegisters.add(new BitSet());
        }
        return inRegisters.get(depth);
    }

    private void pin() {
        narrow(input, input);
    }

    private void narrow(long from, long to) {
        least = Math.max(least, from);
        most = Math.min(most, to);
    }
}
