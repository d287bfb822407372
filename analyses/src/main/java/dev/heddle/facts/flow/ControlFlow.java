package dev.heddle.facts.flow;

import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.Procedure;
import dev.heddle.model.Program;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** Facts about one procedure alone: predecessors, loops, live registers and reaching definitions. */
public final class ControlFlow {
    /** Stands for the value that a register has when the procedure starts. */
    public static final int ENTRY = -1;

    private final Procedure procedure;
    private final List<List<Integer>> predecessors = new ArrayList<>();
    private final BitSet inLoop = new BitSet();
    private final BitSet[] liveBefore;
    private final Map<Use, List<Integer>> definitions = new HashMap<>();

    private record Use(int index, int register) {}

    public ControlFlow(Procedure procedure) {
        this.procedure = procedure;
        int size = procedure.statements().size();
        liveBefore = new BitSet[size];
        for (int index = 0; index < size; index++) {
            predecessors.add(new ArrayList<>());
            liveBefore[index] = new BitSet();
        }
        for (int index = 0; index < size; index++) {
            for (int successor : successors(index)) {
                predecessors.get(successor).add(index);
                if (successor <= index) {
                    inLoop.set(successor, index + 1);
                }
            }
        }
        findLiveRegisters();
    }

    /** Computes each procedure's facts when they are first asked for. */
    public static IntFunction<ControlFlow> of(Program program) {
        ControlFlow[] known = new ControlFlow[program.procedures().size()];
        return index -> {
            if (known[index] == null) {
                known[index] = new ControlFlow(program.procedure(index));
            }
            return known[index];
        };
    }

    public List<Integer> predecessors(int index) {
        return Collections.unmodifiableList(predecessors.get(index));
    }

    /** Whether the statement may run more than once in one call. */
    public boolean inLoop(int index) {
        return inLoop.get(index);
    }

    /** Whether the register's value before the statement may still be read. */
    public boolean isLive(int index, int register) {
        return liveBefore[index].get(register);
    }

    /** The first live register from {@code register} on before the statement, or -1. */
    public int nextLive(int index, int register) {
        return liveBefore[index].nextSetBit(register);
    }

    /** Whether what the statement writes to its target may be read. */
    public boolean resultIsUsed(int index) {
        Instruction instruction = procedure.instruction(index);
        Register target = instruction.target();
        return target != null && (instruction instanceof Instruction.Update || isLive(index + 1, target.index()));
    }

    /** The statements, and perhaps {@link #ENTRY}, whose value the register may have before a statement. */
    public List<Integer> definitions(int index, Register register) {
        return definitions.computeIfAbsent(new Use(index, register.index()), this::searchDefinitions);
    }

    private List<Integer> searchDefinitions(Use use) {
        Set<Integer> found = new LinkedHashSet<>();
        BitSet seen = new BitSet();
        Deque<Integer> open = new ArrayDeque<>(List.of(use.index()));
        while (!open.isEmpty()) {
            int index = open.pop();
            if (index == 0) {
                found.add(ENTRY);
            }
            for (int predecessor : predecessors.get(index)) {
                Register target = procedure.instruction(predecessor).target();
                if (target != null && target.index() == use.register()) {
                    found.add(predecessor);
                } else if (!seen.get(predecessor)) {
                    seen.set(predecessor);
                    open.push(predecessor);
                }
            }
        }
        return List.copyOf(found);
    }

    private List<Integer> successors(int index) {
        return procedure.instruction(index).successors(index);
    }

    private void findLiveRegisters() {
        BitSet open = new BitSet();
        open.set(0, liveBefore.length);
        while (!open.isEmpty()) {
            int index = open.length() - 1;
            open.clear(index);
            Instruction instruction = procedure.instruction(index);
            BitSet live = new BitSet();
            successors(index).forEach(successor -> live.or(liveBefore[successor]));
            Register target = instruction.target();
            if (target != null) {
                live.clear(target.index());
            }
            instruction.operands().forEach(operand -> operand.forEachRegister(register -> live.set(register.index())));
            if (!live.equals(liveBefore[index])) {
                liveBefore[index] = live;
                predecessors.get(index).forEach(open::set);
            }
        }
    }
}
