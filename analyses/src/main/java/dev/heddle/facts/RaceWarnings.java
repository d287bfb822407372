package dev.heddle.facts;

import dev.heddle.facts.SharedAccess.Manner;
import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Position;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Pairs the accesses that conflict, may happen in parallel, are not both atomic and have no lock in common. */
final class RaceWarnings {
    /** Past this many, a variable has one warning for all its lines, so that reports and splits stay usable. */
    private static final int MAX_WARNINGS = 1_000;

    private static final Comparator<SitePair> IN_ORDER =
            Comparator.comparing(SitePair::first).thenComparing(SitePair::second);
    private static final Comparator<Position> BY_LINE =
            Comparator.comparing(Position::file).thenComparingInt(Position::line);

    private record Subject(String variable, Position first, Position second) {}

    private RaceWarnings() {}

    /** Two groups of statements, each of which can meet each of the other on one variable. */
    private record Conflict(String variable, Set<Site> left, Set<Site> right, boolean bothAtomic) {}

    static List<RaceWarning> find(Facts facts, Deadline deadline) {
        NavigableMap<SitePair, String> variables = new TreeMap<>(IN_ORDER);
        for (Conflict conflict : conflicts(facts, deadline)) {
            for (Site left : conflict.bothAtomic() ? Set.<Site>of() : conflict.left()) {
                deadline.check();
                conflict.right()
                        .forEach(right -> variables.merge(
                                SitePair.of(left, right),
                                conflict.variable(),
                                BinaryOperator.minBy(Comparator.naturalOrder())));
            }
        }
        List<RaceWarning> byLines = group(variables, pair -> subject(facts.program(), pair.getKey(), pair.getValue()));
        return byLines.size() <= MAX_WARNINGS ? byLines : group(variables, Map.Entry::getValue);
    }

    static Set<Site> contestedSites(Facts facts, Deadline deadline) {
        return conflicts(facts, deadline).stream()
                .flatMap(conflict -> Stream.concat(conflict.left().stream(), conflict.right().stream()))
                .collect(Collectors.toSet());
    }

    private static List<Conflict> conflicts(Facts facts, Deadline deadline) {
        Map<AbstractObject, Map<Manner, Set<Site>>> byObject = new LinkedHashMap<>();
        for (SharedAccess access : facts.sharedAccesses()) {
            byObject.computeIfAbsent(access.object(), unused -> new LinkedHashMap<>())
                    .computeIfAbsent(access.manner(), unused -> new TreeSet<>())
                    .add(access.point().site());
        }
        List<Conflict> conflicts = new ArrayList<>();
        byObject.forEach((object, sites) -> {
            List<Map.Entry<Manner, Set<Site>>> groups = List.copyOf(sites.entrySet());
            for (int index = 0; index < groups.size(); index++) {
                deadline.check();
                Map.Entry<Manner, Set<Site>> left = groups.get(index);
                for (Map.Entry<Manner, Set<Site>> right : groups.subList(index, groups.size())) {
                    if (facts.mayMeet(left.getKey(), right.getKey())) {
                        conflicts.add(new Conflict(
                                object.name(),
                                left.getValue(),
                                right.getValue(),
                                left.getKey().atomic() && right.getKey().atomic()));
                    }
                }
            }
        });
        return conflicts;
    }

    private static Subject subject(Program program, SitePair pair, String variable) {
        Position one = program.statement(pair.first()).position();
        Position other = program.statement(pair.second()).position();
        return BY_LINE.compare(one, other) <= 0 ? new Subject(variable, one, other) : new Subject(variable, other, one);
    }

    private static <K> List<RaceWarning> group(
            Map<SitePair, String> variables, Function<Map.Entry<SitePair, String>, K> key) {
        return variables.entrySet().stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(group -> new RaceWarning(
                        group.get(0).getValue(),
                        group.stream().map(Map.Entry::getKey).toList()))
                .toList();
    }
}
