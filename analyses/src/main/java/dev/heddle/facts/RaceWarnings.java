package dev.heddle.facts;

import dev.heddle.facts.SharedAccess.Manner;
import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.PlaceIndex;
import dev.heddle.facts.pointers.PlaceIndex.Place;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Position;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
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
import org.jspecify.annotations.Nullable;

/** Pairs the accesses that conflict, may happen in parallel, are not both atomic and have no lock in common. */
final class RaceWarnings {
    /** Past this many, a variable has one warning for all its lines, so that reports and splits stay usable. */
    static final int MAX_WARNINGS = 1_000;

    /** Past this many pairs of statements, they are not listed. */
    private static final long MAX_PAIRS = 1_000_000;

    static final Comparator<SitePair> IN_ORDER =
            Comparator.comparing(SitePair::first).thenComparing(SitePair::second);
    private static final Comparator<Position> BY_LINE =
            Comparator.comparing(Position::file).thenComparingInt(Position::line);

    private record Subject(String variable, Position first, Position second) {}

    private final Program program;
    private final List<Conflict> conflicts = new ArrayList<>();
    private @Nullable List<RaceWarning> warnings;

    /** Two groups of statements, each of which can meet each of the other on one variable. */
    record Conflict(String variable, boolean isMerged, Set<Site> left, Set<Site> right, boolean bothAtomic) {}

    RaceWarnings(Facts facts, Deadline deadline) {
        program = facts.program();
        Map<AbstractObject, Map<Manner, Set<Site>>> byObject = new LinkedHashMap<>();
        for (SharedAccess access : facts.sharedAccesses()) {
            byObject.computeIfAbsent(access.object(), unused -> new LinkedHashMap<>(4))
                    .computeIfAbsent(access.manner(), unused -> new TreeSet<>())
                    .add(access.point().site());
        }
        byObject.forEach((object, sites) -> {
            PlaceIndex<Map<Manner, Set<Site>>> earlier = new PlaceIndex<>();
            sites.forEach((right, rightSites) -> {
                deadline.check();
                Place place = new Place(right.offsets(), right.bytes());
                earlier.at(place, LinkedHashMap::new).put(right, rightSites);
                earlier.forEachOverlapping(
                        place,
                        (unused, groups) -> groups.forEach((left, leftSites) -> {
                            if (facts.mayMeet(left, right)) {
                                conflicts.add(new Conflict(
                                        object.name(),
                                        object.isMerged(),
                                        leftSites,
                                        rightSites,
                                        left.atomic() && right.atomic()));
                            }
                        }));
            });
        });
    }

    List<RaceWarning> warnings(Deadline deadline) {
        if (warnings == null) {
            warnings = find(deadline);
        }
        return warnings;
    }

    private List<RaceWarning> find(Deadline deadline) {
        List<Conflict> racing = racing();
        if (racing.stream()
                        .mapToLong(conflict ->
                                (long) conflict.left().size() * conflict.right().size())
                        .sum()
                > MAX_PAIRS) {
            return WideWarnings.of(program, racing, deadline);
        }
        NavigableMap<SitePair, String> variables = new TreeMap<>(IN_ORDER);
        for (Conflict conflict : racing) {
            for (Site left : conflict.left()) {
                deadline.check();
                conflict.right()
                        .forEach(right -> variables.merge(
                                SitePair.of(left, right),
                                conflict.variable(),
                                BinaryOperator.minBy(Comparator.naturalOrder())));
            }
        }
        List<RaceWarning> byLines = group(variables, pair -> subject(program, pair.getKey(), pair.getValue()));
        if (byLines.size() <= MAX_WARNINGS) {
            return byLines;
        }
        return racing.stream().anyMatch(Conflict::isMerged)
                ? WideWarnings.of(program, racing, deadline)
                : group(variables, Map.Entry::getValue);
    }

    List<Conflict> racing() {
        return conflicts.stream().filter(conflict -> !conflict.bothAtomic()).toList();
    }

    Set<Site> contestedSites() {
        return sitesOf(conflicts);
    }

    static Set<Site> sitesOf(List<Conflict> conflicts) {
        // Many conflicts share a group.
        Set<Set<Site>> groups = Collections.newSetFromMap(new IdentityHashMap<>());
        conflicts.forEach(conflict -> groups.addAll(List.of(conflict.left(), conflict.right())));
        return groups.stream().flatMap(Set::stream).collect(Collectors.toSet());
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
                .map(group -> RaceWarning.of(
                        group.get(0).getValue(),
                        group.stream().map(Map.Entry::getKey).toList()))
                .toList();
    }
}
