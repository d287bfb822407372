package dev.heddle.solver.horn;

import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds all linear equations that the clauses keep, such as a total that is the sum of two counters. A relation's
 * equations are those of the points that SMT queries have derived for it, and each new point removes one.
 */
final class EquationAnalysis extends ClauseAnalysis {
    private final IntegerSolver solver;

    /** For each relation with a point, terms over its parameters that are 0. */
    private final Map<Relation, List<Expression>> equations = new HashMap<>();

    EquationAnalysis(List<Clause> clauses, IntegerSolver solver) {
        super(clauses);
        this.solver = solver;
    }

    @Override
    boolean canApply(int clause) {
        return applies.get(clause)
                || (clauses.get(clause).head() != null
                        && !clauses.get(clause)
                                .assuming(this::invariantOf)
                                .constraint()
                                .isFalse());
    }

    @Override
    Expression invariantOf(Relation relation) {
        List<Expression> terms = equations.get(relation);
        return terms == null
                ? Logic.FALSE
                : Logic.all(terms.stream().map(term -> Logic.equal(term, 0)).toList());
    }

    @Override
    boolean visit(int index) {
        Clause clause = clauses.get(index);
        Expression premise = clause.assuming(this::invariantOf).constraint();
        Atom head = clause.head();
        if (head == null) {
            applies.set(index, solver.satisfy(premise).isPresent());
            return false;
        }
        Map<Variable, Expression> arguments = new HashMap<>();
        head.relation()
                .parameters()
                .forEach(parameter -> arguments.put(parameter, head.arguments().get(arguments.size())));
        boolean grown = false;
        while (true) {
            Optional<Map<Variable, BigInteger>> outside = solver.satisfy(
                    Logic.and(premise, Logic.not(Substitution.of(arguments).apply(invariantOf(head.relation())))));
            if (outside.isEmpty()) {
                return grown;
            }
            Substitution model = Substitution.evaluating(outside.get());
            Substitution point =
                    new Substitution(parameter -> model.apply(Objects.requireNonNull(arguments.get(parameter))));
            if (!include(head.relation(), point)) {
                // Only a value beyond its variable's bounds can seem new when it is not.
                equations.put(head.relation(), List.of());
            }
            grown = true;
        }
    }

    private boolean include(Relation relation, Substitution point) {
        List<Expression> old = equations.get(relation);
        if (old == null) {
            equations.put(
                    relation,
                    IntStream.range(0, relation.parameters().size())
                            .mapToObj(relation::parameter)
                            .map(value -> Integers.minus(value, point.apply(value)))
                            .toList());
            return true;
        }
        Optional<Expression> broken = old.stream()
                .filter(term -> point.apply(term).number().signum() != 0)
                .findFirst();
        broken.ifPresent(pivot -> equations.put(
                relation,
                old.stream()
                        .filter(term -> !term.equals(pivot))
                        .map(term -> reduced(Integers.minus(
                                Integers.times(point.apply(pivot).number(), term),
                                Integers.times(point.apply(term).number(), pivot))))
                        .toList()));
        return broken.isPresent();
    }

    private static Expression reduced(Expression term) {
        Expression equation = Logic.equal(term, 0);
        return Integers.minus(equation.operand(0), Integers.of(equation.number()));
    }
}
