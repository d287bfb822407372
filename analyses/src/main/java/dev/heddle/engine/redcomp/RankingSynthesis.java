package dev.heddle.engine.redcomp;

import dev.heddle.solver.horn.IntegerSolver;
import dev.heddle.system.Edge;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a linear ranking function for the loop of a lasso, by Farkas' lemma as in Podelski and Rybalchenko (VMCAI 2004).
 * This only proposes: any function gives a well-founded relation, and the closure is checked against it afterwards.
 */
final class RankingSynthesis {
    private static final List<Integer> SIZES = List.of(1, 2, 4);

    private final Lasso lasso;
    private final Rankings known;
    private final List<Variable> all;
    private final List<Variable> own;
    private final IntegerSolver solver;
    private final Polyhedron path;
    private final Map<Variable, Expression> after = new HashMap<>();

    /** The function may use {@code all} variables, but those of the loop's {@code own} thread are tried first. */
    RankingSynthesis(Lasso lasso, Rankings known, List<Variable> all, List<Variable> own, IntegerSolver solver) {
        this.lasso = lasso;
        this.known = known;
        this.solver = solver;
        Map<Variable, BigInteger> point = new HashMap<>(lasso.before());
        List<Expression> guards = new ArrayList<>();
        for (Firing firing : lasso.loop()) {
            String suffix = ":" + guards.size();
            firing.inputs().forEach((input, value) -> point.put(input.withSuffix(suffix), value));
            Edge edge = firing.edge()
                    .map(new Substitution(variable ->
                            variable.input() ? variable.withSuffix(suffix).value() : after.get(variable)));
            guards.add(edge.guard());
            after.putAll(edge.updates());
        }
        Set<Variable> used = Expression.variablesOf(
                Stream.concat(guards.stream(), after.values().stream()).toList());
        this.all = all.stream().filter(used::contains).toList();
        this.own = own.stream().filter(used::contains).toList();
        path = new Polyhedron(point);
        guards.forEach(path::decide);
        after.keySet().retainAll(this.all);
        after.replaceAll((variable, value) -> path.linear(value));
        used.stream().filter(variable -> variable.low().signum() == 0).forEach(variable -> path.add(variable.value()));
    }

    /**
     * A function for all values that take the same path. If a known one falls on it, but from below its bound, the real
     * bound is likely to be another variable, as in {@code n - i}.
     */
    Optional<Rankings.Ranking> general() {
        if (solve(all, null, Set.of()).isEmpty()) {
            return Optional.empty();
        }
        Set<Variable> tried = Expression.variablesOf(
                known.functions().keySet().stream().filter(lasso::lowers).toList());
        return smallest(tried).or(() -> smallest(Set.of())).or(() -> solve(all, null, Set.of()));
    }

    private Optional<Rankings.Ranking> smallest(Set<Variable> notAlone) {
        for (List<Variable> variables : List.of(own, all)) {
            for (int size : SIZES) {
                Optional<Rankings.Ranking> found = solve(variables, size, notAlone);
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    /** One that may lean on the values of the variables that the loop leaves alone, such as a stride. */
    Optional<Rankings.Ranking> forTheseConstants() {
        for (Variable variable : all) {
            if (!lasso.changes(variable)) {
                Expression excess = Integers.minus(
                        variable.value(), Integers.of(lasso.before().getOrDefault(variable, BigInteger.ZERO)));
                path.add(excess);
                path.add(Integers.minus(Integers.ZERO, excess));
            }
        }
        return general();
    }

    private Optional<Rankings.Ranking> solve(List<Variable> variables, @Nullable Integer size, Set<Variable> notAlone) {
        List<Variable> weights = variables.stream()
                .map(variable -> Variable.unbounded("weight:" + variable.name()))
                .toList();
        Variable bound = Variable.unbounded("bound");
        Map<Expression, Expression> bounded =
                new HashMap<>(Map.of(Integers.ONE, Integers.minus(Integers.ZERO, bound.value())));
        Map<Expression, Expression> falling = new HashMap<>(Map.of(Integers.ONE, Integers.of(-1)));
        Expression total = Integers.ZERO;
        List<Expression> usesOther = new ArrayList<>();
        for (int index = 0; index < variables.size(); index++) {
            Expression old = variables.get(index).value();
            Expression weight = weights.get(index).value();
            addTo(bounded, weight, old);
            usesOther.add(notAlone.contains(variables.get(index)) ? Logic.FALSE : Logic.nonZero(weight));
            addTo(falling, weight, Integers.minus(old, after.getOrDefault(variables.get(index), old)));
            total = Integers.plus(
                    total,
                    Integers.choose(Logic.less(weight, Integers.ZERO), Integers.minus(Integers.ZERO, weight), weight));
        }
        Expression small = size == null ? Logic.TRUE : Logic.atMost(total, Integers.of(size));
        return solver.satisfy(Logic.and(
                        small, Logic.any(usesOther), follows(bounded, "bounded:"), follows(falling, "falling:")))
                .map(values -> new Rankings.Ranking(
                        Integers.sum(
                                BigInteger.ZERO,
                                variables.stream().map(Variable::value).toList(),
                                weights.stream()
                                        .map(weight -> values.getOrDefault(weight, BigInteger.ZERO))
                                        .toList()),
                        values.getOrDefault(bound, BigInteger.ZERO)));
    }

    /** That a term, given by its unknown coefficients, is at least a sum of rows, and so not negative. */
    private Expression follows(Map<Expression, Expression> coefficients, String prefix) {
        List<Expression> conditions = new ArrayList<>();
        for (Expression row : path.rows()) {
            Expression factor = Variable.unbounded(prefix + conditions.size()).value();
            conditions.add(Logic.atMost(Integers.ZERO, factor));
            addTo(coefficients, Integers.minus(Integers.ZERO, factor), row);
        }
        coefficients.forEach((dimension, rest) -> conditions.add(
                dimension.equals(Integers.ONE) ? Logic.atMost(Integers.ZERO, rest) : Logic.equal(rest, 0)));
        return Logic.all(conditions);
    }

    /** Adds an unknown multiple of a linear term; the constant counts as the dimension 1. */
    private static void addTo(Map<Expression, Expression> coefficients, Expression factor, Expression term) {
        if (term.kind() == Expression.Kind.VARIABLE) {
            coefficients.merge(term, factor, Integers::plus);
            return;
        }
        coefficients.merge(Integers.ONE, Integers.times(term.number(), factor), Integers::plus);
        for (int index = 0; index < term.operands().size(); index++) {
            coefficients.merge(
                    term.operand(index), Integers.times(term.coefficients().get(index), factor), Integers::plus);
        }
    }
}
