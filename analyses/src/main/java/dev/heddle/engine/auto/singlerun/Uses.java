package dev.heddle.engine.auto.singlerun;

import dev.heddle.model.ControlFlow;
import dev.heddle.model.Expr;
import dev.heddle.model.Instruction;
import dev.heddle.model.Instruction.Assign;
import dev.heddle.model.Instruction.Choose;
import dev.heddle.model.Instruction.Jump;
import dev.heddle.model.Instruction.Load;
import dev.heddle.model.Instruction.Skip;
import dev.heddle.model.Instruction.Store;
import dev.heddle.model.Instruction.Update;
import dev.heddle.model.Operator;
import dev.heddle.model.Procedure;
import dev.heddle.model.ScalarType;
import dev.heddle.model.UpdateRole;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/** Tells the {@link Use} of each access in a procedure from the statements around it. */
final class Uses {
    private static final int MAX_ADDITION_STATEMENTS = 50;

    private final Procedure procedure;
    private final ControlFlow flow;
    private final Use[] uses;

    private Uses(Procedure procedure) {
        this.procedure = procedure;
        flow = new ControlFlow(procedure);
        uses = new Use[procedure.statements().size()];
        Arrays.setAll(uses, index -> procedure.instruction(index).effect().reads() ? Use.EXCHANGE : Use.WRITE);
    }

    /** By statement. One that is not told apart here gets the use that allows least. */
    static Use[] of(Procedure procedure) {
        Uses found = new Uses(procedure);
        for (int index = 0; index < found.uses.length; index++) {
            if (procedure.instruction(index) instanceof Load load) {
                found.uses[index] = found.ofLoad(index, load);
            } else if (procedure.instruction(index) instanceof Update update) {
                found.uses[index] = found.ofUpdate(index, update);
            }
        }
        return found.uses;
    }

    /** Whether all that it can change is a register. */
    static boolean onlyComputes(Instruction instruction) {
        return instruction instanceof Assign
                || instruction instanceof Load
                || instruction instanceof Choose
                || instruction instanceof Skip;
    }

    private Use ofLoad(int index, Load load) {
        if (!flow.resultIsUsed(index)) {
            return Use.GLANCE;
        }
        // An atomic load and an atomic store can race with nothing, and still lose an addition.
        int store = load.atomic() ? -1 : storeOfSum(index, load);
        // In x = x + x, only one of the reads is added to.
        if (store < 0 || uses[store] == Use.ADD) {
            return Use.READ;
        }
        uses[store] = Use.ADD;
        return Use.READ_TO_ADD;
    }

    private Use ofUpdate(int index, Update update) {
        if (update.role() != UpdateRole.OTHER) {
            return update.role() == UpdateRole.DEPARTURE || ignoresWhoIsLast(index, update)
                    ? Use.BARRIER
                    : Use.EXCHANGE;
        }
        Set<Expr.Register> read = Set.of(update.target());
        if (isReadOutside(update.target(), index, index)
                || !update.enabled().equals(Expr.Constant.TRUE)
                || !update.writes().equals(Expr.Constant.TRUE)) {
            return Use.EXCHANGE;
        }
        return !mentions(update.value(), read)
                ? Use.WRITE
                : isSum(update.value(), read, update.type()) ? Use.ADD : Use.EXCHANGE;
    }

    /** Whether all threads of a round go on alike. */
    private boolean ignoresWhoIsLast(int index, Update arrival) {
        int departure = index + 2;
        int after = landing(departure + 1);
        return procedure.instruction(index + 1).successors(index + 1).stream()
                        .allMatch(next -> next == departure || landing(next) == after)
                && !isReadOutside(arrival.target(), index, index + 1);
    }

    /** Liveness would not do: an update's own expressions keep its target live around a loop. */
    private boolean isReadOutside(Expr.Register register, int first, int last) {
        return IntStream.range(0, uses.length)
                .filter(index -> index < first || index > last)
                .anyMatch(index -> procedure.instruction(index).operands().stream()
                        .anyMatch(operand -> operand.mentions(register::equals)));
    }

    private int landing(int index) {
        return procedure.instruction(index) instanceof Jump jump && jump.destination() > index
                ? landing(jump.destination())
                : index;
    }

    /** The store that puts the loaded value back with something added, if nothing else sees that value; or -1. */
    private int storeOfSum(int index, Load load) {
        Set<Expr.Register> sums = new HashSet<>(Set.of(load.target()));
        Expr.Register changed = load.target();
        for (int at = index + 1;
                at <= index + MAX_ADDITION_STATEMENTS && flow.predecessors(at).size() == 1;
                at++) {
            Instruction instruction = procedure.instruction(at);
            if (changed != null && mentions(load.address(), Set.of(changed))) {
                return -1;
            } else if (instruction instanceof Store store) {
                int next = at + 1;
                boolean addsBack = store.address().equals(load.address())
                        && store.type().bits() == load.type().bits()
                        && isSum(store.value(), sums, load.type())
                        && sums.stream().noneMatch(sum -> flow.isLive(next, sum.index()));
                return addsBack ? at : -1;
            }
            changed = instruction.target();
            if (instruction instanceof Assign assign && isSum(assign.value(), sums, load.type())) {
                sums.add(assign.target());
            } else if (onlyComputes(instruction)
                    && instruction.operands().stream().noneMatch(operand -> mentions(operand, sums))) {
                sums.remove(changed);
            } else {
                return -1;
            }
        }
        return -1;
    }

    /** Whether, in the bits of the type, the expression is one of the registers plus something that depends on none. */
    private static boolean isSum(Expr expr, Set<Expr.Register> sums, ScalarType type) {
        if (expr.type().bits() < type.bits()) {
            return false;
        } else if (expr instanceof Expr.Convert convert) {
            return isSum(convert.operand(), sums, type);
        } else if (expr instanceof Expr.Binary sum) {
            boolean adds = sum.operator() == Operator.ADD;
            return mentions(sum.right(), sums)
                    ? adds && !mentions(sum.left(), sums) && isSum(sum.right(), sums, type)
                    : (adds || sum.operator() == Operator.SUBTRACT) && isSum(sum.left(), sums, type);
        }
        return expr instanceof Expr.Register register && sums.contains(register);
    }

    private static boolean mentions(Expr expr, Set<Expr.Register> registers) {
        return expr.mentions(registers::contains);
    }
}
