package dev.heddle.engine.causal;

import dev.heddle.engine.causal.Decision.Derivation;
import dev.heddle.engine.causal.Decision.Production;
import dev.heddle.engine.causal.proof.Fact;
import dev.heddle.engine.causal.proof.Prover;
import dev.heddle.engine.causal.proof.SafetyProblem;
import dev.heddle.engine.causal.proof.SystemStep;
import dev.heddle.engine.causal.proof.TableauStep;
import dev.heddle.engine.causal.proof.TableauStep.Candidate;
import dev.heddle.engine.causal.proof.TableauStep.Gap;
import dev.heddle.engine.causal.proof.TableauStep.Kind;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The causal transitions of section 4.2 that add an action: necessary action and unrolling. Each splits the new action
 * at once by the transitions that it can be.
 */
final class Insertions {
    private final SafetyProblem problem;
    private final Prover prover;

    /** What is true at the start and the end of the new action. */
    private record Label(List<Expression> start, List<Expression> end) {
        static Label of(Kind kind, Gap gap) {
            return switch (kind) {
                case NECESSARY_ACTION, LAST_NECESSARY_ACTION -> new Label(outside(gap.entered()), gap.entered());
                case FIRST_NECESSARY_ACTION -> new Label(gap.left(), outside(gap.left()));
                case FORWARD_UNROLLING -> new Label(gap.left(), List.of());
                case BACKWARD_UNROLLING -> new Label(List.of(), gap.entered());
            };
        }
    }

    Insertions(SafetyProblem problem, Prover prover) {
        this.problem = problem;
        this.prover = prover;
    }

    static List<Expression> outside(List<Expression> region) {
        return Logic.not(Logic.all(region)).conjuncts();
    }

    /** The transitions that the new action can be. */
    Stream<SystemStep> transitions(Kind kind, Gap gap) {
        Label label = Label.of(kind, gap);
        boolean unrolls = kind == Kind.FORWARD_UNROLLING || kind == Kind.BACKWARD_UNROLLING;
        return (unrolls ? problem.transitions() : problem.writersOf(label.end()))
                .stream().filter(transition -> canHave(transition, label));
    }

    /** Whether no transition leaves the region. */
    boolean isStable(List<Expression> region) {
        Label leaving = new Label(region, outside(region));
        return problem.writersOf(region).stream().noneMatch(transition -> canHave(transition, leaving));
    }

    /** An action of the trace that could play the part of the new one gets a case of its own. */
    Derivation insert(Kind kind, Gap gap, ConcurrentTrace trace, List<Fact> context) {
        int fresh = trace.actions().last() + 1;
        List<Fact> premise = new ArrayList<>(List.of(new Fact.Order(gap.from(), gap.to())));
        premise.addAll(CausalTransitions.startingIn(gap.to(), gap.entered()));
        if (gap.from() == SafetyProblem.INITIAL) {
            premise.add(new Fact.Is(gap.from(), problem.initialization()));
        } else {
            gap.left().forEach(literal -> premise.add(new Fact.After(gap.from(), literal)));
        }
        Label label = Label.of(kind, gap);
        List<Candidate> cases = new ArrayList<>();
        List<Production> productions = new ArrayList<>();
        for (SystemStep transition : transitions(kind, gap).toList()) {
            Set<Fact> ofFresh = facts(kind, gap, label, new Candidate(fresh, transition));
            for (int action : trace.actions()) {
                if (trace.has(new Fact.Is(action, transition)) && mayLieIn(gap, trace, action)) {
                    Candidate existing = new Candidate(action, transition);
                    premise.add(new Fact.Is(action, transition));
                    cases.add(existing);
                    productions.add(Production.of(facts(kind, gap, label, existing)));
                    ofFresh.add(new Fact.Distinct(action, fresh));
                }
            }
            cases.add(new Candidate(fresh, transition));
            productions.add(Production.of(ofFresh));
        }
        return new Derivation(
                new TableauStep.Insertion(kind, gap, fresh, List.copyOf(cases)), premise, context, productions);
    }

    private static boolean mayLieIn(Gap gap, ConcurrentTrace trace, int action) {
        return action != gap.from()
                && action != gap.to()
                && !trace.precedes(action, gap.from())
                && !trace.precedes(gap.to(), action);
    }

    private boolean canHave(SystemStep transition, Label label) {
        List<Expression> conjuncts = new ArrayList<>(transition.guard());
        for (Expression literal : label.end()) {
            Expression before = transition.before(literal);
            if (before.isFalse()) {
                return false;
            }
            conjuncts.add(before);
        }
        conjuncts.addAll(label.start());
        return !prover.isContradictory(conjuncts);
    }

    private static Set<Fact> facts(Kind kind, Gap gap, Label label, Candidate candidate) {
        int action = candidate.action();
        Set<Fact> facts = new LinkedHashSet<>(List.of(
                new Fact.Is(action, candidate.transition()),
                new Fact.Order(gap.from(), action),
                new Fact.Order(action, gap.to())));
        facts.addAll(CausalTransitions.startingIn(action, candidate.transition().guard()));
        facts.addAll(CausalTransitions.endingIn(action, candidate.transition(), label.end()));
        facts.addAll(CausalTransitions.startingIn(action, label.start()));
        switch (kind) {
            case NECESSARY_ACTION -> {}
            case FIRST_NECESSARY_ACTION ->
                gap.left().forEach(kept -> facts.add(new Fact.Keeps(gap.from(), action, kept)));
            case LAST_NECESSARY_ACTION ->
                gap.entered().forEach(kept -> facts.add(new Fact.Keeps(action, gap.to(), kept)));
            case FORWARD_UNROLLING -> facts.add(new Fact.Adjacent(gap.from(), action));
            case BACKWARD_UNROLLING -> facts.add(new Fact.Adjacent(action, gap.to()));
        }
        return facts;
    }
}
