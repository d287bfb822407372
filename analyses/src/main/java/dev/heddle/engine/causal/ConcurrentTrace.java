package dev.heddle.engine.causal;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.heddle.engine.causal.proof.Fact;
import dev.heddle.engine.causal.proof.Prover;
import dev.heddle.engine.causal.proof.StateSet;
import dev.heddle.engine.causal.proof.SystemStep;
import dev.heddle.graph.Graphs;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A concurrent trace, with what its facts entail. Whoever adds the transition or a postcondition of an action also
 * adds the preconditions that follow, so these are the action's whole label.
 */
final class ConcurrentTrace {
    private final Set<Fact> facts;
    private final Prover prover;
    private final SortedSet<Integer> actions;
    private final Map<Integer, SystemStep> transitions = new HashMap<>();
    private final ListMultimap<Integer, Expression> preconditions = ArrayListMultimap.create();
    private final ListMultimap<Integer, Integer> successors = ArrayListMultimap.create();
    private final List<Fact.Keeps> labelled = new ArrayList<>();
    private final Map<Integer, StateSet> starts = new HashMap<>();
    private final Map<Integer, BitSet> later = new HashMap<>();

    ConcurrentTrace(Collection<Fact> facts, Prover prover) {
        this.facts = new LinkedHashSet<>(facts);
        this.prover = prover;
        actions = Fact.actionsOf(facts);
        for (Fact fact : this.facts) {
            if (fact instanceof Fact.Is is) {
                transitions.put(is.action(), is.transition());
            } else if (fact instanceof Fact.Before before) {
                preconditions.put(before.action(), before.formula());
            } else if (fact instanceof Fact.Keeps edge) {
                labelled.add(edge);
            } else if (fact instanceof Fact.Order) {
                successors.put(fact.from(), fact.to());
            }
        }
    }

    List<Fact> facts() {
        return List.copyOf(facts);
    }

    <T extends Fact> List<T> facts(Class<T> kind) {
        return facts.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    boolean has(Fact fact) {
        return facts.contains(fact);
    }

    SortedSet<Integer> actions() {
        return actions;
    }

    /** Only the error action, and those of which the trace keeps just the order, have none. */
    Optional<SystemStep> transition(int action) {
        return Optional.ofNullable(transitions.get(action));
    }

    List<Expression> preconditions(int action) {
        return preconditions.get(action);
    }

    StateSet start(int action) {
        return starts.computeIfAbsent(action, unused -> prover.region(preconditions(action)));
    }

    boolean precedes(int first, int second) {
        return later.computeIfAbsent(first, action -> Graphs.reachableIndices(successors.get(action), successors::get))
                .get(second);
    }

    boolean areConcurrent(int one, int other) {
        return one != other && !precedes(one, other) && !precedes(other, one);
    }

    /** Whether every run of this trace has the fact, at the same positions. It can miss some that do. */
    boolean entails(Fact fact) {
        if (facts.contains(fact)) {
            return true;
        } else if (fact instanceof Fact.Before before) {
            return actions.contains(before.action()) && start(before.action()).implies(before.formula());
        } else if (fact instanceof Fact.After after) {
            return transition(after.action())
                    .filter(step -> start(after.action()).implies(step.before(after.formula())))
                    .isPresent();
        } else if (fact instanceof Fact.Distinct) {
            return reasonsToDiffer(fact.from(), fact.to()).isPresent();
        } else if (fact instanceof Fact.Keeps edge) {
            return around(edge).isPresent();
        }
        return fact instanceof Fact.Order && precedes(fact.from(), fact.to());
    }

    /** Facts of this trace from which an entailed one follows. */
    List<Fact> reasonsFor(Fact fact) {
        if (facts.contains(fact)) {
            return List.of(fact);
        } else if (fact instanceof Fact.Before before) {
            return preconditionsAgainst(before.action(), Logic.not(before.formula()));
        } else if (fact instanceof Fact.After after) {
            SystemStep step = transition(after.action()).orElseThrow();
            List<Fact> reasons = preconditionsAgainst(after.action(), Logic.not(step.before(after.formula())));
            reasons.add(new Fact.Is(after.action(), step));
            return reasons;
        } else if (fact instanceof Fact.Keeps edge) {
            return nesting(around(edge).orElseThrow(), edge).stream()
                    .flatMap(reason -> reasonsFor(reason).stream())
                    .toList();
        }
        return fact instanceof Fact.Distinct
                ? reasonsToDiffer(fact.from(), fact.to()).orElseThrow()
                : path(fact.from(), fact.to());
    }

    /** Whether the inner edge's actions are in order, and within the scope of the outer edge. */
    boolean encloses(Fact.Keeps outer, Fact.Keeps inner) {
        return (inner.from() == outer.from() || precedes(outer.from(), inner.from()))
                && precedes(inner.from(), inner.to())
                && (inner.to() == outer.to() || precedes(inner.to(), outer.to()));
    }

    /** The outer edge, and the order that puts the inner one within it. */
    static List<Fact> nesting(Fact.Keeps outer, Fact.Keeps inner) {
        return Stream.<Fact>of(
                        outer,
                        new Fact.Order(outer.from(), inner.from()),
                        new Fact.Order(inner.from(), inner.to()),
                        new Fact.Order(inner.to(), outer.to()))
                .filter(edge -> edge.from() != edge.to())
                .toList();
    }

    private Optional<Fact.Keeps> around(Fact.Keeps inner) {
        return labelled.stream()
                .filter(outer -> encloses(outer, inner)
                        && prover.region(List.of(outer.formula())).implies(inner.formula()))
                .findFirst();
    }

    /** The preconditions of an action that contradict a formula. */
    List<Fact> preconditionsAgainst(int action, Expression formula) {
        return prover.core(preconditions(action), formula).stream()
                .<Fact>map(literal -> new Fact.Before(action, literal))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private Optional<List<Fact>> reasonsToDiffer(int one, int other) {
        SystemStep first = transitions.get(one);
        SystemStep second = transitions.get(other);
        if (first != null && second != null && !first.equals(second)) {
            return Optional.of(List.of(new Fact.Is(one, first), new Fact.Is(other, second)));
        }
        return Stream.of(
                        new Fact.Distinct(one, other),
                        new Fact.Distinct(other, one),
                        new Fact.Order(one, other),
                        new Fact.Order(other, one))
                .filter(fact -> fact instanceof Fact.Order ? entails(fact) : has(fact))
                .findFirst()
                .map(this::reasonsFor);
    }

    /** A shortest chain of edges. */
    private List<Fact> path(int from, int to) {
        Map<Integer, Integer> reachedFrom = new HashMap<>();
        for (int reached : Graphs.reachable(List.of(from), successors::get)) {
            successors.get(reached).forEach(next -> reachedFrom.putIfAbsent(next, reached));
        }
        List<Fact> path = new ArrayList<>();
        int action = to;
        do {
            int previous = Objects.requireNonNull(reachedFrom.get(action));
            path.add(new Fact.Order(previous, action));
            action = previous;
        } while (action != from);
        return path;
    }
}
