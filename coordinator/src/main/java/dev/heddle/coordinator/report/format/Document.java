package dev.heddle.coordinator.report.format;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.report.Column;
import dev.heddle.coordinator.report.Exhibit;
import dev.heddle.coordinator.report.Origin;
import dev.heddle.coordinator.report.Paper;
import dev.heddle.coordinator.report.Plot;
import dev.heddle.coordinator.report.Report;
import dev.heddle.coordinator.report.Row;
import dev.heddle.coordinator.report.Table;
import dev.heddle.coordinator.report.Unit;
import dev.heddle.worker.job.Platform;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A report for people to read. This class has the order and the words, and a subclass the markup. */
abstract class Document {
    private static final String RECONSTRUCTED = "†";

    /** Neighbouring columns under one title. */
    record Heading(String title, int span) {}

    /** Level 1 is the report's title, 2 a section, and 3 a table or plot. */
    abstract void heading(int level, String text);

    abstract void paragraph(String text);

    abstract void table(Table table);

    abstract void plot(Plot plot);

    abstract String finish();

    final String render(Report report) {
        heading(1, title(report));
        paragraph(status(report.batch()));
        machines(report).forEach(this::paragraph);
        section("Summary", List.of(), report.exhibits(null));
        for (Paper paper : report.papers()) {
            section(
                    paper.title(),
                    List.of(paper.source() + ".", String.join(" ", paper.notes())),
                    report.exhibits(paper.id()));
        }
        return finish();
    }

    static String title(Report report) {
        return Objects.requireNonNullElse(
                report.batch().name(), "Batch " + report.batch().id());
    }

    static String name(Row row) {
        return row.reconstructed() ? row.name() + " " + RECONSTRUCTED : row.name();
    }

    /** Whether each column has to say whose figures it has. */
    static boolean quotesPaper(Table table) {
        return table.columns().stream().anyMatch(column -> column.origin() == Origin.PUBLISHED);
    }

    static String whose(Column column) {
        return column.origin() == Origin.PUBLISHED ? "paper" : "measured";
    }

    static List<Heading> headings(List<Column> columns) {
        List<Heading> headings = new ArrayList<>();
        for (int first = 0, end = 0; first < columns.size(); first = end) {
            while (end < columns.size()
                    && columns.get(end).id().equals(columns.get(first).id())) {
                end++;
            }
            headings.add(new Heading(columns.get(first).title(), end - first));
        }
        return headings;
    }

    private void section(String title, List<String> introduction, List<Exhibit> exhibits) {
        if (exhibits.isEmpty()) {
            return;
        }
        heading(2, title);
        introduction.forEach(this::paragraph);
        for (Exhibit exhibit : exhibits) {
            heading(3, exhibit.title());
            List<String> notes = new ArrayList<>(exhibit.notes());
            if (exhibit instanceof Table table) {
                table(table);
                if (table.rows().stream().anyMatch(Row::reconstructed)) {
                    notes.add(0, RECONSTRUCTED + " Reconstructed: not the paper's program.");
                }
            } else {
                plot((Plot) exhibit);
            }
            if (!notes.isEmpty()) {
                paragraph(String.join(" ", notes));
            }
        }
    }

    private static String status(BatchStatus batch) {
        String progress = batch.state() == BatchStatus.State.RUNNING
                ? "still running, with " + Unit.COUNT.format(batch.finished()) + " of "
                        + Unit.COUNT.format(batch.tasks()) + " results"
                : (batch.cancelled() ? "cancelled, with " : "")
                        + Unit.COUNT.format(batch.tasks())
                        + (batch.tasks() == 1 ? " result" : " results");
        return "Batch " + batch.id() + " of " + batch.createdAt().substring(0, "YYYY-MM-DD".length())
                + (batch.label() == null ? "" : ", labelled " + batch.label())
                + (batch.commit() == null ? "" : ", at commit " + batch.commit())
                + ": " + progress + ".";
    }

    private static Stream<String> machines(Report report) {
        return report.platforms().stream()
                .map(platform -> "Run on " + platform.cores() + (platform.cores() == 1 ? " core of " : " cores of ")
                        + platform.cpu() + ", with Heddle " + platform.heddle()
                        + (platform.jvm().equals(Platform.NO_JVM) ? "" : ", " + platform.jvm()) + " and "
                        + platform.solver() + ".")
                .distinct();
    }
}
