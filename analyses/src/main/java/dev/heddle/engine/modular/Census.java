package dev.heddle.engine.modular;

import dev.heddle.system.Action;
import dev.heddle.system.Edge;
import dev.heddle.system.templates.Template;
import dev.heddle.system.templates.Templates;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A shared variable that counts the threads of a template that have yet to make a certain change to a counter of the
 * program's. It is at least the number of threads in the {@code region}, which no thread enters twice.
 */
record Census(Variable count, int template, BitSet region) {
    static List<Census> of(Templates templates, Predicate<Variable> control) {
        List<Census> all = new ArrayList<>();
        for (Template template : templates.all()) {
            Set<BitSet> regions = new LinkedHashSet<>();
            for (Edge block : template.thread().isRepeated() ? template.blocks() : List.<Edge>of()) {
                boolean counts = block.updates().entrySet().stream()
                        .anyMatch(update -> templates.shared().contains(update.getKey())
                                && !control.test(update.getKey())
                                && update.getValue().variables().equals(Set.of(update.getKey())));
                BitSet region = new BitSet();
                template.stations().keySet().forEach(region::set);
                region.andNot(template.graph().reachableFrom(List.of(block.target())));
                if (counts && region.get(block.source())) {
                    regions.add(region);
                }
            }
            for (BitSet region : regions) {
                String name = "pending" + all.size() + "(" + template.name() + ")";
                all.add(new Census(
                        new Variable(name, Variable.FAR.negate(), Variable.FAR, false),
                        template.thread().id(),
                        region));
            }
        }
        return all;
    }

    int threadsAt(Template other, int location) {
        return other.thread().id() == template && region.get(location) ? 1 : 0;
    }

    /** What a block of a template adds to the count. A thread that halts stays counted. */
    int change(Template owner, Edge block) {
        Action.Spawns spawn = block.spawn();
        int started = spawn != null && spawn.template() == template ? 1 : 0;
        return block.target() == Template.HALTED
                ? started
                : started + threadsAt(owner, block.target()) - threadsAt(owner, block.source());
    }

    Expression atLeast(int threads) {
        return threads == 0 ? Logic.TRUE : Logic.atMost(Integers.of(threads), count.value());
    }
}
