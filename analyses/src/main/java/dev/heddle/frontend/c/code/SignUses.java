package dev.heddle.frontend.c.code;

import dev.heddle.graph.Graphs;
import dev.heddle.model.Expr;
import dev.heddle.model.Expr.Register;
import dev.heddle.model.Instruction;
import dev.heddle.model.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the registers of a procedure of which more than the sign can matter. */
final class SignUses {
    private final Set<Register> needed = new HashSet<>();
    private final Map<Register, List<Register>> sources = new HashMap<>();

    SignUses(List<Statement> statements) {
        for (Statement statement : statements) {
            if (statement.instruction() instanceof Instruction.Assign assign
                    && signOf(assign.value()) instanceof Register source) {
                sources.computeIfAbsent(assign.target(), unused -> new ArrayList<>())
                        .add(source);
            } else {
                statement.instruction().operands().forEach(this::use);
            }
        }
        needed.addAll(Graphs.<Register>reachable(needed, register -> sources.getOrDefault(register, List.of())));
    }

    boolean needsValueOf(Register register) {
        return needed.contains(register);
    }

    private void use(Expr expr) {
        if (expr instanceof Register register) {
            needed.add(register);
        } else if (!(expr instanceof Expr.Binary test
                && test.operator().isComparison()
                && test.operands().stream().allMatch(side -> Exprs.is(side, 0) || signOf(side) instanceof Register)
                && test.operands().stream().anyMatch(side -> Exprs.is(side, 0)))) {
            expr.operands().forEach(this::use);
        }
    }

    /** The expression without the conversions that keep every sign. */
    private static Expr signOf(Expr expr) {
        return expr instanceof Expr.Convert convert
                        && convert.type().isSigned()
                        && convert.operand().type().isSigned()
                        && convert.type().bits() >= convert.operand().type().bits()
                ? signOf(convert.operand())
                : expr;
    }
}
