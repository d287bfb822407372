package dev.heddle.facts;

import dev.heddle.facts.RaceWarnings.Conflict;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import dev.heddle.model.Statement;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The warnings of a program whose pairs of statements are too many to list. A variable has one warning. Merged objects have
 * one for each line that writes them, or if those are too many for each function. A pair belongs to the first warning that
 * has it. Statements are numbered in their order, and sets of them are bits.
 */
final class WideWarnings {
    private final Program program;
    private final List<Site> sites;
    private final List<Group> groups = new ArrayList<>();

    /** For each statement that writes, those that it can race with. The sets are shared, and never changed. */
    private record Group(String variable, SortedMap<Integer, BitSet> partners) {
        boolean has(int one, int other) {
            return leads(one, other) || leads(other, one);
        }

        private boolean leads(int writer, int partner) {
            BitSet own = partners.get(writer);
            return own != null && own.get(partner);
        }
    }

    private WideWarnings(Program program, List<Conflict> conflicts) {
        this.program = program;
        sites = RaceWarnings.sitesOf(conflicts).stream().sorted().toList();
    }

    static List<RaceWarning> of(Program program, List<Conflict> conflicts, Deadline deadline) {
        WideWarnings wide = new WideWarnings(program, conflicts);
        conflicts.stream()
                .filter(conflict -> !conflict.isMerged())
                .collect(Collectors.groupingBy(Conflict::variable, TreeMap::new, Collectors.toList()))
                .forEach((variable, own) -> wide.groups.add(new Group(variable, wide.partnersIn(own, deadline))));
        wide.addMerged(
                wide.partnersIn(conflicts.stream().filter(Conflict::isMerged).toList(), deadline));
        return wide.warnings(deadline);
    }

    private SortedMap<Integer, BitSet> partnersIn(List<Conflict> conflicts, Deadline deadline) {
        IdentityHashMap<Set<Site>, BitSet> members = new IdentityHashMap<>();
        IdentityHashMap<Set<Site>, BitSet> ofSets = new IdentityHashMap<>();
        for (Conflict conflict : conflicts) {
            ofSets.computeIfAbsent(conflict.left(), unused -> new BitSet())
                    .or(members.computeIfAbsent(conflict.right(), this::numbers));
            ofSets.computeIfAbsent(conflict.right(), unused -> new BitSet())
                    .or(members.computeIfAbsent(conflict.left(), this::numbers));
        }
        SortedMap<Integer, BitSet> partners = new TreeMap<>();
        Map<BitSet, BitSet> distinct = new HashMap<>();
        ofSets.forEach((set, others) -> {
            deadline.check();
            set.stream()
                    .filter(site -> program.instruction(site).effect().writes())
                    .forEach(site -> partners.merge(numberOf(site), others, WideWarnings::union));
        });
        partners.replaceAll((writer, others) -> distinct.computeIfAbsent(others, Function.identity()));
        return partners;
    }

    private void addMerged(SortedMap<Integer, BitSet> partners) {
        Function<Integer, Statement> statement = writer -> program.statement(sites.get(writer));
        boolean byLine = partners.keySet().stream()
                        .map(statement)
                        .map(Statement::position)
                        .distinct()
                        .count()
                <= RaceWarnings.MAX_WARNINGS;
        Map<String, Group> found = new LinkedHashMap<>();
        partners.forEach((writer, others) -> {
            String function = program.procedure(sites.get(writer).procedure()).name();
            String subject = statement.apply(writer).subject();
            String variable = byLine && !subject.isEmpty() ? subject : "what " + function + " writes";
            found.computeIfAbsent(
                            byLine ? statement.apply(writer).position().toString() : function,
                            unused -> new Group(variable, new TreeMap<>()))
                    .partners
                    .put(writer, others);
        });
        groups.addAll(found.values());
    }

    private List<RaceWarning> warnings(Deadline deadline) {
        Group taken = new Group("", new TreeMap<>());
        List<RaceWarning> warnings = new ArrayList<>();
        for (int index = 0; index < groups.size(); index++) {
            deadline.check();
            int rank = index;
            Group group = groups.get(rank);
            firstNew(group, taken)
                    .ifPresent(first -> warnings.add(
                            RaceWarning.wide(group.variable, first, () -> pairs(rank), pair -> belongs(pair, rank))));
            group.partners.forEach((writer, others) -> taken.partners.merge(writer, others, WideWarnings::union));
        }
        warnings.sort(Comparator.comparing(RaceWarning::shown, RaceWarnings.IN_ORDER));
        return List.copyOf(warnings);
    }

    private Optional<SitePair> firstNew(Group group, Group taken) {
        for (Map.Entry<Integer, BitSet> row : group.partners.entrySet()) {
            BitSet fresh = (BitSet) row.getValue().clone();
            fresh.andNot(taken.partners.getOrDefault(row.getKey(), new BitSet()));
            for (int partner = fresh.nextSetBit(0); partner >= 0; partner = fresh.nextSetBit(partner + 1)) {
                if (!taken.has(row.getKey(), partner)) {
                    return Optional.of(pair(row.getKey(), partner));
                }
            }
        }
        return Optional.empty();
    }

    private boolean belongs(SitePair pair, int rank) {
        int first = numberOf(pair.first());
        int second = numberOf(pair.second());
        return first >= 0
                && second >= 0
                && groups.get(rank).has(first, second)
                && groups.subList(0, rank).stream().noneMatch(earlier -> earlier.has(first, second));
    }

    private List<SitePair> pairs(int rank) {
        return groups.get(rank).partners.entrySet().stream()
                .flatMap(row -> row.getValue().stream().mapToObj(partner -> pair(row.getKey(), partner)))
                .distinct()
                .filter(pair -> belongs(pair, rank))
                .toList();
    }

    private SitePair pair(int one, int other) {
        return SitePair.of(sites.get(one), sites.get(other));
    }

    private BitSet numbers(Set<Site> set) {
        BitSet numbers = new BitSet();
        set.forEach(site -> numbers.set(numberOf(site)));
        return numbers;
    }

    private int numberOf(Site site) {
        return Collections.binarySearch(sites, site);
    }

    private static BitSet union(BitSet one, BitSet other) {
        BitSet both = (BitSet) one.clone();
        both.or(other);
        return both;
    }
}
