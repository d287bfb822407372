package dev.heddle.engine.causal.proof;

import dev.heddle.engine.causal.proof.TableauStep.Candidate;
import dev.heddle.engine.causal.proof.TableauStep.Gap;
import dev.heddle.engine.causal.proof.TableauStep.Kind;
import dev.heddle.limits.Deadline;
import dev.heddle.solver.interpolation.InterpolatingSolver;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a tableau is correct and complete, with none of the code that builds one.
 *
 * <p>Why that is a proof: a run to an error has the root's trace. A run with the trace of an inner vertex has that of
 * a child, and the actions span no more of the run. A covering leads to a trace that spans strictly less. So the run
 * would come to a contradictory leaf.
 */
public final class TableauChecker {
    private final SafetyProblem problem;
    private final Tableau tableau;
    private final Prover prover;

    private TableauChecker(SafetyProblem problem, Tableau tableau, Prover prover) {
        this.problem = problem;
        this.tableau = tableau;
        this.prover = prover;
    }

    /** The first thing that is wrong with the tableau. */
    public static Optional<String> fault(
            SafetyProblem problem, Tableau tableau, InterpolatingSolver solver, Deadline deadline) {
        TableauChecker checker = new TableauChecker(problem, tableau, new Prover(solver));
        if (tableau.vertices().isEmpty() || !checker.leadsTo(problem.initialAbstraction(), List.of(), 0)) {
            return Optional.of("the root does not include the initial abstraction");
        }
        for (int number = 0; number < tableau.vertices().size(); number++) {
            deadline.check();
            String fault = checker.faultAt(number);
            if (fault != null) {
                return Optional.of("vertex " + number + " " + fault);
            }
        }
        return Optional.empty();
    }

    private @Nullable String faultAt(int number) {
        Tableau.Node vertex = tableau.vertices().get(number);
        Consequences known = new Consequences(vertex.trace(), prover);
        TableauStep step = vertex.step();
        if (step instanceof TableauStep.Open) {
            return "is an open leaf";
        } else if (step instanceof TableauStep.Contradiction) {
            return known.isContradictory() ? null : "is not contradictory";
        } else if (step instanceof TableauStep.Covering covering) {
            return faultOf(covering, known);
        }
        List<List<Fact>> cases = cases(step, known);
        if (cases == null) {
            return "does not have the premise of its causal transition, or leaves out a case";
        } else if (cases.size() != vertex.children().size()) {
            return "does not have a child for each case";
        }
        for (int index = 0; index < cases.size(); index++) {
            int child = vertex.children().get(index);
            if (child <= number || !exists(child) || !leadsTo(vertex.trace(), cases.get(index), child)) {
                return "does not lead to its child " + child;
            }
        }
        return null;
    }

    private boolean exists(int number) {
        return number >= 0 && number < tableau.vertices().size();
    }

    private boolean leadsTo(List<Fact> trace, List<Fact> added, int child) {
        List<Fact> produced = new ArrayList<>(trace);
        produced.addAll(added);
        return tableau.vertices().get(child).trace().stream().allMatch(new Consequences(produced, prover)::include);
    }

    private @Nullable String faultOf(TableauStep.Covering covering, Consequences known) {
        List<Fact> general = exists(covering.target())
                ? tableau.vertices().get(covering.target()).trace()
                : List.of();
        Map<Integer, Integer> morphism = covering.morphism();
        if (general.isEmpty()
                || !morphism.keySet().equals(Fact.actionsOf(general))
                || !general.stream()
                        .map(fact -> fact.renamed(action -> Objects.requireNonNull(morphism.get(action))))
                        .allMatch(known::include)) {
            return "is not included in the vertex that covers it";
        }
        Set<Integer> forgotten = new HashSet<>(known.actions());
        morphism.values().forEach(forgotten::remove);
        boolean onTheRight = morphism.values().stream()
                .allMatch(kept -> forgotten.stream().anyMatch(other -> known.isBefore(kept, other)));
        boolean onTheLeft = morphism.values().stream()
                .allMatch(kept -> forgotten.stream().anyMatch(other -> known.isBefore(other, kept)));
        return onTheRight || onTheLeft ? null : "has a covering that is not forgetful";
    }

