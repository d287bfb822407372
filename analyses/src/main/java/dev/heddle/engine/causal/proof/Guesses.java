package dev.heddle.engine.causal.proof;

import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;

/** Tries a formula on values at and next to the numbers in it, which is far cheaper than a query. */
final class Guesses {
    private static final int TRIALS = 64;

    private final Expression formula;
    private final List<Variable> variables;
    private final Set<BigInteger> numbers = new LinkedHashSet<>(List.of(BigInteger.ZERO, BigInteger.ONE));
    private boolean computes;

    /** The variables include all of the formula's. */
    Guesses(Expression formula, List<Variable> variables) {
        this.formula = formula;
        this.variables = variables;
        collect(formula, new HashSet<>());
    }

    /** A formula that only compares one variable with numbers keeps its truth between them, so none is missed. */
    boolean areExhaustive() {
        return variables.size() == 1 && !computes;
    }

    Optional<Map<Variable, BigInteger>> solution() {
        Map<Variable, Integer> slots = new HashMap<>();
        variables.forEach(variable -> slots.put(variable, slots.size()));
        CompiledExpression compiled = new CompiledExpression(formula, slots);
        List<BigInteger> pool = List.copyOf(numbers);
        Random random = new Random(0);
        boolean inTurn = variables.size() == 1;
        for (int trial = 0; trial < (inTurn ? pool.size() : TRIALS); trial++) {
            List<BigInteger> values = new ArrayList<>();
            for (Variable variable : variables) {
                BigInteger value = pool.get(inTurn ? trial : random.nextInt(Math.min(trial + 1, pool.size())));
                values.add(value.max(variable.low()).min(variable.high()));
            }
            if (compiled.holds(values, Map.of())) {
                Map<Variable, BigInteger> solution = new HashMap<>();
                slots.forEach((variable, slot) -> solution.put(variable, values.get(slot)));
                return Optional.of(solution);
            }
        }
        return Optional.empty();
    }

    private void collect(Expression node, Set<Expression> seen) {
        if (seen.add(node)) {
            switch (node.kind()) {
                case EQUAL, AT_MOST ->
                    numbers.addAll(List.of(
                            node.number(),
                            node.number().add(BigInteger.ONE),
                            node.number().subtract(BigInteger.ONE)));
                case VARIABLE, NOT, AND, OR -> {}
                case CONSTANT, SUM, QUOTIENT, REMAINDER, IF -> computes = true;
            }
            node.operands().forEach(operand -> collect(operand, seen));
        }
    }
}
