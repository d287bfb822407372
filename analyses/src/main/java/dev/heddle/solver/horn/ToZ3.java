package dev.heddle.solver.horn;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Expr;
import com.microsoft.z3.IntExpr;
import com.microsoft.z3.IntSort;
import com.microsoft.z3.Z3Object;
import dev.heddle.terms.integer.Expression;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Translates expressions for Z3, each part once. */
final class ToZ3 {
    private final Context z3;

    private final Map<Expression, Expr<IntSort>> integers = new HashMap<>();
    private final Map<Expression, BoolExpr> formulas = new HashMap<>();

    private final List<Z3Object> kept = new ArrayList<>();

    ToZ3(Context z3) {
        this.z3 = z3;
    }

    /**
     * Keeps an object and its parts for as long as the translations. Z3 gives a freed term's number to a later one and orders
     * its search by these numbers, so its work would otherwise depend on when the garbage collector runs.
     */
    <T extends Z3Object> T keep(T object) {
        kept.add(object);
        return object;
    }

    BoolExpr formula(Expression node) {
        BoolExpr result = formulas.get(node);
        if (result == null) {
            result = switch (node.kind()) {
                case EQUAL -> z3.mkEq(integer(node.operand(0)), number(node.number()));
                case AT_MOST -> z3.mkLe(integer(node.operand(0)), number(node.number()));
                case NOT -> z3.mkNot(formula(node.operand(0)));
                case AND -> node.isTrue() ? z3.mkTrue() : z3.mkAnd(operandsOf(node));
                case OR -> node.isFalse() ? z3.mkFalse() : z3.mkOr(operandsOf(node));
                default -> throw new IllegalArgumentException(node + " is no formula");
            };
            formulas.put(node, result);
        }
        return result;
    }

    Expr<IntSort> integer(Expression node) {
        Expr<IntSort> result = integers.get(node);
        if (result == null) {
            result = switch (node.kind()) {
                case CONSTANT -> number(node.number());
                case VARIABLE -> z3.mkIntConst(node.variable().name());
                case SUM -> sum(node);
                case QUOTIENT -> z3.mkDiv(integer(node.operand(0)), number(node.number()));
                case REMAINDER -> z3.mkMod(integer(node.operand(0)), number(node.number()));
                case IF -> z3.mkITE(formula(node.operand(0)), integer(node.operand(1)), integer(node.operand(2)));
                default -> throw new IllegalArgumentException(node + " is no integer");
            };
            integers.put(node, result);
        }
        return result;
    }

    Expr<?>[] integers(Stream<Expression> nodes) {
        return nodes.map(this::integer).toArray(Expr<?>[]::new);
    }

    Expr<IntSort> number(BigInteger value) {
        return z3.mkInt(value.toString());
    }

    private BoolExpr[] operandsOf(Expression node) {
        return node.operands().stream().map(this::formula).toArray(BoolExpr[]::new);
    }

    private Expr<IntSort> sum(Expression node) {
        List<IntExpr> terms = new ArrayList<>();
        for (int index = 0; index < node.operands().size(); index++) {
            BigInteger factor = node.coefficients().get(index);
            Expr<IntSort> operand = integer(node.operand(index));
            terms.add((IntExpr) (factor.equals(BigInteger.ONE) ? operand : z3.mkMul(number(factor), operand)));
        }
        if (node.number().signum() != 0) {
            terms.add((IntExpr) number(node.number()));
        }
        return terms.size() == 1 ? terms.get(0) : z3.mkAdd(terms.toArray(IntExpr[]::new));
    }
}
