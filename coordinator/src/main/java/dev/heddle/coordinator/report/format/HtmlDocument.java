package dev.heddle.coordinator.report.format;

import dev.heddle.coordinator.report.Cell;
import dev.heddle.coordinator.report.Column;
import dev.heddle.coordinator.report.Plot;
import dev.heddle.coordinator.report.Row;
import dev.heddle.coordinator.report.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;

/** One page that loads nothing and runs no script. */
final class HtmlDocument extends Document {
    private static final String STYLE = style();

    private final StringWriter text = new StringWriter().append("<!DOCTYPE html>\n");
    private final Xml html = new Xml(text);
    private boolean inExhibit;

    @Override
    void heading(int level, String title) {
        if (level == 1) {
            html.open("html", "lang", "en").open("head");
            html.empty("meta", "charset", "utf-8");
            html.empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
            html.empty(
                    "meta",
                    "http-equiv",
                    "Content-Security-Policy",
                    "content",
                    "default-src 'none'; style-src 'unsafe-inline'");
            html.leaf("title", title).leaf("style", STYLE).close().open("body");
        }
        if (inExhibit) {
            html.close();
        }
        inExhibit = level == 3;
        if (inExhibit) {
            html.open("section");
        }
        html.leaf("h" + level, title);
    }

    @Override
    void paragraph(String words) {
        html.leaf("p", words);
    }

    @Override
    void table(Table table) {
        html.open("div", "class", "scroll").open("table").open("thead").open("tr");
        boolean quotes = quotesPaper(table);
        html.leaf("th", table.rowTitle(), "class", "text", "rowspan", quotes ? "2" : null);
        if (quotes) {
            headings(table.columns())
                    .forEach(heading -> html.leaf(
                            "th", heading.title(), "class", "group", "colspan", String.valueOf(heading.span())));
            html.close().open("tr", "class", "whose");
        }
        table.columns()
                .forEach(column -> html.leaf("th", quotes ? whose(column) : column.title(), "class", classes(column)));
        html.close().close().open("tbody");
        for (Row row : table.rows()) {
            html.open("tr").leaf("th", name(row), "class", "text", "scope", "row");
            for (int index = 0; index < row.cells().size(); index++) {
                Cell cell = row.cells().get(index);
                html.leaf(
                        "td",
                        cell.text(),
                        "class",
                        classes(table.columns().get(index)) + " " + lowerCase(cell.state()));
            }
            html.close();
        }
        html.close().close().close();
    }

    @Override
    void plot(Plot plot) {
        new SvgPlot(plot, html).draw(false);
    }

    @Override
    String finish() {
        html.finish();
        return text.toString();
    }

    private static String classes(Column column) {
        return lowerCase(column.unit()) + " " + lowerCase(column.origin());
    }

    private static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static String style() {
        try (InputStream file = Objects.requireNonNull(HtmlDocument.class.getResourceAsStream("report.css"))) {
            return new String(file.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
