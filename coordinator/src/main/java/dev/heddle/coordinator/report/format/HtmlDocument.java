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
            html.tag("html").with("lang", "en").open().open("head");
            html.tag("meta").with("charset", "utf-8").empty();
            html.tag("meta")
                    .with("name", "viewport")
                    .with("content", "width=device-width, initial-scale=1")
                    .empty();
            html.tag("meta")
                    .with("http-equiv", "Content-Security-Policy")
                    .with("content", "default-src 'none'; style-src 'unsafe-inline'")
                    .empty();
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
        html.tag("div")
                .with("class", "scroll")
                .open()
                .open("table")
                .open("thead")
                .open("tr");
        boolean quotes = quotesPaper(table);
        html.tag("th")
                .with("class", "text")
                .with("rowspan", quotes ? "2" : null)
                .text(table.rowTitle());
        if (quotes) {
            headings(table.columns())
                    .forEach(heading -> html.tag("th")
                            .with("class", "group")
                            .with("colspan", String.valueOf(heading.span()))
                            .text(heading.title()));
            html.close().tag("tr").with("class", "whose").open();
        }
        table.columns()
                .forEach(column ->
                        html.tag("th").with("class", classes(column)).text(quotes ? whose(column) : column.title()));
        html.close().close().open("tbody");
        for (Row row : table.rows()) {
            html.open("tr").tag("th").with("class", "text").with("scope", "row").text(name(row));
            for (int index = 0; index < row.cells().size(); index++) {
                Cell cell = row.cells().get(index);
                html.tag("td")
                        .with("class", classes(table.columns().get(index)) + " " + lowerCase(cell.state()))
                        .text(cell.text());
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
