package dev.heddle.solver.horn;

import dev.heddle.graph.Graphs;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Asks a plain SMT query whether the instances that first led to a query have values that fit together. */
final class ShortestDerivation {
    private ShortestDerivation() {}

    /** Takes, for each version, the instance that first derived it. */
    static Optional<HornAnswer> of(
            Instance query, List<Instance> origins, List<Version> versions, IntegerSolver solver) {
        // A version's number is greater than those of its origin's premises.
        Set<Integer> needed = new TreeSet<>(Graphs.<Integer>reachable(
                query.body(), number -> origins.get(number).body()));
        List<Instance> steps = Stream.concat(needed.stream().map(origins::get), Stream.of(query))
                .toList();
        List<Expression> conditions = new ArrayList<>();
        Map<Integer, List<Expression>> derived = new HashMap<>();
        for (Instance step : steps) {
            Clause clause = step.residual(versions::get);
            Substitution own = new Substitution(variable -> copy(variable, step).value());
            conditions.add(own.apply(clause.constraint()));
            Iterator<Expression> given = step.body().stream()
                    .flatMap(premise -> Objects.requireNonNull(derived.get(premise)).stream())
                    .iterator();
            for (Atom premise : clause.body()) {
                premise.arguments().forEach(argument -> conditions.add(Logic.equal(own.apply(argument), given.next())));
            }
            if (clause.head() != null) {
                derived.put(
                        step.head(), clause.head().arguments().stream().map(own).toList());
            }
        }
        return solver.satisfy(Logic.all(conditions)).map(model -> {
            Map<Integer, HornAnswer.Derivation> done = new HashMap<>();
            for (Instance step : steps) {
                Map<Variable, BigInteger> values = new HashMap<>();
                for (Variable variable : step.clause().variables()) {
                    values.put(variable, model.getOrDefault(copy(variable, step), BigInteger.ZERO));
                }
                List<HornAnswer.Derivation> premises =
                        step.body().stream().map(done::get).toList();
                done.put(step.head(), step.derivation(values, premises));
            }
            return Objects.requireNonNull(done.get(Instance.FALSE));
        });
    }

    private static Variable copy(Variable variable, Instance step) {
        return Variable.unbounded(variable.name() + "/" + step.head());
    }
}
