package dev.heddle.solver.interpolation;

import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.BooleanFormulaManager;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.FormulaManager;
import org.sosy_lab.java_smt.api.IntegerFormulaManager;
import org.sosy_lab.java_smt.api.NumeralFormula.IntegerFormula;

/** Writes expressions as the formulas of one solver context. */
final class Formulas {
    private final FormulaManager manager;
    private final BooleanFormulaManager logic;
    private final IntegerFormulaManager integers;
    private final Map<Variable, IntegerFormula> symbols = new HashMap<>();
    private final Map<Formula, Expression> meanings = new HashMap<>();
    private final Map<Expression, Formula> written = new HashMap<>();

    Formulas(FormulaManager manager) {
        this.manager = manager;
        logic = manager.getBooleanFormulaManager();
        integers = manager.getIntegerFormulaManager();
    }

    BooleanFormula withRanges(Collection<Expression> conjuncts) {
        return logic.and(Stream.concat(
                        conjuncts.stream(),
                        Expression.variablesOf(conjuncts).stream().map(Variable::inRange))
                .map(this::formula)
                .toList());
    }

    /** Names are numbered, because a program's own can be anything. */
    IntegerFormula symbol(Variable variable) {
        IntegerFormula symbol = symbols.get(variable);
        if (symbol == null) {
            symbol = integers.makeVariable("v" + symbols.size());
            symbols.put(variable, symbol);
            meanings.put(symbol, variable.value());
        }
        return symbol;
    }

    Optional<Expression> read(BooleanFormula formula) {
        return new FormulaReader(manager, meanings).read(formula);
    }

    private BooleanFormula formula(Expression expression) {
        return (BooleanFormula) write(expression);
    }

    private IntegerFormula term(Expression expression) {
        return (IntegerFormula) write(expression);
    }

    private Formula write(Expression node) {
        Formula known = written.get(node);
        if (known == null) {
            known = translate(node);
            written.put(node, known);
        }
        return known;
    }

    private Formula translate(Expression node) {
        IntegerFormula number = integers.makeNumber(node.number());
        return switch (node.kind()) {
            case CONSTANT -> number;
            case VARIABLE -> symbol(node.variable());
            case SUM -> {
                List<IntegerFormula> parts = new ArrayList<>(List.of(number));
                for (int index = 0; index < node.operands().size(); index++) {
                    parts.add(integers.multiply(
                            integers.makeNumber(node.coefficients().get(index)), term(node.operand(index))));
                }
                yield integers.sum(parts);
            }
            case QUOTIENT -> integers.divide(term(node.operand(0)), number);
            case REMAINDER -> integers.modulo(term(node.operand(0)), number);
            case IF -> logic.ifThenElse(formula(node.operand(0)), term(node.operand(1)), term(node.operand(2)));
            case EQUAL -> integers.equal(term(node.operand(0)), number);
            case AT_MOST -> integers.lessOrEquals(term(node.operand(0)), number);
            case NOT -> logic.not(formula(node.operand(0)));
            case AND -> logic.and(node.operands().stream().map(this::formula).toList());
            case OR -> logic.or(node.operands().stream().map(this::formula).toList());
        };
    }
}
