package dev.heddle.engine.causal.proof;

import dev.heddle.numeric.Interval;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An expression as a list of operations, for evaluation in many states. A formula has the value 1 or 0. */
public final class CompiledExpression {
    private final List<Operation> operations = new ArrayList<>();
    private boolean readsInputs;

    /** Operands are the numbers of earlier operations; a state variable has a slot, and all else has -1. */
    private record Operation(Expression node, List<Integer> operands, int slot) {}

    /** A state is a list of values, and {@code slots} says where each variable is. */
    public CompiledExpression(Expression expression, Map<Variable, Integer> slots) {
        add(expression, slots, new HashMap<>());
    }

    public boolean readsInputs() {
        return readsInputs;
    }

    public boolean holds(List<BigInteger> state, Map<Variable, BigInteger> inputs) {
        return value(state, inputs).signum() != 0;
    }

    /** An input without a value gets the one nearest to 0. */
    public BigInteger value(List<BigInteger> state, Map<Variable, BigInteger> inputs) {
        BigInteger[] results = new BigInteger[operations.size()];
        for (int index = 0; index < results.length; index++) {
            Operation operation = operations.get(index);
            results[index] = operation.slot() >= 0 ? state.get(operation.slot()) : apply(operation, results, inputs);
        }
        return results[results.length - 1];
    }

    private int add(Expression node, Map<Variable, Integer> slots, Map<Expression, Integer> numbers) {
        Integer known = numbers.get(node);
        if (known != null) {
            return known;
        }
        List<Integer> operands = new ArrayList<>();
        node.operands().forEach(operand -> operands.add(add(operand, slots, numbers)));
        boolean isVariable = node.kind() == Expression.Kind.VARIABLE;
        readsInputs |= isVariable && node.variable().input();
        operations.add(new Operation(node, operands, isVariable ? slots.getOrDefault(node.variable(), -1) : -1));
        numbers.put(node, operations.size() - 1);
        return operations.size() - 1;
    }

    private static BigInteger apply(Operation operation, BigInteger[] results, Map<Variable, BigInteger> inputs) {
        Expression node = operation.node();
        List<Integer> operands = operation.operands();
        BigInteger first = operands.isEmpty() ? BigInteger.ZERO : results[operands.get(0)];
        return switch (node.kind()) {
            case CONSTANT -> node.number();
            case VARIABLE ->
                inputs.getOrDefault(
                        node.variable(),
                        BigInteger.ZERO
                                .max(node.variable().low())
                                .min(node.variable().high()));
            case SUM -> {
                BigInteger sum = node.number();
                for (int index = 0; index < operands.size(); index++) {
                    sum = sum.add(node.coefficients().get(index).multiply(results[operands.get(index)]));
                }
                yield sum;
            }
            case QUOTIENT -> Interval.floor(first, node.number());
            case REMAINDER -> first.mod(node.number());
            case IF -> results[operands.get(first.signum() != 0 ? 1 : 2)];
            case EQUAL -> truth(first.equals(node.number()));
            case AT_MOST -> truth(first.compareTo(node.number()) <= 0);
            case NOT -> truth(first.signum() == 0);
            case AND -> truth(!anyIs(false, operands, results));
            case OR -> truth(anyIs(true, operands, results));
        };
    }

    private static boolean anyIs(boolean truth, List<Integer> operands, BigInteger[] results) {
        for (int operand : operands) {
            if ((results[operand].signum() != 0) == truth) {
                return true;
            }
        }
        return false;
    }

    private static BigInteger truth(boolean truth) {
        return truth ? BigInteger.ONE : BigInteger.ZERO;
    }
}
