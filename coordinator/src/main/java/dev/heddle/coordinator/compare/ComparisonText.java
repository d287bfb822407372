package dev.heddle.coordinator.compare;

import dev.heddle.coordinator.batch.JmhRun;
import dev.heddle.coordinator.report.format.Markdown;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A comparison for people to read.
 *
 * @param all whether to list the small inconclusive measures too, which are mostly noise
 */
public record ComparisonText(Comparison comparison, boolean all) {
    private static final int MAX_TITLES = 5;
    /** A change by this factor is listed even if it is inconclusive. */
    private static final double LARGE = 1.5;

    private static final Pattern CHANGE = Pattern.compile("[-+\\d.% to]*");

    private record Line(Finding finding, List<String> cells) {}

    public List<String> terminal() {
        List<String> lines = new ArrayList<>(sides());
        List<List<String>> table = table();
        if (table.size() > 1) {
            lines.add("");
            int[] widths = IntStream.range(0, table.get(0).size())
                    .map(column -> table.stream()
                            .mapToInt(row -> row.get(column).length())
                            .max()
                            .orElseThrow())
                    .toArray();
            table.forEach(row -> lines.add(aligned(row, widths)));
        }
        lines.add("");
        notes().forEach(note -> lines.add("note: " + note));
        comparison.warnings().forEach(warning -> lines.add("warning: " + warning));
        missing().forEach(gap -> lines.add("missing: " + gap));
        lines.add(conclusion());
        return lines;
    }

    public String markdown() {
        List<String> lines = new ArrayList<>(List.of("**" + conclusion() + "**", ""));
        sides().forEach(side -> lines.add("- " + Markdown.escaped(side)));
        missing().forEach(gap -> lines.addAll(List.of("", "**Missing:** " + Markdown.escaped(gap))));
        List<List<String>> table = table();
        if (table.size() > 1) {
            List<String> rows = table.stream().map(ComparisonText::markdownRow).toList();
            lines.addAll(List.of("", rows.get(0), "|---|---|--:|--:|--:|--:|---|"));
            lines.addAll(rows.subList(1, rows.size()));
        }
        notes().forEach(note -> lines.addAll(List.of("", Markdown.escaped(note))));
        comparison
                .warnings()
                .forEach(warning -> lines.addAll(List.of("", "**Warning:** " + Markdown.escaped(warning))));
        return String.join("\n", lines) + "\n";
    }

    private static String markdownRow(List<String> cells) {
        return cells.stream()
                .map(cell -> CHANGE.matcher(cell).matches() ? cell : Markdown.escaped(cell))
                .collect(Collectors.joining(" | ", "| ", " |"));
    }

    private List<String> sides() {
        return List.of("base:      " + describe(comparison.base()), "candidate: " + describe(comparison.candidate()));
    }

    private static String describe(Comparison.Side side) {
        return Stream.of(
                        side.id(),
                        side.engine() == null ? null : "engine " + side.engine(),
                        side.name(),
                        side.label(),
                        side.commit() == null ? null : "commit " + side.commit())
                .filter(Objects::nonNull)
                .collect(Collectors.joining(", "));
    }

    private String noun() {
        return comparison.base().noun();
    }

