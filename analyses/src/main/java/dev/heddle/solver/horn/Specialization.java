package dev.heddle.solver.horn;

import dev.heddle.limits.Deadline;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Splits each relation by the constant values of some parameters, breadth first from the facts. */
final class Specialization {
    private static final int MAX_SPLIT_INPUTS = 4;
    private static final int MAX_PATHS_TRIED = 4;
    private static final long VERSION_NANOS = 80_000;
    private static final long RULE_NANOS = 1_000;

    private final Predicate<Variable> splits;
    private final List<Version> versions = new ArrayList<>();
    private final Map<Version, Integer> numbers = new HashMap<>();
    private final Map<Relation, List<Integer>> expanded = new HashMap<>();
    private final List<Instance> origins = new ArrayList<>();
    private final List<Instance> instances = new ArrayList<>();
    private final List<Instance> queries = new ArrayList<>();
    private final List<Rule> rules;
    private @Nullable SplitClauses split;
    private int next;
    private int pathsTried;

    /** A clause, the values that its constraint demands outright, and its inputs with two values. */
    private record Rule(Clause clause, Map<Variable, BigInteger> demanded, List<Variable> choices) {
        static Rule of(Clause clause) {
            Map<Variable, BigInteger> demanded = new HashMap<>();
            for (Expression part : clause.constraint().conjuncts()) {
                if (part.kind() == Expression.Kind.EQUAL && part.operand(0).kind() == Expression.Kind.VARIABLE) {
                    demanded.put(part.operand(0).variable(), part.number());
                }
            }
            List<Variable> choices = clause.variables().stream()
                    .filter(variable -> variable.input()
                            && variable.high().subtract(variable.low()).equals(BigInteger.ONE))
                    .filter(variable -> !demanded.containsKey(variable))
                    .limit(MAX_SPLIT_INPUTS)
                    .toList();
            return new Rule(clause, demanded, choices);
        }
    }

    Specialization(List<Clause> clauses, Predicate<Variable> splits) {
        this.splits = splits;
        rules = clauses.stream().map(Rule::of).toList();
        rules.stream()
                .filter(rule -> rule.clause().body().isEmpty())
                .forEach(rule -> instantiate(rule, rule.demanded(), List.of()));
    }

    /** Goes on up to a number of versions, or until one of the shortest ways to false turns out to be a derivation. */
    Optional<HornAnswer> advance(int maxVersions, IntegerSolver solver, Deadline deadline) {
        while (true) {
            while (pathsTried < Math.min(queries.size(), MAX_PATHS_TRIED)) {
                Optional<HornAnswer> found =
                        ShortestDerivation.of(queries.get(pathsTried++), origins, versions, solver);
                if (found.isPresent()) {
                    return found;
                }
            }
            if (isComplete() || versions.size() > maxVersions) {
                return Optional.empty();
            }
            deadline.check(VERSION_NANOS + RULE_NANOS * rules.size());
            int newest = next++;
            Relation relation = versions.get(newest).relation();
            expanded.computeIfAbsent(relation, unused -> new ArrayList<>()).add(newest);
            for (Rule rule : rules) {
                if (rule.clause().body().stream()
                        .anyMatch(atom -> atom.relation().equals(relation))) {
                    join(rule, newest, rule.demanded(), List.of());
                }
            }
        }
    }

    boolean isComplete() {
        return next == versions.size();
    }

    /** The parameters among the candidates that take the most values, or at least half as many. */
    Set<Variable> busiest(Predicate<Variable> candidates) {
        Map<Variable, Set<BigInteger>> values = new HashMap<>();
        versions.forEach(version -> version.fixed()
                .forEach((parameter, value) -> values.computeIfAbsent(parameter, unused -> new HashSet<>())
                        .add(value)));
        values.keySet().removeIf(candidates.negate());
        int most = values.values().stream().mapToInt(Set::size).max().orElse(0);
        values.values().removeIf(own -> own.size() == 1 || 2 * own.size() < most);
        return values.keySet();
    }

    /** Once it is complete: the split clauses. */
    SplitClauses split() {
        if (split == null) {
            List<Relation> relations =
                    Clause.relationsOf(rules.stream().map(Rule::clause).toList());
            split = new SplitClauses(
                    relations,
                    versions,
                    Stream.concat(instances.stream(), queries.stream()).toList());
        }
        return split;
    }

    /** Combines the newest version with the expanded versions of the body's other relations. */
    private void join(Rule rule, int newest, Map<Variable, BigInteger> values, List<Integer> body) {
        if (body.size() == rule.clause().body().size()) {
            instantiate(rule, values, body);
            return;
        }
        Relation relation = rule.clause().body().get(body.size()).relation();
        for (int number : relation.equals(versions.get(newest).relation())
                ? List.of(newest)
                : expanded.getOrDefault(relation, List.of())) {
            Map<Variable, BigInteger> fixed = versions.get(number).fixed();
            if (values.entrySet().stream()
                    .allMatch(entry ->
                            fixed.getOrDefault(entry.getKey(), entry.getValue()).equals(entry.getValue()))) {
                Map<Variable, BigInteger> more = fixed;
                if (!fixed.keySet().containsAll(values.keySet())) {
                    more = new HashMap<>(values);
                    more.putAll(fixed);
                }
                join(
                        rule,
                        newest,
                        more,
                        Stream.concat(body.stream(), Stream.of(number)).toList());
            }
        }
    }

    private void instantiate(Rule rule, Map<Variable, BigInteger> given, List<Integer> body) {
        Clause clause = rule.clause();
        for (int choice = 0; choice < 1 << rule.choices().size(); choice++) {
            Map<Variable, BigInteger> values = rule.choices().isEmpty() ? given : new HashMap<>(given);
            for (int index = 0; index < rule.choices().size(); index++) {
                Variable input = rule.choices().get(index);
                values.put(input, (choice >> index & 1) == 0 ? input.low() : input.high());
            }
            Substitution known = Instance.fixing(values);
            if (known.apply(clause.constraint()).isFalse()) {
                continue;
            }
            if (clause.head() == null) {
                queries.add(new Instance(clause, values, body, Instance.FALSE));
                continue;
            }
            Version head = versionOf(clause.head(), values, known);
            Instance instance =
                    new Instance(clause, values, body, numbers.computeIfAbsent(head, unused -> versions.size()));
            instances.add(instance);
            if (instance.head() == versions.size()) {
                versions.add(head);
                origins.add(instance);
            }
        }
    }

    private Version versionOf(Atom head, Map<Variable, BigInteger> values, Substitution known) {
        Map<Variable, BigInteger> fixed = new HashMap<>();
        for (int index = 0; index < head.arguments().size(); index++) {
            Variable parameter = head.relation().parameters().get(index);
            Expression argument = head.arguments().get(index);
            if (!splits.test(parameter)) {
                continue;
            }
            if (argument.kind() == Expression.Kind.VARIABLE) {
                fixed.compute(parameter, (key, none) -> values.get(argument.variable()));
            } else if (known.apply(argument).isConstant()) {
                fixed.put(parameter, known.apply(argument).number());
            }
        }
        return new Version(head.relation(), fixed);
    }
}
