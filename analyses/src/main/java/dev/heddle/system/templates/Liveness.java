package dev.heddle.system.templates;

import dev.heddle.limits.Deadline;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Variable;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The variables whose values can reach a guard or a touch, or tell threads apart. */
public final class Liveness {
    private final Templates templates;
    private final Set<Variable> shared = new TreeSet<>();
    private final Map<Place, Set<Variable>> locals = new HashMap<>();
    private boolean grew = true;

    private record Place(int template, int location) {}

    public Liveness(Templates templates, Deadline deadline) {
        this.templates = templates;
        for (Template template : templates.all()) {
            Set<Variable> identity = Set.copyOf(template.identity().locals());
            template.stations().keySet().forEach(location -> need(template, location, identity));
            template.touches()
                    .forEach(touch -> need(template, touch.location(), Expression.variablesOf(needsOf(touch))));
        }
        while (grew) {
            grew = false;
            for (Template template : templates.all()) {
                for (int index = template.blocks().size() - 1; index >= 0; index--) {
                    deadline.check();
                    propagate(template, template.blocks().get(index));
                }
            }
        }
    }

    public Set<Variable> shared() {
        return Collections.unmodifiableSet(shared);
    }

    public Set<Variable> localsAt(Template template, int location) {
        return Collections.unmodifiableSet(
                locals.getOrDefault(new Place(template.thread().id(), location), Set.of()));
    }

    static List<Expression> needsOf(WatchedAccess touch) {
        return List.of(touch.when(), touch.index(), Objects.requireNonNullElse(touch.address(), Integers.ZERO));
    }

    /** The block without what nobody reads. */
    Block slice(Template template, Block block) {
        Map<Variable, Expression> kept = new HashMap<>(block.updates());
        Set<Variable> after = localsAt(template, block.target());
        kept.keySet().removeIf(variable -> !after.contains(variable) && !shared.contains(variable));
        Block.Spawn spawn = block.spawn();
        if (spawn != null) {
            Template child = templates.all().get(spawn.template());
            Map<Variable, Expression> passed = new HashMap<>(spawn.locals());
            passed.keySet().retainAll(localsAt(child, 0));
            spawn = new Block.Spawn(spawn.template(), passed);
        }
        return new Block(block.source(), block.target(), block.guard(), kept, spawn);
    }

    private void propagate(Template template, Block original) {
        Block block = slice(template, original);
        List<Expression> read = Stream.concat(
                        Stream.of(block.guard()), block.assignments().map(Map.Entry::getValue))
                .toList();
        Set<Variable> needed = new HashSet<>(localsAt(template, block.target()));
        needed.removeAll(block.updates().keySet());
        needed.addAll(Expression.variablesOf(read));
        need(template, block.source(), needed);
    }

    private void need(Template template, int location, Set<Variable> variables) {
        Set<Variable> own =
                locals.computeIfAbsent(new Place(template.thread().id(), location), unused -> new TreeSet<>());
        for (Variable variable : variables) {
            grew |= !variable.input() && (templates.shared().contains(variable) ? shared : own).add(variable);
        }
    }
}
