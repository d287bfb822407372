package dev.heddle.solver.interpolation;

import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaManager;
import org.sosy_lab.java_smt.api.FunctionDeclaration;
import org.sosy_lab.java_smt.api.visitors.DefaultFormulaVisitor;

/** Turns a solver's formula back into an expression, if it has only operations that expressions have. */
final class FormulaReader extends DefaultFormulaVisitor<Optional<Expression>> {
    private final FormulaManager manager;
    private final Map<Formula, Expression> symbols;
    private final Map<Formula, Optional<Expression>> done = new HashMap<>();

    FormulaReader(FormulaManager manager, Map<Formula, Expression> symbols) {
        this.manager = manager;
        this.symbols = symbols;
    }

    Optional<Expression> read(Formula formula) {
        if (!done.containsKey(formula)) {
            done.put(formula, manager.visit(formula, this));
        }
        return done.getOrDefault(formula, Optional.empty());
    }

    @Override
    protected Optional<Expression> visitDefault(Formula formula) {
        return Optional.ofNullable(symbols.get(formula));
    }

    @Override
    public Optional<Expression> visitConstant(Formula formula, Object value) {
        if (value instanceof Boolean truth) {
            return Optional.of(Logic.of(truth));
        }
        return value instanceof BigInteger number ? Optional.of(Integers.of(number)) : Optional.empty();
    }

    @Override
    public Optional<Expression> visitFunction(
            Formula formula, List<Formula> arguments, FunctionDeclaration<?> function) {
        List<Expression> operands =
                arguments.stream().map(this::read).flatMap(Optional::stream).toList();
        if (operands.size() < arguments.size() || operands.isEmpty()) {
            return Optional.empty();
        }
        boolean logical = arguments.get(arguments.size() - 1) instanceof BooleanFormula;
        return Optional.ofNullable(
                logical ? connective(function.getName(), operands) : arithmetic(function.getName(), operands));
    }

    private static @Nullable Expression connective(String name, List<Expression> operands) {
        Expression first = operands.get(0);
        Expression last = operands.get(operands.size() - 1);
        boolean binary = operands.size() == 2;
        return switch (name) {
            case "and" -> Logic.all(operands);
            case "or" -> Logic.any(operands);
            case "not" -> Logic.not(first);
            case "=>" -> binary ? Logic.implies(first, last) : null;
            case "=" -> binary ? Logic.and(Logic.implies(first, last), Logic.implies(last, first)) : null;
            case "ite" -> Logic.and(Logic.implies(first, operands.get(1)), Logic.or(first, last));
            default -> null;
        };
    }

    private static @Nullable Expression arithmetic(String name, List<Expression> operands) {
        Expression first = operands.get(0);
        Expression last = operands.get(operands.size() - 1);
        if (operands.size() != 2) {
            return switch (name) {
                case "+" -> operands.stream().reduce(Integers.ZERO, Integers::plus);
                case "-" -> operands.size() == 1 ? Integers.minus(Integers.ZERO, first) : null;
                case "ite" -> Integers.choose(first, operands.get(1), last);
                default -> null;
            };
        }
        boolean byPositive = last.isConstant() && last.number().signum() > 0;
        return switch (name) {
            case "+" -> Integers.plus(first, last);
            case "-" -> Integers.minus(first, last);
            case "*" -> first.isConstant() ? Integers.times(first.number(), last) : null;
            case "div" -> byPositive ? Integers.quotient(first, last.number()) : null;
            case "mod" -> byPositive ? Integers.remainder(first, last.number()) : null;
            case "=" -> Logic.equal(first, last);
            case "<=" -> Logic.atMost(first, last);
            case "<" -> Logic.less(first, last);
            case ">=" -> Logic.atMost(last, first);
            case ">" -> Logic.less(last, first);
            default -> null;
        };
    }
}
