package dev.heddle.coordinator.report.format;

import dev.heddle.coordinator.report.Column;
import dev.heddle.coordinator.report.Plot;
import dev.heddle.coordinator.report.Row;
import dev.heddle.coordinator.report.Table;
import dev.heddle.coordinator.report.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Plain text. A table that is too wide goes on below, with its rows' names again. */
final class TerminalDocument extends Document {
    private static final String GAP = "  ";

    private final int width;
    private final StringBuilder out = new StringBuilder();

    TerminalDocument(int width) {
        this.width = width;
    }

    @Override
    void heading(int level, String text) {
        out.append(level == 1 ? "" : "\n");
        paragraph(text);
        if (level < 3) {
            line((level == 1 ? "=" : "-").repeat(Math.min(width, text.length())));
        }
    }

    @Override
    void paragraph(String text) {
        StringBuilder line = new StringBuilder();
        for (String word : Printable.line(text).split(" +", -1)) {
            if (!line.isEmpty() && line.length() + 1 + word.length() > width) {
                line(line.toString());
                line.setLength(0);
            }
            line.append(line.isEmpty() ? "" : " ").append(word);
        }
        line(line.toString());
    }

    @Override
    void table(Table table) {
        List<String> names =
                new ArrayList<>(quotesPaper(table) ? List.of(table.rowTitle(), "") : List.of(table.rowTitle()));
        table.rows().forEach(row -> names.add(cutStart(Printable.line(name(row)), width / 2)));
        List<String> margin = aligned(names, false);
        List<String> lines = margin;
        int first = 0;
        for (Heading heading : headings(table.columns())) {
            List<String> block = block(table, heading, first);
            if (first > 0 && lines.get(0).length() + GAP.length() + block.get(0).length() > width) {
                print(lines);
                lines = margin;
            }
            lines = beside(lines, block);
            if (first == 0 && table.columns().get(0).id().equals("engine")) {
                // Here a row's name alone does not tell it from the others.
                margin = lines;
            }
            first += heading.span();
        }
        print(lines);
        out.append('\n');
    }

    @Override
    void plot(Plot plot) {
        paragraph(
                "(A plot: 'heddle report' draws it with --format html, or as " + plot.id() + ".svg with --plots DIR.)");
    }

    @Override
    String finish() {
        return out.toString().replace("\n\n\n", "\n\n").stripTrailing() + "\n";
    }

    /** A heading's columns, as lines of one length. */
    private static List<String> block(Table table, Heading heading, int first) {
        List<String> lines = List.of();
        for (int index = first; index < first + heading.span(); index++) {
            Column column = table.columns().get(index);
            List<String> texts = new ArrayList<>(quotesPaper(table) ? List.of(whose(column)) : List.of());
            for (Row row : table.rows()) {
                texts.add(Printable.line(row.cells().get(index).text()));
            }
            List<String> padded = aligned(texts, column.unit() != Unit.TEXT);
            lines = index == first ? padded : beside(lines, padded);
        }
        List<String> titled = new ArrayList<>(lines);
        String title = Printable.line(heading.title());
        int spare = heading.span() == 1 ? 0 : lines.get(0).length() - title.length() - 2;
        titled.add(0, spare < 2 ? title : "-".repeat(spare / 2) + " " + title + " " + "-".repeat(spare - spare / 2));
        return aligned(titled, table.columns().get(first).unit() != Unit.TEXT);
    }

    private static List<String> aligned(List<String> texts, boolean right) {
        int widest = texts.stream().mapToInt(String::length).max().orElse(0);
        return texts.stream()
                .map(text ->
                        right ? " ".repeat(widest - text.length()) + text : text + " ".repeat(widest - text.length()))
                .toList();
    }

    private static List<String> beside(List<String> left, List<String> right) {
        return IntStream.range(0, left.size())
                .mapToObj(line -> left.get(line) + GAP + right.get(line))
                .toList();
    }

    /** A path's end says more than its start. */
    private static String cutStart(String text, int room) {
        return text.length() <= room ? text : Printable.line("..." + text.substring(text.length() - room + 3));
    }

    private void print(List<String> lines) {
        out.append('\n');
        lines.forEach(this::line);
    }

    private void line(String text) {
        out.append(text.stripTrailing()).append('\n');
    }
}
