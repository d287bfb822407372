package dev.heddle.unroll;

import dev.heddle.model.AddressSpace;
import dev.heddle.model.Expr;
import dev.heddle.model.Operator;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** Turns the model's expressions into terms. */
record Expressions(Terms terms, IntToLongFunction globalAddress) {
    Term term(Expr expr, @Nullable Term[] registers) {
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
            return resized(convert.operand(), bits, registers);
        } else if (expr instanceof Expr.Select select) {
            return terms.choose(
                    term(select.condition(), registers),
                    term(select.ifTrue(), registers),
                    term(select.ifFalse(), registers));
        } else if (expr instanceof Expr.Offset offset) {
            Term distance = terms.apply(
                    Operator.MULTIPLY,
                    false,
                    resized(offset.index(), bits, registers),
                    terms.constant(bits, offset.stride()));
            return terms.apply(Operator.ADD, false, term(offset.base(), registers), distance);
        }
        Expr.Binary binary = (Expr.Binary) expr;
        return terms.apply(
                binary.operator(),
                binary.left().type().isSigned(),
                term(binary.left(), registers),
                term(binary.right(), registers));
    }

    /** Whether the expression has a floating operator whose operands are not constant, for which there is no term. With
     * {@code anyOperands}, any floating operator counts. */
    boolean needsFloatingPoint(Expr expr, @Nullable Term[] registers, boolean anyOperands) {
        for (Expr operand : expr.operands()) {
            if (needsFloatingPoint(operand, registers, anyOperands)) {
                return true;
            }
        }
        return expr instanceof Expr.Binary binary
                && binary.operator().isFloating()
                && (anyOperands
                        || !term(binary.left(), registers).isConstant()
                        || !term(binary.right(), registers).isConstant());
    }

    Term resized(Expr expr, int bits, @Nullable Term[] registers) {
        return terms.resize(term(expr, registers), expr.type().isSigned(), bits);
    }
}
