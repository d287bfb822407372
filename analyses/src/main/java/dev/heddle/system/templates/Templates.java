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
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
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
        return Pruning.of(
                new Templates(
                        all,
                        vocabulary.shared,
                        vocabulary.initial,
                        vocabulary.locks.variables(),
                        vocabulary.elements.reminders(),
                        vocabulary.watchedIndex),
                deadline);
    }

    /** The templates in which no block remembers an element from the block before. */
    public Templates forgetful(Deadline deadline) {
        Substitution forgetting = new Substitution(variable -> reminders.contains(variable) ? Integers.ZERO : null);
        return Pruning.of(substituted(forgetting), deadline);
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

    Templates substituted(Substitution known) {
        return map(graph -> graph.map(known))
                .map(graph -> graph.with(
                        graph.edges().stream().map(Edge::withoutIdleUpdates).toList()));
    }

    Templates with(List<Template> templates, Set<Variable> newShared) {
        return new Templates(templates, newShared, initial, locks, reminders, watchedIndex);
    }
}
