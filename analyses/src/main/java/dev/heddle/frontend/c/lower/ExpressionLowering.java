package dev.heddle.frontend.c.lower;

import dev.heddle.frontend.c.code.Code;
import dev.heddle.frontend.c.code.Exprs;
import dev.heddle.frontend.c.code.Floats;
import dev.heddle.frontend.c.code.Overflows;
import dev.heddle.frontend.c.code.Place;
import dev.heddle.frontend.c.tree.CType;
import dev.heddle.frontend.c.tree.Node;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Failure;
import dev.heddle.model.Instruction;
import dev.heddle.model.Operator;
import dev.heddle.model.ScalarType;
import dev.heddle.model.Undefined;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Lowers expressions: emits their effects from left to right, and gives their value as a pure tree. The value of a
 * struct or union is the address of an object that holds it.
 */
final class ExpressionLowering {
    private static final Expr NO_VALUE = Exprs.integer(0);
    private static final int MAX_TREE_DEPTH = 32;
    private static final int MAX_PURE_DEPTH = 16;

    private final Code code;
    private final Locals locals;
    private final FunctionLowering function;
    private final ObjectLowering objects;
    private final CallLowering calls;
    private Expr oldSlot = NO_VALUE;
    private Expr operandSlot = NO_VALUE;

    /** While an atomic update is lowered, the checks that have to wait until it has read its old value. */
    private @Nullable List<Runnable> afterUpdate;

    ExpressionLowering(ProgramLowering program, Code code, Locals locals, FunctionLowering function) {
        this.code = code;
        this.locals = locals;
        this.function = function;
        this.objects = new ObjectLowering(program, code, locals, this);
        this.calls = new CallLowering(program, code, locals, this, function);
    }

    ObjectLowering objects() {
        return objects;
    }

    Expr value(Node node) {
        if (node.type().isWide()) {
            return unsupported(node, arithmeticOn(node.type()));
        }
        Expr value = evaluate(node);
        // Engines walk expressions recursively, so long chains are cut.
        return Exprs.isDeeperThan(value, MAX_TREE_DEPTH) ? code.copy(value) : value;
    }

    private Expr evaluate(Node node) {
        if (node.overflowed() && Overflows.areChecked(code)) {
            code.at(node.span().position());
            Overflows.report(code, Constant.TRUE, node.span().text());
        }
        if (node instanceof Node.Literal literal) {
            return new Constant(literal.type().scalar(), literal.value());
        } else if (node instanceof Node.Real real) {
            return Floats.constant(real.type().scalar(), real.value());
        } else if (node.isLvalue() || node instanceof Node.Member) {
            return objects.read(node);
        } else if (node instanceof Node.AddressOf address) {
            if (code.features().aim().isAboutMemory()
                    && address.operand() instanceof Node.Member member
                    && !member.isLvalue()) {
                code.at(node.span().position());
                code.failIf(
                        code.choose(ScalarType.BOOL, ""),
                        Failure.UNSURE,
                        "the address of an array in a temporary, whose end is not modelled");
            }
            return objects.address(address.operand());
        } else if (node instanceof Node.Advance advance) {
            return Exprs.offset(value(advance.pointer()), value(advance.index()), advance.stride(), advance.length());
        } else if (node instanceof Node.Binary binary) {
            return binary(binary);
        } else if (node instanceof Node.Not || node instanceof Node.Logical) {
            return Exprs.convert(truth(node), ScalarType.INT);
        } else if (node instanceof Node.Conditional conditional) {
            return conditional(conditional);
        } else if (node instanceof Node.Comma comma) {
            effect(comma.first());
            return value(comma.second());
        } else if (node instanceof Node.Cast cast) {
            return cast(cast);
        } else if (node instanceof Node.Assign assign) {
            return objects.assign(assign, true);
        } else if (node instanceof Node.Modify modify) {
            return objects.modify(modify, modify.yieldsOld());
        } else if (node instanceof Node.Slot slot) {
            return slot.old() ? oldSlot : operandSlot;
        } else if (node instanceof Node.Call call) {
            return calls.call(call, true);
        } else if (node instanceof Node.Assembly assembly) {
            calls.assembly(assembly);
            return NO_VALUE;
        } else if (node instanceof Node.Block block) {
            return function.within(block.statements(), () -> resultOf(block));
        }
        return unsupported(node, ((Node.Unmodelled) node).construct());
    }

    private Expr resultOf(Node.Block block) {
        Node result = block.result();
        Expr value = result == null ? NO_VALUE : value(result);
        if (result != null
                && result.type().isAggregate()
                && code.features().aim().isAboutMemory()) {
            // It may be a variable of the block, which ends now.
            return objects.privateCopy(value, result);
        }
        return value instanceof Constant ? value : code.copy(value);
    }

