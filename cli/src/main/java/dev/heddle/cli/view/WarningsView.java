package dev.heddle.cli.view;

import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningResult;
import dev.heddle.model.Position;
import dev.heddle.worker.defect.Defect;
import dev.heddle.worker.defect.Triage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A task's race warnings by the memory that they are about, the confirmed ones first. Those that need no action are folded. */
final class WarningsView {
    private static final List<Verdict> MOST_URGENT_FIRST = List.of(Verdict.VIOLATED, Verdict.UNKNOWN, Verdict.HOLDS);
    private static final int MAX_LOCATIONS = 20;
    private static final int MAX_PER_LOCATION = 5;
    private static final int MAX_NAMES = 6;

    /** Heap memory is known by its allocation and its member, whichever pointer leads there. */
    private record Location(String variable, String member) {
        static Location of(WarningResult warning) {
            int arrow = warning.memory().lastIndexOf("->");
            return new Location(
                    warning.variable(), arrow < 0 ? "" : warning.memory().substring(arrow));
        }
    }

    private final List<WarningResult> warnings;
    private final Map<Integer, String> fingerprints = new HashMap<>();
    private final Set<Integer> suppressed = new HashSet<>();
    private final int columns;
    private final boolean all;

    WarningsView(Triage triage, int columns, boolean all) {
        this.warnings = triage.result().warnings();
        this.columns = columns;
        this.all = all;
        triage.fresh().forEach(defect -> take(defect, false));
        triage.known().forEach(defect -> take(defect, true));
    }

    private void take(Defect defect, boolean known) {
        WarningResult warning = defect.warning();
        if (warning != null) {
            fingerprints.put(warning.id(), defect.fingerprint());
            if (known) {
                suppressed.add(warning.id());
            }
        }
    }

    /** Such as {@code 1 confirmed, 2 refuted}. */
    static String tally(List<WarningResult> warnings) {
        StringJoiner tally = new StringJoiner(", ");
        for (Verdict verdict : MOST_URGENT_FIRST) {
            long count = warnings.stream()
                    .filter(warning -> warning.verdict() == verdict)
                    .count();
            if (count > 0) {
                tally.add(count + " " + word(verdict));
            }
        }
        return tally.toString();
    }

    List<String> lines() {
        if (warnings.isEmpty()) {
            return List.of();
        }
        List<WarningResult> refuted = warnings.stream()
                .filter(warning -> warning.verdict() == Verdict.HOLDS)
                .toList();
        List<WarningResult> known = warnings.stream().filter(this::isSuppressed).toList();
        Collection<List<WarningResult>> locations = byLocation(warnings.stream()
                .filter(warning -> all || (warning.verdict() != Verdict.HOLDS && !isSuppressed(warning))));
        List<String> lines = new ArrayList<>(List.of("Race warnings: " + tally(warnings)));
        locations.stream().limit(all ? Long.MAX_VALUE : MAX_LOCATIONS).forEach(group -> addLocation(lines, group));
        if (!all) {
            List<WarningResult> further =
                    locations.stream().skip(MAX_LOCATIONS).flatMap(List::stream).toList();
            fold(lines, tally(further), further);
            fold(lines, known.size() + " suppressed", known);
            fold(lines, tally(refuted), refuted);
            if (further.size() + known.size() + refuted.size() > 0
                    || locations.stream().anyMatch(group -> group.size() > MAX_PER_LOCATION)) {
                lines.add("  --all-warnings lists every one.");
            }
        }
        lines.add("");
        return lines;
    }

    private boolean isSuppressed(WarningResult warning) {
        return suppressed.contains(warning.id());
    }

    /** A location has the place of its most urgent warning. */
    private Collection<List<WarningResult>> byLocation(Stream<WarningResult> chosen) {
        return chosen.sorted(Comparator.comparingInt(warning -> MOST_URGENT_FIRST.indexOf(warning.verdict())))
                .collect(Collectors.groupingBy(Location::of, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private void addLocation(List<String> lines, List<WarningResult> group) {
        WarningResult first = group.get(0);
        String block = first.memory().equals(first.variable()) ? "" : ", from " + first.variable();
        lines.addAll(Text.wrap("  ", first.memory() + block + ": " + tally(group), columns));
        int shown = all ? group.size() : Math.min(group.size(), MAX_PER_LOCATION);
        for (WarningResult warning : group.subList(0, shown)) {
            String fingerprint = fingerprints.get(warning.id());
            lines.addAll(Text.wrap(
                    Text.padLeft(String.valueOf(warning.id()), 6) + "  " + Text.pad(word(warning.verdict()), 11),
                    access(warning.first()) + " and " + access(warning.second())
                            + (warning.reason() == null ? "" : " (" + warning.reason() + ")")
                            + (fingerprint == null ? "" : " [" + fingerprint + "]")
                            + (isSuppressed(warning) ? " suppressed" : ""),
                    columns));
        }
        if (shown < group.size()) {
            lines.add("        ... and " + tally(group.subList(shown, group.size())));
        }
    }

    private void fold(List<String> lines, String count, List<WarningResult> folded) {
        List<String> names = byLocation(folded.stream()).stream()
                .map(group -> group.get(0).memory())
                .distinct()
                .toList();
        if (!folded.isEmpty()) {
            lines.addAll(Text.wrap(
                    "  + ",
                    count + ", on " + String.join(", ", names.subList(0, Math.min(names.size(), MAX_NAMES)))
                            + (names.size() > MAX_NAMES ? " and " + (names.size() - MAX_NAMES) + " more" : ""),
                    columns));
        }
    }

    private static String access(WarningResult.Access access) {
        Position origin = access.origin();
        return (access.writes() ? "write" : "read") + " in " + access.function() + " at "
                + Text.place(access.position()) + (origin == null ? "" : " (" + Text.place(origin) + ")");
    }

    private static String word(Verdict verdict) {
        return switch (verdict) {
            case VIOLATED -> "confirmed";
            case HOLDS -> "refuted";
            case UNKNOWN -> "unknown";
        };
    }
}
