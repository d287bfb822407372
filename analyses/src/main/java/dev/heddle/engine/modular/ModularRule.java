package dev.heddle.engine.modular;

import dev.heddle.engine.modular.Views.Stand;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.TooLargeException;
import dev.heddle.solver.horn.Atom;
import dev.heddle.solver.horn.Clause;
import dev.heddle.solver.horn.Relation;
import dev.heddle.system.Action;
import dev.heddle.system.Edge;
import dev.heddle.system.templates.Template;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The rely-guarantee rule as clauses. A thread's view must be kept by its own blocks, and by the effects of the blocks
 * of all other threads, those of its own template too. Nothing in it depends on how many threads there are.
 */
final class ModularRule {
    private static final int MAX_CLAUSES = 20_000;
    private static final long EFFECT_NANOS = 30_000;

    private final Views views;
    private final List<Clause> clauses = new ArrayList<>();
    private final List<Effect> effects = new ArrayList<>();

    /** What a block does to shared variables: its relation has their old values, and the new ones of those written. */
    private record Effect(Stand source, Relation relation, List<Variable> written) {}

    private ModularRule(Views views) {
        this.views = views;
    }

    /** Has a solution only if no thread fails. */
    static List<Clause> of(Views views, Deadline deadline) {
        ModularRule rule = new ModularRule(views);
        Template main = views.templates.all().get(0);
        Relation first = views.of(new Stand(main, 0));
        rule.add("start", List.of(), Logic.TRUE, first.with(rule.initialValues(first.parameters())));
        for (Template template : views.templates.all()) {
            views.blocksOf(template).forEach(block -> rule.take(template, block));
        }
        for (Template template : views.templates.all()) {
            for (int location : template.stations().keySet()) {
                deadline.check(EFFECT_NANOS * rule.effects.size());
                rule.effects.forEach(effect -> rule.suffer(new Stand(template, location), effect));
            }
        }
        return rule.clauses;
    }

    /** The clause, with the bounds of its variables that a solver needs. */
    static Clause clause(String label, List<Atom> body, Expression constraint, @Nullable Atom head) {
        return new Clause(
                label, body, Variable.bounding(constraint, head == null ? List.of() : head.arguments()), head);
    }

    private void take(Template template, Edge block) {
        Stand source = new Stand(template, block.source());
        List<Atom> before = List.of(views.of(source).asIs());
        if (block.target() == Template.FAILED) {
            add("failure", before, block.guard(), null);
            return;
        }
        if (template.stations().containsKey(block.target())) {
            add(
                    "step",
                    before,
                    block.guard(),
                    views.of(new Stand(template, block.target())).with(block.updates()));
        }
        List<Variable> written =
                views.shared.stream().filter(block.updates()::containsKey).toList();
        Action.Spawns spawn = block.spawn();
        if (spawn != null) {
            Template child = views.templates.all().get(spawn.template());
            Relation start = views.of(new Stand(child, 0));
            Map<Variable, Expression> values = initialValues(start.parameters());
            views.shared.forEach(
                    variable -> values.put(variable, block.updates().getOrDefault(variable, variable.value())));
            values.putAll(spawn.locals());
            add("spawn", before, block.guard(), start.with(values));
        }
        if (!written.isEmpty()) {
            Map<Variable, Expression> values = new LinkedHashMap<>();
            views.shared.forEach(variable -> values.put(variable, variable.value()));
            written.forEach(variable -> values.put(
                    variable.withSuffix(Views.NEXT),
                    Objects.requireNonNull(block.updates().get(variable))));
            views.exclusive(template).forEach(own -> values.put(own.withSuffix(Views.OTHER), own.value()));
            Relation relation = new Relation("effect" + effects.size(), List.copyOf(values.keySet()));
            effects.add(new Effect(source, relation, written));
            add("effect", before, block.guard(), relation.with(values));
        }
    }

    private void suffer(Stand stand, Effect effect) {
        Expression together = views.together(stand, effect.source);
        if (together.isFalse()) {
            return;
        }
        Map<Variable, Expression> values = new HashMap<>();
        effect.written.forEach(
                variable -> values.put(variable, variable.withSuffix(Views.NEXT).value()));
        views.claimsOf(stand.template()).stream()
                .filter(claim -> effect.written.contains(claim.subject()))
                .forEach(claim -> values.put(
                        claim.mine(),
                        claim.afterForeign(
                                claim.subject().withSuffix(Views.NEXT).value())));
        Relation view = views.of(stand);
        Edge foreign = new Edge(
                stand.template().thread().id(), stand.location(), stand.location(), together, values, List.of());
        for (Edge part : views.byClaims(foreign)) {
            add("interference", List.of(view.asIs(), effect.relation.asIs()), part.guard(), view.with(part.updates()));
        }
    }

    private Map<Variable, Expression> initialValues(List<Variable> variables) {
        Map<Variable, Expression> values = new HashMap<>();
        variables.forEach(variable -> values.put(variable, views.templates.initialValue(variable)));
        return values;
    }

    private void add(String label, List<Atom> body, Expression constraint, @Nullable Atom head) {
        if (clauses.size() >= MAX_CLAUSES) {
            throw new TooLargeException("its proof rule has more than " + MAX_CLAUSES + " clauses");
        }
        clauses.add(clause(label, body, constraint, head));
    }
}