    /** Emits a compound assignment to an atomic object as one step, and gives what it stores. */
    Expr update(Node.Modify modify, Place.InMemory object, Expr.Register old, Expr operand) {
        List<Runnable> checks = new ArrayList<>();
        afterUpdate = checks;
        Expr result = Exprs.wrapping(result(modify, old, operand));
        afterUpdate = null;
        code.emit(
                new Instruction.Update(old, object.address(), Constant.TRUE, Constant.TRUE, result), object.subject());
        checks.forEach(Runnable::run);
        return result;
    }

    /** What a compound assignment stores, given the old value and the operand's. */
    Expr result(Node.Modify modify, Expr old, Expr operand) {
        oldSlot = old;
        operandSlot = operand;
        return value(modify.result());
    }

    /** Evaluates for the effects alone, which needs no model of {@code long double}. */
    void effect(Node node) {
        if (node instanceof Node.Cast cast) {
            effect(cast.operand());
        } else if (node instanceof Node.Comma comma) {
            effect(comma.first());
            effect(comma.second());
        } else if (node instanceof Node.Binary binary && binary.left().type().isFloating()) {
            effect(binary.left());
            effect(binary.right());
        } else if (node instanceof Node.Conditional conditional) {
            Code.Label otherwise = onlyIf(conditional.condition());
            effect(conditional.ifTrue());
            Code.Label end = code.otherwise(otherwise);
            effect(conditional.ifFalse());
            code.place(end);
        } else if (node instanceof Node.Assign assign) {
            objects.assign(assign, false);
        } else if (node instanceof Node.Modify modify && !modify.type().isWide()) {
            objects.modify(modify, false);
        } else if (node instanceof Node.Call call) {
            calls.call(call, false);
        } else if (node instanceof Node.Block block) {
            function.within(block.statements(), () -> {
                Optional.ofNullable(block.result()).ifPresent(this::effect);
                return NO_VALUE;
            });
        } else if (!(node instanceof Node.Name name
                && (locals.isRegister(name.symbol()) || !name.type().isScalar()))) {
            value(node);
        }
    }

    /** As {@link Code#onlyIf}, for a C condition. */
    Code.Label onlyIf(Node condition) {
        Code.Label body = code.label();
        Code.Label end = code.label();
        branch(condition, body, end);
        code.place(body);
        return end;
    }

    void branch(Node condition, Code.Label ifTrue, Code.Label ifFalse) {
        if (condition instanceof Node.Not not) {
            branch(not.operand(), ifFalse, ifTrue);
        } else if (condition instanceof Node.Logical logical && !isPure(logical.right(), MAX_PURE_DEPTH)) {
            Code.Label second = code.label();
            branch(logical.left(), logical.conjunction() ? second : ifTrue, logical.conjunction() ? ifFalse : second);
            code.place(second);
            branch(logical.right(), ifTrue, ifFalse);
        } else {
            Expr truth = truth(condition);
            code.at(condition.span().position());
            code.branch(truth, ifTrue, ifFalse);
        }
    }

    private Expr truth(Node node) {
        if (node.type().isFloating()) {
            return Floats.truth(value(node));
        } else if (node instanceof Node.Not not) {
            return Exprs.not(truth(not.operand()));
        } else if (!(node instanceof Node.Logical logical)) {
            return Exprs.truth(value(node));
        } else if (isPure(logical.right(), MAX_PURE_DEPTH)) {
            Expr both = Exprs.binary(
                    logical.conjunction() ? Operator.AND : Operator.OR, truth(logical.left()), truth(logical.right()));
            return Exprs.isDeeperThan(both, MAX_TREE_DEPTH) ? code.copy(both) : both;
        }
        Register result = code.temporary(ScalarType.BOOL);
        Code.Label otherwise = onlyIf(node);
        code.assign(result, Constant.TRUE);
        Code.Label end = code.otherwise(otherwise);
        code.assign(result, Constant.FALSE);
        code.place(end);
        return result;
    }

    private Expr conditional(Node.Conditional node) {
        if (node.type().isVoid()) {
            effect(node);
            return NO_VALUE;
        }
        if (isPure(node.ifTrue(), MAX_PURE_DEPTH) && isPure(node.ifFalse(), MAX_PURE_DEPTH)) {
            return Exprs.select(truth(node.condition()), value(node.ifTrue()), value(node.ifFalse()));
        }
        Register result = code.temporary(typeOf(node));
        Code.Label otherwise = onlyIf(node.condition());
        code.assign(result, value(node.ifTrue()));
        Code.Label end = code.otherwise(otherwise);
        code.assign(result, value(node.ifFalse()));
        code.place(end);
        return result;
    }

