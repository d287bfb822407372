package dev.heddle.solver.horn;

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
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Asks a plain SMT query whether the instances that first led to a query have values that fit together. */
final class ShortestDerivation {
    private final List<Instance> origins;
    private final List<Version> versions;

    /** Takes, for each version, the instance that first derived it. */
    ShortestDerivation(List<Instance> origins, List<Version> versions) {
        this.origins = origins;
        this.versions = versions;
    }

    Optional<HornAnswer.Derivation> of(Instance query, IntegerSolver solver) {
        // A version's number is greater than those of its origin's premises.
        NavigableSet<Integer> needed = new TreeSet<>(query.body());
        for (Integer number = needed.floor(Integer.MAX_VALUE); number != null; number = needed.lower(number)) {
            needed.addAll(origins.get(number).body());
        }
        List<Instance> steps = Stream.concat(needed.stream().map(origins::get), Stream.of(query))
                .toList();
        List<Expression> conditions = new ArrayList<>();
        Map<Integer, List<Expression>> derived = new HashMap<>();
        for (Instance step : steps) {
            Clause clause = step.residual(versions::get);
            Substitution own = new Substitution(variable -> copy(variable, step).value());
            conditions.add(own.apply(clause.constraint()));
            for (int premise = 0; premise < step.body().size(); premise++) {
                Iterator<Expression> given = Objects.requireNonNull(
                                derived.get(step.body().get(premise)))
                        .iterator();
                clause.body()
                        .get(premise)
                        .arguments()
                        .forEach(argument -> conditions.add(Logic.equal(own.apply(argument), given.next())));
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
                step.clause()
                        .variables()
                        .forEach(variable ->
                                values.put(variable, model.getOrDefault(copy(variable, step), BigInteger.ZERO)));
                done.put(
                        step.head(),
                        step.derivation(
                                values, step.body().stream().map(done::get).toList()));
            }
            return Objects.requireNonNull(done.get(Instance.FALSE));
        });
    }

    private static Variable copy(Variable variable, Instance step) {
        return Variable.unbounded(variable.name() + "/" + step.head());
    }
}
