package dev.heddle.solver.horn;

import dev.heddle.graph.Graphs;
import dev.heddle.limits.Deadline;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The instances of a complete {@link Specialization} from which false may follow, and the way back from their answer. */
final class SplitClauses {
    private final List<Relation> relations;
    private final List<Version> versions;
    private final IdentityHashMap<Clause, Instance> instanceOf = new IdentityHashMap<>();
    private final Map<Relation, Expression> invariants = new HashMap<>();
    private List<Instance> needed;
    private final Map<Domain, ClauseAnalysis> running = new EnumMap<>(Domain.class);
    private final Set<Domain> finished = EnumSet.noneOf(Domain.class);

    /** The kinds of invariants, in the order in which they build on each other. */
    enum Domain {
        BOUNDS,
        EQUATIONS
    }

    /** A version, and what its open parameters satisfy. */
    private record Case(Map<Variable, BigInteger> fixed, Expression formula) {}

    /** The instances are in the order in which they were found. */
    SplitClauses(List<Relation> relations, List<Version> versions, List<Instance> instances) {
        this.relations = relations;
        this.versions = versions;
        needed = leadingToFalse(instances);
    }

    int size() {
        return needed.size();
    }

    /** Works towards invariants of the versions, and once they are found drops the instances that they rule out. */
    void analyse(Domain domain, IntegerSolver solver, Deadline deadline) {
        if (finished.contains(domain) || (domain == Domain.EQUATIONS && !finished.contains(Domain.BOUNDS))) {
            return;
        }
        ClauseAnalysis analysis = running.computeIfAbsent(
                domain,
                unused -> domain == Domain.BOUNDS
                        ? new ZoneAnalysis(clauses())
                        : new EquationAnalysis(clauses(), solver));
        if (analysis.advance(deadline)) {
            finished.add(domain);
            running.remove(domain);
            needed.stream()
                    .flatMap(instance -> instance.body().stream())
                    .distinct()
                    .map(this::relationOf)
                    .forEach(relation ->
                            invariants.put(relation, Logic.and(invariantOf(relation), analysis.invariantOf(relation))));
            needed = leadingToFalse(IntStream.range(0, needed.size())
                    .filter(analysis::canApply)
                    .mapToObj(needed::get)
                    .toList());
        }
    }

    List<Clause> clauses() {
        instanceOf.clear();
        List<Clause> clauses = new ArrayList<>();
        for (Instance instance : needed) {
            clauses.add(instance.residual(versions::get).assuming(this::invariantOf));
            instanceOf.put(clauses.get(clauses.size() - 1), instance);
        }
        return clauses;
    }

    HornAnswer original(HornAnswer answer) {
        if (answer instanceof HornAnswer.Derivation derivation) {
            return derivation.translated(step ->
                    Objects.requireNonNull(instanceOf.get(step.clause())).derivation(step.values(), step.premises()));
        }
        Map<Relation, Expression> split = ((HornAnswer.Solution) answer).formulas();
        Map<Relation, Expression> formulas = new HashMap<>();
        for (Relation relation : relations) {
            List<Case> cases = IntStream.range(0, versions.size())
                    .filter(number -> versions.get(number).relation().equals(relation))
                    .mapToObj(number -> new Case(
                            versions.get(number).fixed(),
                            Logic.and(
                                    invariantOf(relationOf(number)),
                                    split.getOrDefault(relationOf(number), Logic.TRUE))))
                    .toList();
            formulas.put(relation, union(cases, relation.parameters()));
        }
        return new HornAnswer.Solution(formulas);
    }

    private Relation relationOf(int version) {
        return versions.get(version).asRelation(version);
    }

    private Expression invariantOf(Relation relation) {
        return invariants.getOrDefault(relation, Logic.TRUE);
    }

    private static List<Instance> leadingToFalse(List<Instance> instances) {
        Map<Integer, List<Instance>> byHead = instances.stream().collect(Collectors.groupingBy(Instance::head));
        Set<Integer> heads = Graphs.reachable(
                List.of(Instance.FALSE),
                head -> byHead.getOrDefault(head, List.of()).stream()
                        .flatMap(instance -> instance.body().stream())
                        .toList());
        return instances.stream()
                .filter(instance -> heads.contains(instance.head()))
                .toList();
    }

    /** The disjunction of the cases as a decision diagram, in which equal parts are shared. */
    private static Expression union(List<Case> cases, List<Variable> parameters) {
        if (parameters.isEmpty() || cases.isEmpty()) {
            return Logic.any(cases.stream().map(Case::formula).toList());
        }
        Variable first = parameters.get(0);
        Expression tested = Variable.unbounded(first.name()).value();
        Map<Expression, List<Expression>> testsByRest = new LinkedHashMap<>();
        cases.stream()
                .collect(Collectors.groupingBy(
                        own -> Optional.ofNullable(own.fixed().get(first))))
                .forEach((value, group) -> testsByRest
                        .computeIfAbsent(
                                union(group, parameters.subList(1, parameters.size())), unused -> new ArrayList<>())
                        .add(value.map(number -> Logic.equal(tested, Integers.of(number)))
                                .orElse(Logic.TRUE)));
        return Logic.any(testsByRest.entrySet().stream()
                .map(entry -> Logic.and(Logic.any(entry.getValue()), entry.getKey()))
                .toList());
    }
}
