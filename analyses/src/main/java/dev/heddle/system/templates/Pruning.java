package dev.heddle.system.templates;

import dev.heddle.limits.Deadline;
import dev.heddle.system.Edge;
import dev.heddle.system.Liveness;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Drops from templates the variables that never change or never matter, and makes local what one thread alone uses. */
final class Pruning {
    private Pruning() {}

    static Templates of(Templates original, Deadline deadline) {
        Templates templates = withoutConstants(original, deadline);
        templates = templates.with(templates.all(), usedBySeveral(templates));
        Liveness liveness = templates.liveness(deadline);
        return templates.with(templates.map(liveness::slice).all(), new TreeSet<>(liveness.shared()));
    }

    /** Supposes that all variables keep their first values, and gives that up for those that a block then changes. */
    private static Templates withoutConstants(Templates templates, Deadline deadline) {
        Map<Variable, Expression> constants = new HashMap<>(templates.initial());
        constants.values().removeIf(value -> !value.isConstant());
        while (true) {
            deadline.check();
            Substitution known = Substitution.of(Map.copyOf(constants));
            Set<Variable> changed = templates
                    .blocks()
                    .filter(block -> !known.apply(block.guard()).isFalse())
                    .flatMap(Edge::assignments)
                    .filter(set -> constants.containsKey(set.getKey())
                            && !known.apply(set.getValue()).equals(constants.get(set.getKey())))
                    .map(Map.Entry::getKey)
                    .collect(Collectors.toSet());
            if (!constants.keySet().removeAll(changed)) {
                return templates.substituted(known);
            }
        }
    }

    private static Set<Variable> usedBySeveral(Templates templates) {
        Set<Variable> seen = new HashSet<>();
        Set<Variable> several = new HashSet<>(Set.of(templates.watchedIndex()));
        for (Template template : templates.all()) {
            Stream.of(template.running(), template.identity().origin())
                    .filter(Objects::nonNull)
                    .forEach(several::add);
            for (Variable variable : template.graph().variables()) {
                if (!seen.add(variable) || template.thread().isRepeated()) {
                    several.add(variable);
                }
            }
        }
        several.retainAll(templates.shared());
        return several;
    }
}
