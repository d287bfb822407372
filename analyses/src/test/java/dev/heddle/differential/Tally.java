package dev.heddle.differential;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What a differential run has compared, decided and got wrong. */
final class Tally {
    private static final class Row {
        int programs;
        int checks;
        int decided;
        int timeouts;
        int mismatches;
        Duration time = Duration.ZERO;

        void add(Result result, Duration taken) {
            checks++;
            decided += result.decisive() ? 1 : 0;
            timeouts += result.reason() == Reason.TIMEOUT ? 1 : 0;
            time = time.plus(taken);
        }

        int percentDecided() {
            return checks == 0 ? 0 : 100 * decided / checks;
        }
    }

    private final Row all = new Row();
    private final Row otherEngines = new Row();
    private final Map<String, Row> templates = new TreeMap<>();
    private final Map<Family, Row> families = new TreeMap<>();
    private final Map<String, Row> engines = new TreeMap<>();
    private final Map<String, String> firstMismatches = new TreeMap<>();

    synchronized void countProgram(Template template) {
        List.of(all, row(templates, template.toString()), row(families, template.family()))
                .forEach(row -> row.programs++);
    }

    synchronized void countCheck(Template template, String engine, Result result, Duration time) {
        all.add(result, time);
        row(engines, engine).add(result, time);
        if (Comparison.MAIN_ENGINES.contains(engine)) {
            row(templates, template.toString()).add(result, time);
            row(families, template.family()).add(result, time);
        } else {
            otherEngines.add(result, time);
        }
    }

    synchronized void countMismatch(Template template, String description) {
        List.of(all, row(templates, template.toString()), row(families, template.family()))
                .forEach(row -> row.mismatches++);
        firstMismatches.putIfAbsent(template.toString(), description);
    }

    synchronized int programs() {
        return all.programs;
    }

    synchronized int percentDecided(Family family) {
        return row(families, family).percentDecided();
    }

    synchronized int percentDecidedByOtherEngines() {
        return otherEngines.percentDecided();
    }

    /** One for each template that has any. */
    synchronized List<String> mismatches() {
        return List.copyOf(firstMismatches.values());
    }

    synchronized String table(boolean withTemplates) {
        StringBuilder table = new StringBuilder("%-56s %8s %8s %8s %8s %10s %8s%n"
                .formatted("", "programs", "checks", "decided", "timeouts", "mismatches", "seconds"));
        if (withTemplates) {
            templates.forEach((name, row) -> table.append(line(name, row)));
        }
        families.forEach((family, row) -> table.append(line(family + " (auto and explicit)", row)));
        engines.forEach((engine, row) -> table.append(line("engine " + engine, row)));
        return table.append(line("all", all)).toString();
    }

    private static String line(String name, Row row) {
        return "%-56s %8s %8d %8d %8d %10s %8.1f%n"
                .formatted(
                        name,
                        row.programs == 0 ? "" : row.programs,
                        row.checks,
                        row.decided,
                        row.timeouts,
                        row.programs == 0 ? "" : row.mismatches,
                        row.time.toMillis() / 1000.0);
    }

    private static <K> Row row(Map<K, Row> rows, K key) {
        return rows.computeIfAbsent(key, unused -> new Row());
    }
}
