package dev.heddle.engine.causal.proof;

import dev.heddle.graph.Graphs;
import dev.heddle.terms.integer.Expression;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The checker's own account of what a trace implies. Restriction and transitivity are part of it. */
final class Consequences {
    private final List<Fact> facts;
    private final Set<Integer> actions;
    private final Prover prover;
    private final Map<Integer, Set<Integer>> later = new HashMap<>();
    private final Map<Integer, StateSet> starts = new HashMap<>();

    Consequences(List<Fact> facts, Prover prover) {
        this.facts = facts;
        this.prover = prover;
        actions = Fact.actionsOf(facts);
    }

    Set<Integer> actions() {
        return actions;
    }

    boolean isBefore(int first, int second) {
        return later.computeIfAbsent(first, action -> Graphs.reachable(successors(action), this::successors))
                .contains(second);
    }

    boolean isContradictory() {
        return actions.stream()
                .anyMatch(action -> isBefore(action, action)
                        || start(action).isEmpty()
                        || facts.stream().anyMatch(fact -> fact instanceof Fact.Adjacent && isInside(fact, action)));
    }

    boolean include(Fact fact) {
        int from = fact.from();
        int to = fact.to();
        if (!actions.contains(from) || !actions.contains(to)) {
            return false;
        } else if (facts.contains(fact)) {
            return true;
        } else if (fact instanceof Fact.Before before) {
            return start(from).implies(before.formula());
        } else if (fact instanceof Fact.After after) {
            return transition(from)
                    .map(step -> after.formula().conjuncts().stream()
                            .map(step::before)
                            .allMatch(start(from)::implies))
                    .orElseGet(() -> prover.region(end(from)).implies(after.formula()));
        } else if (fact instanceof Fact.Keeps keeps) {
            return isBefore(from, to) && (keeps(from, to, keeps.formula()) || isJoined(keeps));
        } else if (fact instanceof Fact.Distinct) {
            return facts.contains(new Fact.Distinct(to, from))
                    || isBefore(from, to)
                    || isBefore(to, from)
                    || (transition(from).isPresent()
                            && transition(to).isPresent()
                            && !transition(from).equals(transition(to)));
        }
        return fact instanceof Fact.Order && isBefore(from, to);
    }

    private List<Integer> successors(int action) {
        return facts.stream()
                .filter(fact -> fact instanceof Fact.OfEdge && fact.from() == action)
                .map(Fact::to)
                .toList();
    }

    private boolean isAtMost(int first, int second) {
        return first == second || isBefore(first, second);
    }

    private boolean isInside(Fact edge, int action) {
        return isBefore(edge.from(), action) && isBefore(action, edge.to());
    }

    private Optional<SystemStep> transition(int action) {
        for (Fact fact : facts) {
            if (fact instanceof Fact.Is is && is.action() == action) {
                return Optional.of(is.transition());
            }
        }
        return Optional.empty();
    }

    private StateSet start(int action) {
        return starts.computeIfAbsent(action, unused -> {
            List<Expression> known = kept(edge -> isBefore(edge.from(), action) && isAtMost(action, edge.to()));
            for (Fact fact : facts) {
                if (fact instanceof Fact.Before before && before.action() == action) {
                    known.add(before.formula());
                }
            }
            transition(action).ifPresent(step -> {
                known.addAll(step.guard());
                end(action).forEach(formula -> formula.conjuncts().forEach(part -> known.add(step.before(part))));
            });
            return prover.region(known);
        });
    }

    private List<Expression> end(int action) {
        List<Expression> known = kept(edge -> isAtMost(edge.from(), action) && isBefore(action, edge.to()));
        for (Fact fact : facts) {
            if (fact instanceof Fact.After after && after.action() == action) {
                known.add(after.formula());
            }
        }
        return known;
    }

    private boolean keeps(int from, int to, Expression formula) {
        return prover.region(kept(edge -> isAtMost(edge.from(), from) && isAtMost(to, edge.to())))
                .implies(formula);
    }

    /** Whether two edges that meet at an action keep the formula, and together enclose this one. */
    private boolean isJoined(Fact.Keeps whole) {
        return actions.stream()
                .anyMatch(middle ->
                        keeps(whole.from(), middle, whole.formula()) && keeps(middle, whole.to(), whole.formula()));
    }

    private List<Expression> kept(Predicate<Fact.Keeps> around) {
        List<Expression> formulas = new ArrayList<>();
        for (Fact fact : facts) {
            if (fact instanceof Fact.Keeps edge && around.test(edge)) {
                formulas.add(edge.formula());
            }
        }
        return formulas;
    }
}