    /** What each child may assume; null unless every run of the trace is in one of the cases. */
    private @Nullable List<List<Fact>> cases(TableauStep step, Consequences known) {
        if (step instanceof TableauStep.OrderSplit split) {
            return known.include(new Fact.Distinct(split.first(), split.second()))
                    ? List.of(
                            List.of(new Fact.Order(split.first(), split.second())),
                            List.of(new Fact.Order(split.second(), split.first())))
                    : null;
        } else if (step instanceof TableauStep.ActionSplit split) {
            Function<Expression, Fact> label = formula ->
                    split.atEnd() ? new Fact.After(split.action(), formula) : new Fact.Before(split.action(), formula);
            return known.include(label.apply(Logic.any(split.cases())))
                    ? split.cases().stream().map(label).map(List::of).toList()
                    : null;
        }
        return step instanceof TableauStep.Insertion insertion ? cases(insertion, known) : List.of(List.of());
    }

    private @Nullable List<List<Fact>> cases(TableauStep.Insertion insertion, Consequences known) {
        Gap gap = insertion.gap();
        Expression left = Logic.all(gap.left());
        Expression entered = Logic.all(gap.entered());
        if (known.actions().contains(insertion.fresh())
                || !known.isBefore(gap.from(), gap.to())
                || !known.include(new Fact.After(gap.from(), left))
                || !known.include(new Fact.Before(gap.to(), entered))
                || !(left.equals(Logic.not(entered)) || prover.isContradictory(List.of(left, entered)))) {
            return null;
        }
        Kind kind = insertion.kind();
        Expression start = switch (kind) {
            case NECESSARY_ACTION, LAST_NECESSARY_ACTION -> Logic.not(entered);
            case FIRST_NECESSARY_ACTION, FORWARD_UNROLLING -> left;
            case BACKWARD_UNROLLING -> Logic.TRUE;
        };
        Expression end = switch (kind) {
            case NECESSARY_ACTION, LAST_NECESSARY_ACTION, BACKWARD_UNROLLING -> entered;
            case FIRST_NECESSARY_ACTION -> Logic.not(left);
            case FORWARD_UNROLLING -> Logic.TRUE;
        };
        // A step from outside a region into it changes one of the region's variables.
        for (SystemStep transition :
                start.equals(Logic.not(end)) ? problem.writersOf(List.of(end)) : problem.transitions()) {
            if (!insertion.cases().contains(new Candidate(insertion.fresh(), transition))
                    && isPossible(start, transition, end)) {
                return null;
            }
        }
        List<List<Fact>> cases = new ArrayList<>();
        for (Candidate candidate : insertion.cases()) {
            int action = candidate.action();
            Fact instance = new Fact.Is(action, candidate.transition());
            List<Fact> facts = new ArrayList<>(List.of(
                    instance,
                    new Fact.Before(action, start),
                    new Fact.After(action, end),
                    new Fact.Order(gap.from(), action),
                    new Fact.Order(action, gap.to())));
            switch (kind) {
                case NECESSARY_ACTION -> {}
                case FIRST_NECESSARY_ACTION -> facts.add(new Fact.Keeps(gap.from(), action, left));
                case LAST_NECESSARY_ACTION -> facts.add(new Fact.Keeps(action, gap.to(), entered));
                case FORWARD_UNROLLING -> facts.add(new Fact.Adjacent(gap.from(), action));
                case BACKWARD_UNROLLING -> facts.add(new Fact.Adjacent(action, gap.to()));
            }
            if (action != insertion.fresh() && !known.include(instance)) {
                return null;
            }
            for (Candidate other : action == insertion.fresh() ? insertion.cases() : List.<Candidate>of()) {
                if (other.action() != action && other.transition().equals(candidate.transition())) {
                    facts.add(new Fact.Distinct(other.action(), action));
                }
            }
            cases.add(facts);
        }
        return cases;
    }

    private boolean isPossible(Expression start, SystemStep transition, Expression end) {
        List<Expression> conjuncts = new ArrayList<>(transition.guard());
        end.conjuncts().forEach(literal -> conjuncts.add(transition.before(literal)));
        conjuncts.add(start);
        return !conjuncts.contains(Logic.FALSE) && !prover.isContradictory(conjuncts);
    }
}
