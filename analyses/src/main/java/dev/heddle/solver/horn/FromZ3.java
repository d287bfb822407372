package dev.heddle.solver.horn;

import com.microsoft.z3.Expr;
import com.microsoft.z3.IntNum;
import dev.heddle.solver.UndecidedException;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a formula of Z3's without quantifiers back into an expression. */
final class FromZ3 {
    private final Map<Expr<?>, Expression> done;

    /** Takes what the formula's free variables stand for. */
    FromZ3(Map<Expr<?>, Expression> variables) {
        done = new HashMap<>(variables);
    }

    Expression read(Expr<?> node) {
        Expression result = done.get(node);
        if (result == null) {
            result = node instanceof IntNum number ? Integers.of(number.getBigInteger()) : application(node);
            done.put(node, result);
        }
        return result;
    }

    private Expression application(Expr<?> node) {
        if (!node.isApp()) {
            throw new UndecidedException("Spacer's solution has a quantifier");
        }
        List<Expression> parts = Arrays.stream(node.getArgs()).map(this::read).toList();
        return switch (node.getFuncDecl().getDeclKind()) {
            case Z3_OP_TRUE, Z3_OP_AND -> Logic.all(parts);
            case Z3_OP_FALSE, Z3_OP_OR -> Logic.any(parts);
            case Z3_OP_NOT -> Logic.not(parts.get(0));
            case Z3_OP_IMPLIES -> Logic.implies(parts.get(0), parts.get(1));
            case Z3_OP_EQ, Z3_OP_IFF ->
                node.getArgs()[0].isBool()
                        ? either(parts.get(0), parts.get(1), Logic.not(parts.get(1)))
                        : Logic.equal(parts.get(0), parts.get(1));
            case Z3_OP_ITE ->
                node.isBool()
                        ? either(parts.get(0), parts.get(1), parts.get(2))
                        : Integers.choose(parts.get(0), parts.get(1), parts.get(2));
            case Z3_OP_LE -> Logic.atMost(parts.get(0), parts.get(1));
            case Z3_OP_GE -> Logic.atMost(parts.get(1), parts.get(0));
            case Z3_OP_LT -> Logic.less(parts.get(0), parts.get(1));
            case Z3_OP_GT -> Logic.less(parts.get(1), parts.get(0));
            case Z3_OP_ADD -> parts.stream().reduce(Integers.ZERO, Integers::plus);
            case Z3_OP_SUB -> parts.stream().skip(1).reduce(parts.get(0), Integers::minus);
            case Z3_OP_UMINUS -> Integers.minus(Integers.ZERO, parts.get(0));
            case Z3_OP_MUL ->
                parts.stream()
                        .reduce(
                                Integers.ONE,
                                (left, right) -> left.isConstant()
                                        ? Integers.times(left.number(), right)
                                        : Integers.times(constant(right), left));
            case Z3_OP_IDIV -> Integers.quotient(parts.get(0), divisor(parts.get(1)));
            case Z3_OP_MOD -> Integers.remainder(parts.get(0), divisor(parts.get(1)));
            default ->
                throw new UndecidedException(
                        "Spacer's solution uses " + node.getFuncDecl().getName());
        };
    }

    private static Expression either(Expression condition, Expression ifTrue, Expression ifFalse) {
        return Logic.or(Logic.and(condition, ifTrue), Logic.and(Logic.not(condition), ifFalse));
    }

    private static BigInteger divisor(Expression value) {
        if (constant(value).signum() <= 0) {
            throw new UndecidedException("Spacer's solution divides by " + value);
        }
        return value.number();
    }

    private static BigInteger constant(Expression value) {
        if (!value.isConstant()) {
            throw new UndecidedException("Spacer's solution is not linear in " + value);
        }
        return value.number();
    }
}
