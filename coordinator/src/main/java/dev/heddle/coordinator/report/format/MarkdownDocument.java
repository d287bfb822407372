package dev.heddle.coordinator.report.format;

import static dev.heddle.coordinator.report.format.Markdown.escaped;

import dev.heddle.coordinator.report.Cell;
import dev.heddle.coordinator.report.Column;
import dev.heddle.coordinator.report.Origin;
import dev.heddle.coordinator.report.Plot;
import dev.heddle.coordinator.report.Row;
import dev.heddle.coordinator.report.Table;
import dev.heddle.coordinator.report.Unit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** GitHub's Markdown. Published figures are in italics. */
final class MarkdownDocument extends Document {
    private final @Nullable String images;
    private final StringBuilder out = new StringBuilder();

    MarkdownDocument(@Nullable String images) {
        this.images = images;
    }

    @Override
    void heading(int level, String text) {
        out.append("#".repeat(level)).append(' ');
        paragraph(text);
    }

    @Override
    void paragraph(String text) {
        out.append(escaped(text)).append("\n\n");
    }

    @Override
    void table(Table table) {
        row(
                escaped(table.rowTitle()),
                table.columns().stream()
                        .map(column -> column.origin() == Origin.PUBLISHED
                                ? "*" + escaped(column.title()) + ", paper*"
                                : escaped(column.title())));
        row("---", table.columns().stream().map(column -> column.unit() == Unit.TEXT ? "---" : "--:"));
        for (Row row : table.rows()) {
            row(
                    escaped(name(row)),
                    IntStream.range(0, row.cells().size())
                            .mapToObj(index ->
                                    cell(row.cells().get(index), table.columns().get(index))));
        }
        out.append('\n');
    }

    @Override
    void plot(Plot plot) {
        if (images == null) {
            out.append("`heddle report --plots DIR` draws this plot.\n\n");
        } else {
            String address = Uris.ofPath((images.isEmpty() ? "" : images + "/") + plot.id() + ".svg");
            out.append("![")
                    .append(escaped(plot.title()))
                    .append("](")
                    .append(address)
                    .append(")\n\n");
        }
    }

    @Override
    String finish() {
        return out.toString().stripTrailing() + "\n";
    }

    private static String cell(Cell cell, Column column) {
        String emphasis = column.origin() == Origin.PUBLISHED ? "*" : cell.state() == Cell.State.WRONG ? "**" : "";
        return cell.text().isEmpty() ? "" : emphasis + escaped(cell.text()) + emphasis;
    }

    private void row(String first, Stream<String> others) {
        out.append(Stream.concat(Stream.of(first), others).collect(Collectors.joining(" | ", "| ", " |\n")));
    }
}