    /** The heading, the rows by their finding, and the means. */
    private List<List<String>> table() {
        List<Line> lines = new ArrayList<>();
        comparison
                .verdicts()
                .forEach(row -> lines.add(line(
                        row,
                        "verdict",
                        row.base(),
                        row.candidate(),
                        "",
                        "",
                        row.subject().title())));
        comparison.measures().stream()
                .filter(this::listed)
                .forEach(row -> lines.add(line(
                        row,
                        Objects.requireNonNullElse(row.value(), row.measure().title()),
                        Figures.amount(row.base(), row.unit()),
                        Figures.amount(row.candidate(), row.unit()),
                        Figures.change(row.base(), row.candidate(), row.unit()),
                        Figures.hasRatio(row.base(), row.candidate(), row.unit())
                                ? Figures.interval(row.low(), row.high())
                                : "",
                        row.subject().title())));
        comparison
                .counters()
                .forEach(row -> lines.add(line(
                        row,
                        row.counter(),
                        String.valueOf(row.base()),
                        String.valueOf(row.candidate()),
                        row.base() == 0 ? "" : Figures.change((double) row.candidate() / (double) row.base()),
                        "exact",
                        row.subject().title())));
        lines.sort(Comparator.comparing(Line::finding));
        comparison.overall().stream()
                .filter(row -> row.tasks() > 1)
                .forEach(row -> lines.add(line(
                        row,
                        row.measure().title(),
                        "",
                        "",
                        Figures.change(row.ratio()),
                        Figures.interval(row.low(), row.high()),
                        "(geometric mean of " + Figures.count(row.tasks(), noun()) + ")")));
        List<String> heading = List.of(
                "finding",
                "what",
                "base",
                "candidate",
                "change",
                Figures.percent(comparison.confidence()) + " interval",
                noun());
        return Stream.concat(Stream.of(heading), lines.stream().map(Line::cells))
                .toList();
    }

    private static Line line(Comparison.Row row, String... cells) {
        return new Line(
                row.finding(),
                Stream.concat(Stream.of(row.finding().toString()), Stream.of(cells))
                        .toList());
    }

    /** Figures go to the right. The title comes last, so it is never cut. */
    private static String aligned(List<String> row, int[] widths) {
        StringJoiner line = new StringJoiner("  ");
        for (int column = 0; column < widths.length - 1; column++) {
            line.add(String.format(Locale.ROOT, (column < 2 ? "%-" : "%") + widths[column] + "s", row.get(column)));
        }
        return line.add(row.get(widths.length - 1)).toString();
    }

    private boolean listed(Comparison.MeasureRow row) {
        return all || row.finding() != Finding.INCONCLUSIVE || Math.max(row.ratio(), 1 / row.ratio()) >= LARGE;
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        long hidden = comparison.measures().stream().filter(row -> !listed(row)).count();
        if (hidden > 0) {
            notes.add("--all lists " + Figures.count(hidden, "more inconclusive measure") + ".");
        }
        List<String> added = comparison.onlyInCandidate();
        if (!added.isEmpty()) {
            notes.add("Only the candidate has " + Figures.count(added.size(), noun()) + ": " + titles(added));
        }
        if (comparison.reruns() > 0) {
            notes.add("The comparison includes " + Figures.count(comparison.reruns(), "confirming run") + ".");
        } else if (comparison.missing().stream().anyMatch(gap -> gap.cause().remedy() != Cause.Remedy.NONE)) {
            notes.add(
                    JmhRun.isId(comparison.base().id())
                            ? "More forks narrow the intervals: use JMH's -f 5."
                            : "--confirm runs the inconclusive tasks again.");
        }
        return notes;
    }

    private List<String> missing() {
        return comparison.missing().stream()
                .map(gap -> gap.subjects().isEmpty()
                        ? gap.text()
                        : gap.text() + " See: "
                                + titles(gap.subjects().stream()
                                        .map(Comparison.Subject::title)
                                        .toList()))
                .toList();
    }

    private String titles(List<String> titles) {
        int shown = all ? titles.size() : Math.min(MAX_TITLES, titles.size());
        return String.join("; ", titles.subList(0, shown)) + (shown < titles.size() ? "; ..." : ".");
    }

    /** Where something is missing, a count of no regressions would read as an answer. */
    private String conclusion() {
        String compared =
                comparison.conclusion().headline() + " " + Figures.count(comparison.compared(), noun()) + " compared: ";
        return compared
                + Figures.count(comparison.regressions(), "regression")
                + (comparison.conclusion() == Conclusion.NOT_JUDGED ? " found so far, " : ", ")
                + Figures.count(comparison.improvements(), "improvement");
    }
}
