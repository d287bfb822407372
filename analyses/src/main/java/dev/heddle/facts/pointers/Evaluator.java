package dev.heddle.facts.pointers;

import dev.heddle.facts.pointers.AbstractObject.Kind;
import dev.heddle.model.ControlFlow;
import dev.heddle.model.Expr;
import dev.heddle.model.Global;
import dev.heddle.model.Instruction;
import dev.heddle.model.Operator;
import dev.heddle.model.Program;
import dev.heddle.model.ScalarType;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** Evaluates expressions before one point to abstract values. */
public final class Evaluator {
    private final Program program;
    private final Point point;
    private final Map<Integer, Long> known;
    private final UnaryOperator<AbstractObject> representative;

    /** Takes the registers in {@code known}, by index, to have those numbers. */
    Evaluator(Program program, Point point, Map<Integer, Long> known, UnaryOperator<AbstractObject> representative) {
        this.representative = representative;
        this.known = known;
        this.program = program;
        this.point = point;
    }

    static AbstractObject global(Program program, int index, AbstractThread thread) {
        Global global = program.globals().get(index);
        return global.threadLocal()
                ? new AbstractObject(Kind.THREAD_LOCAL, index, thread.entry(), global.name())
                : new AbstractObject(Kind.GLOBAL, index, null, global.name());
    }

    public Value value(Expr expr) {
        if (expr instanceof Expr.Constant constant) {
            return Value.of(constant.value());
        } else if (expr instanceof Expr.Register register) {
            Long number = known.get(register.index());
            return number == null ? register(register) : Value.of(number);
        } else if (expr instanceof Expr.GlobalAddress global) {
            return Value.addressOf(representative.apply(global(program, global.global(), point.thread())));
        } else if (expr instanceof Expr.ProcedureAddress address) {
            int index = address.procedure();
            return Value.addressOf(representative.apply(new AbstractObject(
                    Kind.PROCEDURE, index, null, program.procedure(index).name())));
        } else if (expr instanceof Expr.Convert convert) {
            return value(convert.operand()).convert(convert.type());
        } else if (expr instanceof Expr.Select select) {
            Value condition = value(select.condition());
            return (condition.canBe(true) ? value(select.ifTrue()) : Value.NOTHING)
                    .join(condition.canBe(false) ? value(select.ifFalse()) : Value.NOTHING);
        } else if (expr instanceof Expr.Offset offset) {
            return offset(offset, false);
        }
        return binary((Expr.Binary) expr);
    }

    /** The value of an address that is accessed, and so is not one past the end of an array. */
    public Value accessed(Expr address) {
        return address instanceof Expr.Offset offset ? offset(offset, true) : value(address);
    }

    private Value register(Expr.Register register) {
        Context context = point.context();
        if (point.instruction() instanceof Instruction.Update update
                && update.target().equals(register)) {
            // Its expressions see what it has read, and its address what the register held before.
            return definedAt(point.index(), register)
                    .join(update.address().mentions(register::equals) ? reaching(context, register) : Value.NOTHING);
        }
        return reaching(context, register);
    }

    private Value reaching(Context context, Expr.Register register) {
        Value result = Value.NOTHING;
        List<Integer> definitions = context.flow().definitions(point.index(), register);
        // Of many definitions, the first can be that at the entry.
        for (int definition : ControlFlow.areMany(definitions)
                ? List.of(definitions.get(0), ControlFlow.summaryOf(register))
                : definitions) {
            result = result.join(definedAt(definition, register));
        }
        return result;
    }

    private Value definedAt(int definition, Expr.Register register) {
        Context context = point.context();
        if (definition == ControlFlow.ENTRY
                && register.index() >= context.procedure().parameterCount()) {
            return Value.of(0);
        }
        GrowingValue slot = definition == ControlFlow.ENTRY
                ? context.parameters.get(register.index())
                : context.results.get(definition);
        return slot == null ? Value.NOTHING : slot.value();
    }

    private Value offset(Expr.Offset offset, boolean accessed) {
        Value index = value(offset.index());
        Long constant = index.constant();
        boolean bounded = offset.length() > 0 && offset.stride() > 0;
        boolean forward = bounded || (constant != null && constant >= 0 && offset.stride() >= 0);
        Value base = accessed && forward ? accessed(offset.base()) : value(offset.base());
        if (index.isNothing() || base.isNothing()) {
            return Value.NOTHING;
        }
        if (constant != null) {
            long distance = ScalarType.signed(offset.type().bits()).wrap(constant * offset.stride());
            Value moved = base.mapOffsets(offsets -> offsets.plus(distance));
            return base.number() == null
                    ? moved
                    : new Value(moved.targets(), offset.type().wrap(base.number() + distance), false);
        }
        Value moved = base.mapOffsets(offsets -> bounded
                ? offsets.plusUpTo(offset.length() - (accessed ? 1 : 0), offset.stride())
                : offsets.plusMultiples(offset.stride()));
        return base.hasNumber() ? moved.join(blurred(index)) : moved;
    }

    private Value binary(Expr.Binary binary) {
        Value left = value(binary.left());
        Value right = value(binary.right());
        Long leftNumber = left.constant();
        Long rightNumber = right.constant();
        Operator operator = binary.operator();
        if (left.isNothing() || right.isNothing()) {
            return Value.NOTHING;
        } else if (leftNumber != null && rightNumber != null) {
            return Value.of(operator.apply(binary.left().type(), leftNumber, rightNumber));
        } else if ((operator == Operator.EQUAL || operator == Operator.NOT_EQUAL)
                && binary.left().type().isPointer()
                && (isNullAgainstAddress(left, right) || isNullAgainstAddress(right, left))) {
            return Value.of(operator == Operator.EQUAL ? 0 : 1);
        } else if (operator.isComparison()
                || (operator == Operator.SUBTRACT && isPointer(binary.left()) && isPointer(binary.right()))) {
            return Value.ANY_NUMBER;
        }
        return blurred(left.join(right));
    }

    private static boolean isNullAgainstAddress(Value left, Value right) {
        return Objects.equals(left.constant(), 0L) && !right.hasNumber();
    }

    private static boolean isPointer(Expr expr) {
        return expr.type().isPointer() || (expr instanceof Expr.Convert convert && isPointer(convert.operand()));
    }

    private static Value blurred(Value value) {
        return value.mapOffsets(offsets -> Offsets.ANY).withAnyNumber();
    }
}
