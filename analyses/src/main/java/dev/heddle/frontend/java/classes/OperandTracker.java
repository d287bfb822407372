package dev.heddle.frontend.java.classes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Interpreter;

/** Follows values through locals and the stack, and notes the operands of each instruction. */
final class OperandTracker extends Interpreter<Operand> {
    private final BasicInterpreter sizes = new BasicInterpreter();
    private final InsnList instructions;
    private final List<Integer> parameterSlots;
    private final Map<Integer, List<Operand>> operands = new HashMap<>();

    OperandTracker(InsnList instructions, List<Integer> parameterSlots) {
        super(Opcodes.ASM9);
        this.instructions = instructions;
        this.parameterSlots = parameterSlots;
    }

    /** By instruction. The last visit of each has seen all values. */
    Map<Integer, List<Operand>> operands() {
        return operands;
    }

    @Override
    public @Nullable Operand newValue(@Nullable Type type) {
        return Type.VOID_TYPE.equals(type) ? null : value(type == null ? 1 : type.getSize(), Operand.NONE);
    }

    @Override
    public Operand newParameterValue(boolean isInstanceMethod, int local, Type type) {
        return value(type.getSize(), parameterSlots.indexOf(local));
    }

    @Override
    public Operand newExceptionValue(
            TryCatchBlockNode block, org.objectweb.asm.tree.analysis.Frame<Operand> frame, Type type) {
        return value(1, parameterSlots.size() + instructions.indexOf(block.handler));
    }

    @Override
    public @Nullable Operand newOperation(AbstractInsnNode instruction) throws AnalyzerException {
        return result(instruction, sizes.newOperation(instruction), List.of());
    }

    @Override
    public Operand copyOperation(AbstractInsnNode instruction, Operand operand) {
        if (!(instruction instanceof VarInsnNode)) {
            return operand;
        }
        return new Operand(
                operand.size(),
                operand.values(),
                instruction.getOpcode() < Opcodes.ISTORE ? instructions.indexOf(instruction) : Operand.NONE);
    }

    @Override
    public @Nullable Operand unaryOperation(AbstractInsnNode instruction, Operand operand) throws AnalyzerException {
        return result(instruction, sizes.unaryOperation(instruction, BasicValue.INT_VALUE), List.of(operand));
    }

    @Override
    public @Nullable Operand binaryOperation(AbstractInsnNode instruction, Operand left, Operand right)
            throws AnalyzerException {
        return result(
                instruction,
                sizes.binaryOperation(instruction, BasicValue.INT_VALUE, BasicValue.INT_VALUE),
                List.of(left, right));
    }

    @Override
    public @Nullable Operand ternaryOperation(
            AbstractInsnNode instruction, Operand array, Operand index, Operand stored) {
        return result(instruction, null, List.of(array, index, stored));
    }

    @Override
    public @Nullable Operand naryOperation(AbstractInsnNode instruction, List<? extends Operand> arguments)
            throws AnalyzerException {
        return result(instruction, sizes.naryOperation(instruction, List.of()), List.copyOf(arguments));
    }

    @Override
    public void returnOperation(AbstractInsnNode instruction, Operand returned, Operand expected) {
        operands.put(instructions.indexOf(instruction), List.of(returned));
    }

    @Override
    public Operand merge(Operand left, Operand right) {
        if (left.equals(right)) {
            return left;
        }
        Set<Integer> values = new TreeSet<>(left.values());
        values.addAll(right.values());
        return new Operand(
                Math.min(left.size(), right.size()), values, left.load() == right.load() ? left.load() : Operand.NONE);
    }

    private @Nullable Operand result(AbstractInsnNode instruction, @Nullable BasicValue shape, List<Operand> inputs) {
        int index = instructions.indexOf(instruction);
        operands.put(index, inputs);
        return shape == null ? null : value(shape.getSize(), parameterSlots.size() + index);
    }

    private static Operand value(int size, int number) {
        return new Operand(size, Set.of(number), Operand.NONE);
    }
}
