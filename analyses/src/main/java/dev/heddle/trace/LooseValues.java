package dev.heddle.trace;

import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Follows the values of loose choices through one replay. A thread whose way, address or synchronization has depended on one is
 * in doubt from then on. If no thread in doubt takes a further step or is joined, then the same moves lead to the same
 * violation whatever those values are. Each value is known by the choice that it comes from.
 */
final class LooseValues {
    private final Program program;
    private final Set<Site> choices;
    private final Map<Slot, Map<Integer, Site>> frames = new HashMap<>();
    private final Map<Long, Site> bytes = new HashMap<>();
    private final Map<Integer, Site> doubts = new HashMap<>();
    private boolean hasMetAny;

    private record Slot(int thread, int depth) {}

    LooseValues(Program program, Set<Site> choices) {
        this.program = program;
        this.choices = choices;
    }

    /** Throws {@link InexactException} if the thread may not be where it is, or may be about to do something else. */
    void expectExact(int thread, Frame frame) {
        if (hasMetAny) {
            Instruction next = program.instruction(frame.site());
            Map<Integer, Site> registers = registers(thread, frame.depth);
            if (!Interpreter.isLocal(next)) {
                boolean onlyAddress = next instanceof Instruction.MemoryAccess;
                doubt(thread, originOf(onlyAddress ? next.operands().subList(0, 1) : next.operands(), registers));
            }
            expectNoDoubt(thread);
        }
    }

    /** Sees an instruction after it has run. */
    void ran(int thread, Frame frame, ToLongFunction<Expr> values, @Nullable Access access) {
        if (!hasMetAny && !choices.contains(frame.site())) {
            return;
        }
        hasMetAny = true;
        Instruction instruction = program.instruction(frame.site());
        List<Expr> operands = instruction.operands();
        Map<Integer, Site> registers = registers(thread, frame.depth);
        switch (instruction.effect()) {
            case ASSIGN -> set(registers, instruction.target(), originOf(operands, registers));
            case CHOOSE -> set(registers, instruction.target(), choices.contains(frame.site()) ? frame.site() : null);
            case LOAD, ATOMIC_LOAD -> set(registers, instruction.target(), originAt(access));
            case STORE, ATOMIC_STORE -> store(access, originOf(operands.subList(1, 2), registers));
            case UPDATE, BLOCKING_UPDATE -> {
                set(registers, instruction.target(), originAt(access));
                doubt(thread, originOf(operands.subList(1, 3), registers));
                expectNoDoubt(thread);
                store(access, originOf(operands.subList(3, 4), registers));
            }
            case CALL -> {
                doubt(thread, originOf(operands.subList(0, 1), registers));
                Map<Integer, Site> callee = registers(thread, frame.depth + 1);
                callee.clear();
                for (int index = 1; index < operands.size(); index++) {
                    int parameter = index - 1;
                    callee.compute(
                            parameter,
                            (unused, old) -> originOf(operands.subList(parameter + 1, parameter + 2), registers));
                }
            }
            case RETURN -> {
                if (frame.caller == null) {
                    doubt(thread, originOf(operands, registers));
                } else {
                    set(
                            registers(thread, frame.depth - 1),
                            program.instruction(frame.caller.site()).target(),
                            originOf(operands, registers));
                }
            }
            case JOIN -> {
                expectNoDoubt((int) values.applyAsLong(operands.get(0)) - 1);
                set(registers, instruction.target(), null);
            }
            default -> {
                doubt(thread, originOf(operands, registers));
                set(registers, instruction.target(), null);
            }
        }
    }

    private void expectNoDoubt(int thread) {
        Site choice = doubts.get(thread);
        if (choice != null) {
            throw InexactException.ofChoice(program.statement(choice));
        }
    }

    private void doubt(int thread, @Nullable Site choice) {
        if (choice != null) {
            doubts.putIfAbsent(thread, choice);
        }
    }

    private Map<Integer, Site> registers(int thread, int depth) {
        return frames.computeIfAbsent(new Slot(thread, depth), unused -> new HashMap<>());
    }

    private static void set(Map<Integer, Site> registers, Expr.@Nullable Register target, @Nullable Site choice) {
        if (target != null) {
            registers.compute(target.index(), (unused, old) -> choice);
        }
    }

    private static @Nullable Site originOf(List<Expr> exprs, Map<Integer, Site> registers) {
        for (int index = 0; index < exprs.size() && !registers.isEmpty(); index++) {
            Site choice = exprs.get(index) instanceof Expr.Register register
                    ? registers.get(register.index())
                    : originOf(exprs.get(index).operands(), registers);
            if (choice != null) {
                return choice;
            }
        }
        return null;
    }

    private @Nullable Site originAt(@Nullable Access access) {
        for (long index = 0; access != null && index < access.bytes(); index++) {
            Site choice = bytes.get(access.address() + index);
            if (choice != null) {
                return choice;
            }
        }
        return null;
    }

    private void store(@Nullable Access access, @Nullable Site choice) {
        for (long index = 0; access != null && access.writes() && index < access.bytes(); index++) {
            bytes.compute(access.address() + index, (unused, old) -> choice);
        }
    }
}
