package dev.heddle.unroll;

import dev.heddle.model.AddressSpace;
import dev.heddle.model.Expr;
import dev.heddle.model.Operator;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** Turns the model's expressions into terms, given those of the registers. */
final class Expressions {
    private final Terms terms;
    private final @Nullable Term[] registers;
    private final IntToLongFunction globalAddress;

    Expressions(Terms terms, @Nullable Term[] registers, IntToLongFunction globalAddress) {
        this.terms = terms;
        this.registers = registers;
        this.globalAddress = globalAddress;
    }

    Term term(Expr expr) {
        int bits = expr.type().bits();
        if (expr instanceof Expr.Constant constant) {
            return terms.constant(bits, constant.value());
        } else if (expr instanceof Expr.Register register) {
            Term value = registers[register.index()];
            return value == null ? terms.constant(bits, 0) : value;
        } else if (expr instanceof Expr.GlobalAddress global) {
            return terms.constant(bits, globalAddress.applyAsLong(global.global()));
        } else if (expr instanceof Expr.ProcedureAddress address) {
            return terms.constant(bits, AddressSpace.ofProcedure(address.procedure()));
        } else if (expr instanceof Expr.Convert convert) {
            return resized(convert.operand(), bits);
        } else if (expr instanceof Expr.Select select) {
            return terms.choose(term(select.condition()), term(select.ifTrue()), term(select.ifFalse()));
        } else if (expr instanceof Expr.Offset offset) {
            Term distance = terms.apply(
                    Operator.MULTIPLY, false, resized(offset.index(), bits), terms.constant(bits, offset.stride()));
            return terms.apply(Operator.ADD, false, term(offset.base()), distance);
        }
        Expr.Binary binary = (Expr.Binary) expr;
        return terms.apply(
                binary.operator(), binary.left().type().isSigned(), term(binary.left()), term(binary.right()));
    }

    /** Whether the expression has a floating operator whose operands are not constant, for which there is no term. With
     * {@code anyOperands}, any floating operator counts. */
    boolean needsFloatingPoint(Expr expr, boolean anyOperands) {
        for (Expr operand : expr.operands()) {
            if (needsFloatingPoint(operand, anyOperands)) {
                return true;
            }
        }
        return expr instanceof Expr.Binary binary
                && binary.operator().isFloating()
                && (anyOperands
                        || !term(binary.left()).isConstant()
                        || !term(binary.right()).isConstant());
    }

    Term resized(Expr expr, int bits) {
        return terms.resize(term(expr), expr.type().isSigned(), bits);
    }
}
