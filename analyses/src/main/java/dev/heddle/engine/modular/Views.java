package dev.heddle.engine.modular;

import dev.heddle.facts.Facts;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.threads.Parallelism;
import dev.heddle.limits.Deadline;
import dev.heddle.solver.horn.HornSolver;
import dev.heddle.solver.horn.Relation;
import dev.heddle.system.Edge;
import dev.heddle.system.Liveness;
import dev.heddle.system.templates.Template;
import dev.heddle.system.templates.Templates;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * For each location of each template, a relation for what one thread there can see: the shared variables and its own.
 * Claims and censuses are added to the program's variables, and tell which views two threads cannot have at once.
 */
final class Views implements HornSolver.Hints {
    /** Marks the variables of the second of two threads. */
    static final String OTHER = "^";

    /** Marks the values after another thread's block. */
    static final String NEXT = "'";

    final Facts facts;
    final Templates templates;
    final List<Variable> shared;
    private final Predicate<Variable> control;
    private final Predicate<Variable> counters;
    private final Liveness liveness;
    private final List<Claim> claims = new ArrayList<>();
    private final List<Census> censuses;

    /** A thread of a template at one of its locations. */
    record Stand(Template template, int location) {}

    Views(Facts facts, Templates original, Strength strength, Deadline deadline) {
        this.facts = facts;
        control = Cases.control(original);
        Predicate<Variable> split =
                variable -> control.test(variable) || original.shared().contains(variable);
        templates = original.map(graph -> graph.with(graph.edges().stream()
                .flatMap(block -> Cases.split(block, split).stream())
                .toList()));
        counters = Cases.counters(templates);
        liveness = templates.liveness(deadline);
        boolean usesIndices = templates.shared().contains(templates.watchedIndex())
                || templates.all().stream()
                        .flatMap(Template::touches)
                        .anyMatch(touch -> touch.access().element() != null);
        claims.addAll(Claim.ofFlags(templates));
        claims.addAll(strength == Strength.WATCHING && usesIndices ? Claim.ofIndices(templates) : List.of());
        censuses = strength == Strength.COUNTING ? Census.of(templates, control) : List.of();
        Set<Variable> all = new TreeSet<>(templates.shared());
        censuses.forEach(census -> all.add(census.count()));
        claims.forEach(claim -> all.addAll(claim.condition().variables()));
        shared = List.copyOf(all);
    }

    @Override
    public boolean isControl(Variable parameter) {
        return !isCounter(parameter) && control.test(original(parameter));
    }

    @Override
    public boolean isCounter(Variable parameter) {
        Variable variable = original(parameter);
        return counters.test(variable)
                || variable.name().equals(RaceQueries.PLACE)
                || censuses.stream().anyMatch(census -> census.count().equals(variable));
    }

    @Override
    public Expression invariantOf(Relation relation) {
        return Logic.TRUE;
    }

    Relation of(Stand stand) {
        List<Variable> parameters = new ArrayList<>(shared);
        parameters.addAll(new TreeSet<>(liveness.at(stand.template.thread().id(), stand.location)));
        claimsOf(stand.template).forEach(claim -> claim.variables().forEach(parameters::add));
        return new Relation(stand.template.name() + "@" + stand.location, parameters);
    }

    /** The claims that a thread of the template can come to have. */
    List<Claim> claimsOf(Template template) {
        return claims.stream()
                .filter(claim -> template.blocks().stream()
                        .anyMatch(block -> block.updates().containsKey(claim.subject())))
                .toList();
    }

    /** The variables of a thread that are 1 in at most one thread. */
    List<Variable> exclusive(Template template) {
        return Stream.concat(
                        claimsOf(template).stream().map(Claim::mine),
                        Stream.ofNullable(template.identity().watched()))
                .toList();
    }

    /** The template's blocks, which here also keep the claims and censuses. */
    List<Edge> blocksOf(Template template) {
        List<Claim> own = claimsOf(template);
        List<Edge> blocks = new ArrayList<>();
        for (Edge block : template.blocks()) {
            Map<Variable, Expression> updates = new HashMap<>(block.updates());
            own.stream()
                    .filter(claim -> block.updates().containsKey(claim.subject()))
                    .forEach(claim -> updates.putAll(claim.afterOwn(block)));
            List<Expression> guards = new ArrayList<>(List.of(block.guard()));
            for (Census census : censuses) {
                guards.add(census.atLeast(census.threadsAt(template, block.source())));
                int change = census.change(template, block);
                if (change != 0) {
                    updates.put(census.count(), Integers.plus(census.count().value(), change));
                }
            }
            blocks.addAll(byClaims(block.with(Logic.all(guards), updates)));
        }
        return blocks;
    }

    /** The cases of a block in which each claim gets a constant or stays, once the control variables are known. */
    List<Edge> byClaims(Edge block) {
        return Cases.split(
                block,
                variable -> claims.stream()
                        .anyMatch(claim -> !control.test(claim.subject())
                                && claim.variables().anyMatch(variable::equals)));
    }

    /** When two different threads can stand there at once; the second's variables are marked as {@link #OTHER}. */
    Expression together(Stand first, Stand second) {
        Point one = first.template.station(first.location);
        Point other = second.template.station(second.location);
        Parallelism parallelism = facts.parallelism();
        if (!parallelism.mayOverlap(parallelism.before(one), parallelism.before(other))
                || facts.locksets().before(one).excludes(facts.locksets().before(other))) {
            return Logic.FALSE;
        }
        List<Expression> parts = new ArrayList<>();
        exclusive(first.template).stream()
                .filter(exclusive(second.template)::contains)
                .forEach(own -> parts.add(Logic.or(
                        Logic.equal(own.value(), 0),
                        Logic.equal(own.withSuffix(OTHER).value(), 0))));
        censuses.forEach(census -> parts.add(census.atLeast(census.threadsAt(first.template, first.location)
                + census.threadsAt(second.template, second.location))));
        Variable running = first.template.running();
        if (running != null && first.template.thread().equals(second.template.thread()) && shared.contains(running)) {
            parts.add(Logic.equal(running.value(), Template.MANY_RUN));
        }
        return Logic.all(parts);
    }

    private static Variable original(Variable copy) {
        String name = copy.name();
        return name.endsWith(OTHER) || name.endsWith(NEXT)
                ? new Variable(name.substring(0, name.length() - 1), copy.low(), copy.high(), copy.input())
                : copy;
    }
}
