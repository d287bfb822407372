package dev.heddle.system.templates;

import dev.heddle.facts.Facts;
import dev.heddle.facts.pointers.AbstractThread;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.TooLargeException;
import dev.heddle.model.Site;
import dev.heddle.system.Edge;
import dev.heddle.system.Liveness;
import dev.heddle.system.ThreadGraph;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The templates of a program, the main thread's first. If a run without undefined behaviour fails an assertion, some run
 * of blocks reaches {@link Template#FAILED}; if it has a race at watched statements, two threads can stand at the
 * locations of their touches.
 *
 * @param initial the first values, which can be inputs; a variable without one starts as 0
 * @param locks the variables that are 1 while a lock has an owner
 * @param reminders variables that can be set to 0 at any time, at the price of forgetting an element
 * @param watchedIndex a shared variable that starts with any value and keeps it
 */
public record Templates(
        List<Template> all,
        Set<Variable> shared,
        Map<Variable, Expression> initial,
        Set<Variable> locks,
        Set<Variable> reminders,
        Variable watchedIndex) {
    /**
     * Builds the templates of a program that has no {@linkplain Facts#obstacle obstacle}.
     *
     * @throws TooLargeException if the program is recursive or too large
     */
    public static Templates of(Facts facts, Set<Site> watched, Detail detail, Deadline deadline) {
        Vocabulary vocabulary = new Vocabulary(facts, detail, !watched.isEmpty());
        Set<Site> contested = facts.contestedSites(deadline);
        List<Template> all = new ArrayList<>();
        for (AbstractThread thread : facts.pointsTo().threads()) {
            StepGraph steps = new StepGraph(vocabulary, thread, watched, contested, deadline);
            all.add(new BlockBuilder(steps, deadline).template());
        }
        return new Templates(
                        all,
                        vocabulary.shared,
                        vocabulary.initial,
                        vocabulary.locks.variables(),
                        vocabulary.elements.reminders(),
                        vocabulary.watchedIndex)
                .pruned(deadline);
    }

    /** The templates in which no block remembers an element from the block before. */
    public Templates forgetful(Deadline deadline) {
        Substitution forgetting = new Substitution(variable -> reminders.contains(variable) ? Integers.ZERO : null);
        return substituted(forgetting).pruned(deadline);
    }

    /** The variables whose values can reach a guard or a touch, or tell threads apart. */
    public Liveness liveness(Deadline deadline) {
        return new Liveness(
                all.stream().map(Template::graph).toList(),
                shared,
                index -> all.get(index).identity().locals(),
                deadline);
    }

    public Expression initialValue(Variable variable) {
        return initial.getOrDefault(variable, Integers.ZERO);
    }

    public Stream<Edge> blocks() {
        return all.stream().flatMap(template -> template.blocks().stream());
    }

    public Templates map(UnaryOperator<ThreadGraph> change) {
        return with(
                all.stream()
                        .map(template -> template.with(change.apply(template.graph())))
                        .toList(),
                shared);
    }

    private Templates substituted(Substitution known) {
        return map(graph -> graph.map(known))
                .map(graph -> graph.with(
                        graph.edges().stream().map(Edge::withoutIdleUpdates).toList()));
    }

    Templates with(List<Template> templates, Set<Variable> newShared) {
        return new Templates(templates, newShared, initial, locks, reminders, watchedIndex);
    }

    /** Drops the variables that never change or never matter, and makes local what one thread alone uses. */
    Templates pruned(Deadline deadline) {
        Templates varying = withoutConstants(deadline);
        Liveness liveness = with(varying.all, varying.usedBySeveral()).liveness(deadline);
        return with(varying.map(liveness::slice).all, new TreeSet<>(liveness.shared()));
    }

    /** Supposes that all variables keep their first values, and gives that up for those that a block then changes. */
    private Templates withoutConstants(Deadline deadline) {
        Map<Variable, Expression> constants = new HashMap<>(initial);
        constants.values().removeIf(value -> !value.isConstant());
        while (true) {
            deadline.check();
            Substitution known = Substitution.of(Map.copyOf(constants));
            Set<Variable> changed = blocks().filter(
                            block -> !known.apply(block.guard()).isFalse())
                    .flatMap(Edge::assignments)
                    .filter(set -> constants.containsKey(set.getKey())
                            && !known.apply(set.getValue()).equals(constants.get(set.getKey())))
                    .map(Map.Entry::getKey)
                    .collect(Collectors.toSet());
            if (!constants.keySet().removeAll(changed)) {
                return substituted(known);
            }
        }
    }

    private Set<Variable> usedBySeveral() {
        Set<Variable> seen = new HashSet<>();
        Set<Variable> several = new HashSet<>(Set.of(watchedIndex));
        for (Template template : all) {
            Stream.of(template.running(), template.identity().origin())
                    .filter(Objects::nonNull)
                    .forEach(several::add);
            template.graph().variables().stream()
                    .filter(variable -> !seen.add(variable) || template.thread().isRepeated())
                    .forEach(several::add);
        }
        several.retainAll(shared);
        return several;
    }
}