    /** Whether lowering the expression emits nothing, so that it may be evaluated even where C would not. */
    private boolean isPure(Node node, int depth) {
        if (depth == 0
                || !node.type().isScalar()
                || node.type().isFloating()
                || node.type().isWide()) {
            return false;
        } else if (node instanceof Node.Name name) {
            return locals.isRegister(name.symbol()) && locals.hasValue(name.symbol());
        } else if (node instanceof Node.Cast cast) {
            return isPure(cast.operand(), depth - 1);
        } else if (node instanceof Node.Not not) {
            return isPure(not.operand(), depth - 1);
        } else if (node instanceof Node.Logical logical) {
            return isPure(logical.left(), depth - 1) && isPure(logical.right(), depth - 1);
        } else if (node instanceof Node.Binary binary) {
            boolean total = switch (binary.operator()) {
                case DIVIDE, REMAINDER -> binary.right() instanceof Node.Literal divisor && divisor.value() != 0;
                case SHIFT_LEFT, SHIFT_RIGHT ->
                    binary.right() instanceof Node.Literal distance
                            && distance.value() >= 0
                            && distance.value() < Integer.SIZE;
                default -> true;
            };
            boolean isChecked = Overflows.areChecked(code)
                    && binary.left().type().isInteger()
                    && !binary.left().type().isWide()
                    && Overflows.arePossible(
                            binary.operator(), binary.left().type().scalar());
            return total && !isChecked && isPure(binary.left(), depth - 1) && isPure(binary.right(), depth - 1);
        } else if (node instanceof Node.Conditional choice) {
            return isPure(choice.condition(), depth - 1)
                    && isPure(choice.ifTrue(), depth - 1)
                    && isPure(choice.ifFalse(), depth - 1);
        }
        return node instanceof Node.Literal literal && !(literal.overflowed() && Overflows.areChecked(code));
    }

    private Expr binary(Node.Binary node) {
        if (node.left().type().isFloating() && node.left().type().isWide()) {
            effect(node);
            return unsupported(node, arithmeticOn(node.left().type()));
        }
        OperandOrder order = new OperandOrder(code);
        Expr left = value(node.left());
        order.endOperand();
        Expr right = value(node.right());
        order.endOperand();
        code.at(node.span().position());
        if (node.left().type().isFloating()) {
            Expr real = Floats.binary(node.operator(), node.swapped() ? right : left, node.swapped() ? left : right);
            return Exprs.convert(real, node.type().scalar());
        }
        switch (node.operator()) {
            case DIVIDE, REMAINDER -> code.check(Exprs.truth(right), Undefined.DIVISION_BY_ZERO.deadEnd());
            case SHIFT_LEFT, SHIFT_RIGHT -> {
                Expr distance =
                        Exprs.convert(right, ScalarType.unsigned(right.type().bits()));
                code.check(Exprs.less(distance, left.type().bits()), Undefined.INVALID_SHIFT.deadEnd());
                right = Exprs.convert(right, left.type());
            }
            default -> {}
        }
        checkOverflow(node, left, right);
        Expr result = Exprs.binary(node.operator(), node.swapped() ? right : left, node.swapped() ? left : right);
        return Exprs.convert(result, node.type().scalar());
    }

    /** C defines that an atomic addition or subtraction wraps around. Compilers do the other operations as on any integer. */
    private void checkOverflow(Node.Binary node, Expr left, Expr right) {
        Runnable check = () ->
                Overflows.check(code, node.operator(), left, right, node.span().text());
        if (afterUpdate == null) {
            check.run();
        } else if (node.operator() != Operator.ADD && node.operator() != Operator.SUBTRACT) {
            afterUpdate.add(check);
        }
    }

    private Expr cast(Node.Cast node) {
        CType from = node.operand().type();
        CType to = node.type();
        if (to.isVoid()) {
            effect(node.operand());
            return NO_VALUE;
        }
        Expr value = value(node.operand());
        if (to.isFloating()) {
            return from.isFloating() ? Floats.resized(value, to.scalar()) : Floats.fromInteger(value, to.scalar());
        } else if (from.isFloating()) {
            code.at(node.span().position());
            return Floats.toInteger(code, value, to.scalar());
        } else if (to.isPointer() && node.uncast() instanceof Node.Call) {
            code.convertBlock(value, to.target());
        }
        return Exprs.convert(value, to.scalar());
    }

    static String arithmeticOn(CType type) {
        return type.isInteger()
                ? "128-bit integer arithmetic"
                : type.isVector() ? "vector arithmetic" : "floating-point arithmetic on " + type.plain();
    }

    /** The model's type for the node's value. */
    ScalarType typeOf(Node node) {
        return node.type().isScalar() ? node.type().scalar() : code.pointer();
    }

    Expr unsupported(Node node, String construct) {
        code.at(node.span().position());
        code.guess(construct);
        return code.chooseLoosely(typeOf(node), construct);
    }
}
