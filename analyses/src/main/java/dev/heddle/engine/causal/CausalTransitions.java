package dev.heddle.engine.causal;

import dev.heddle.engine.causal.Decision.Derivation;
import dev.heddle.engine.causal.Decision.Production;
import dev.heddle.engine.causal.proof.Fact;
import dev.heddle.engine.causal.proof.SafetyProblem;
import dev.heddle.engine.causal.proof.SystemStep;
import dev.heddle.engine.causal.proof.TableauStep;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The causal transitions of section 4.2 that add no action; {@link Insertions} has the others. */
final class CausalTransitions {
    private CausalTransitions() {}

    /** Closes a trace that has an action with an impossible label, a cycle, or an action where none can be. */
    static Optional<Derivation> contradiction(ConcurrentTrace trace) {
        List<Fact.Adjacent> adjacent = trace.facts(Fact.Adjacent.class);
        for (int action : trace.actions()) {
            if (trace.precedes(action, action)) {
                return closed(List.of(new Fact.Order(action, action)));
            } else if (trace.start(action).isEmpty()) {
                return closed(trace.preconditionsAgainst(action, Logic.TRUE));
            }
            for (Fact.Adjacent edge : adjacent) {
                if (spans(trace, edge, action)) {
                    return closed(scope(edge, action));
                }
            }
        }
        return Optional.empty();
    }

    static Derivation orderSplit(ConcurrentTrace trace, int first, int second) {
        return new Derivation(
                new TableauStep.OrderSplit(first, second),
                List.of(new Fact.Distinct(first, second)),
                trace.facts(),
                List.of(
                        Production.of(List.of(new Fact.Order(first, second))),
                        Production.of(List.of(new Fact.Order(second, first)))));
    }

    /** Splits by whether the action ends in a state where the formula is true. */
    static Derivation actionSplit(ConcurrentTrace trace, int action, Expression formula) {
        SystemStep transition = trace.transition(action).orElseThrow();
        List<Expression> cases = List.of(formula, Logic.not(formula));
        return new Derivation(
                new TableauStep.ActionSplit(action, true, cases),
                List.of(new Fact.Is(action, transition)),
                trace.facts(),
                cases.stream()
                        .map(outcome -> Production.of(endingIn(action, transition, outcome.conjuncts())))
                        .toList());
    }

    /** The action split of the initial abstraction, by the kind of error. */
    static Derivation errorSplit(SafetyProblem problem) {
        List<Fact> root = problem.initialAbstraction();
        return new Derivation(
                new TableauStep.ActionSplit(SafetyProblem.ERROR, false, problem.errors()),
                root,
                root.stream().filter(fact -> !(fact instanceof Fact.Before)).toList(),
                problem.errors().stream()
                        .map(error -> Production.of(startingIn(SafetyProblem.ERROR, error.conjuncts())))
                        .toList());
    }

    /** Joins two edges that meet at an action. */
    static Derivation transitivity(ConcurrentTrace trace, Fact.Keeps first, Fact.Keeps second) {
        return new Derivation(
                TableauStep.Inference.TRANSITIVITY,
                List.of(first, second),
                trace.facts(),
                List.of(Production.of(List.of(joined(first, second)))));
    }

    static Fact.Keeps joined(Fact.Keeps first, Fact.Keeps second) {
        return new Fact.Keeps(first.from(), second.to(), Logic.or(first.formula(), second.formula()));
    }

    /** Gives each action the labels of the edges around it, if one lacks any. */
    static Optional<Derivation> actionRestriction(ConcurrentTrace trace) {
        Map<Fact, List<Fact>> reasons = new LinkedHashMap<>();
        for (Fact.Keeps edge : trace.facts(Fact.Keeps.class)) {
            for (int action : trace.actions()) {
                if (spans(trace, edge, action)) {
                    List<Fact> scope = scope(edge, action);
                    List<Expression> kept = edge.formula().conjuncts();
                    startingIn(action, kept).forEach(fact -> reasons.putIfAbsent(fact, scope));
                    SystemStep transition = trace.transition(action).orElseThrow();
                    List<Fact> withStep = new ArrayList<>(scope);
                    withStep.add(new Fact.Is(action, transition));
                    endingIn(action, transition, kept)
                            .forEach(fact -> reasons.putIfAbsent(fact, fact instanceof Fact.After ? scope : withStep));
                }
            }
        }
        return inference(TableauStep.Inference.ACTION_RESTRICTION, trace, reasons);
    }

    /** Gives each labelled edge the labels of the edges around it, if one lacks any. */
    static Optional<Derivation> edgeRestriction(ConcurrentTrace trace) {
        Map<Fact, List<Fact>> reasons = new LinkedHashMap<>();
        List<Fact.Keeps> edges = trace.facts(Fact.Keeps.class);
        for (Fact.Keeps outer : edges) {
            for (Fact.Keeps inner : edges) {
                if (trace.encloses(outer, inner)) {
                    reasons.putIfAbsent(
                            new Fact.Keeps(inner.from(), inner.to(), outer.formula()),
                            ConcurrentTrace.nesting(outer, inner));
                }
            }
        }
        return inference(TableauStep.Inference.EDGE_RESTRICTION, trace, reasons);
    }

    static List<Fact> startingIn(int action, List<Expression> literals) {
        return literals.stream()
                .<Fact>map(literal -> new Fact.Before(action, literal))
                .toList();
    }

    /** The postconditions, and the preconditions that they come to. */
    static List<Fact> endingIn(int action, SystemStep transition, List<Expression> literals) {
        List<Fact> facts = new ArrayList<>();
        for (Expression literal : literals) {
            facts.add(new Fact.After(action, literal));
            facts.addAll(startingIn(action, transition.before(literal).conjuncts()));
        }
        return facts;
    }

    private static boolean spans(ConcurrentTrace trace, Fact edge, int action) {
        return trace.precedes(edge.from(), action) && trace.precedes(action, edge.to());
    }

    private static List<Fact> scope(Fact edge, int action) {
        return List.of(edge, new Fact.Order(edge.from(), action), new Fact.Order(action, edge.to()));
    }

    private static Optional<Derivation> closed(List<Fact> premise) {
        return Optional.of(new Derivation(new TableauStep.Contradiction(), premise, List.of(), List.of()));
    }

    private static Optional<Derivation> inference(
            TableauStep step, ConcurrentTrace trace, Map<Fact, List<Fact>> reasons) {
        reasons.keySet().removeIf(trace::has);
        return reasons.isEmpty()
                ? Optional.empty()
                : Optional.of(new Derivation(
                        step,
                        List.of(),
                        trace.facts(),
                        List.of(new Production(List.copyOf(reasons.keySet()), reasons))));
    }
}
