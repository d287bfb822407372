package dev.heddle.engine.modular;

import dev.heddle.engine.modular.Views.Stand;
import dev.heddle.facts.SharedAccess;
import dev.heddle.facts.SitePair;
import dev.heddle.facts.pointers.Point;
import dev.heddle.limits.Deadline;
import dev.heddle.solver.horn.Atom;
import dev.heddle.solver.horn.Clause;
import dev.heddle.solver.horn.Relation;
import dev.heddle.system.Action;
import dev.heddle.system.memory.Element;
import dev.heddle.system.templates.Template;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Clauses that say that no two threads have views in which they are about to race. */
final class RaceQueries {
    /** The parameter for an access's address or index. */
    static final String PLACE = "place()";

    private final Views views;
    private final Map<Point, List<SharedAccess>> accesses;
    private final Map<SideKey, Relation> sides = new HashMap<>();
    private final List<Clause> clauses = new ArrayList<>();

    private record Access(int number, Stand stand, Expression when, Action.MayRace touch) {}

    private record SideKey(int access, String suffix) {}

    private RaceQueries(Views views) {
        this.views = views;
        accesses = views.facts.sharedAccesses().stream().collect(Collectors.groupingBy(SharedAccess::point));
    }

    static List<Clause> of(Views views, Collection<SitePair> pairs, Deadline deadline) {
        List<Access> all = new ArrayList<>();
        for (Template template : views.templates.all()) {
            template.touches()
                    .forEach(touch -> all.add(new Access(
                            all.size(), new Stand(template, touch.location()), touch.when(), touch.access())));
        }
        Set<SitePair> asked = Set.copyOf(pairs);
        RaceQueries queries = new RaceQueries(views);
        for (Access first : all) {
            deadline.check();
            for (Access second : all.subList(first.number, all.size())) {
                if (asked.contains(SitePair.of(
                                first.touch.point().site(), second.touch.point().site()))
                        && queries.mayRace(first.touch, second.touch)) {
                    queries.exclude(first, second);
                }
            }
        }
        return queries.clauses;
    }

    private boolean mayRace(Action.MayRace first, Action.MayRace second) {
        return !(first.atomic() && second.atomic())
                && accesses.getOrDefault(first.point(), List.of()).stream()
                        .anyMatch(one -> accesses.getOrDefault(second.point(), List.of()).stream()
                                .anyMatch(other -> one.object().equals(other.object())
                                        && views.facts.mayMeet(one.manner(), other.manner())));
    }

    private void exclude(Access first, Access second) {
        Expression together = views.together(first.stand(), second.stand());
        if (!together.isFalse()) {
            List<Atom> both =
                    List.of(side(first, "").asIs(), side(second, Views.OTHER).asIs());
            clauses.add(ModularRule.clause("race", both, Logic.and(together, meet(first, second)), null));
        }
    }

    /** The watched index can be any: that of the element that both access, or else that of one of the threads. */
    private Expression meet(Access first, Access second) {
        Expression one = Variable.unbounded(PLACE).value();
        Expression other = Variable.unbounded(PLACE + Views.OTHER).value();
        Element element = first.touch.element();
        if (element != null && element.equals(second.touch.element())) {
            Variable watched = views.templates.watchedIndex();
            return Logic.and(
                    Logic.equal(one, other),
                    views.shared.contains(watched) ? Logic.equal(one, watched.value()) : Logic.TRUE);
        }
        Expression chosen =
                isWatched(first, "").or(() -> isWatched(second, Views.OTHER)).orElse(Logic.TRUE);
        return !first.touch.hasAddress() || !second.touch.hasAddress()
                ? chosen
                : Logic.and(
                        chosen,
                        Logic.less(one, Integers.plus(other, second.touch.bytes())),
                        Logic.less(other, Integers.plus(one, first.touch.bytes())));
    }

    private static Optional<Expression> isWatched(Access access, String suffix) {
        return Optional.ofNullable(access.stand.template().identity().watched())
                .map(own -> Logic.equal(own.withSuffix(suffix).value(), 1));
    }

    /** The states in which a thread is about to make the access, with its own variables marked by the suffix. */
    private Relation side(Access access, String suffix) {
        return sides.computeIfAbsent(new SideKey(access.number, suffix), key -> {
            Map<Variable, Expression> values = new LinkedHashMap<>();
            views.shared.forEach(variable -> values.put(variable, variable.value()));
            Stream.concat(
                            views.claimsOf(access.stand.template()).stream().flatMap(Claim::variables),
                            access.stand.template().identity().locals().stream())
                    .forEach(own -> values.put(own.withSuffix(suffix), own.value()));
            values.put(
                    Variable.unbounded(PLACE + suffix),
                    Objects.requireNonNullElse(access.touch.place(), Integers.ZERO));
            Relation relation = new Relation("access" + access.number + suffix, List.copyOf(values.keySet()));
            clauses.add(ModularRule.clause(
                    "access", List.of(views.of(access.stand()).asIs()), access.when, relation.with(values)));
            return relation;
        });
    }
}
