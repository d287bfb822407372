package dev.heddle.coordinator.report.format;

import dev.heddle.coordinator.report.Cell;
import dev.heddle.coordinator.report.Column;
import dev.heddle.coordinator.report.Report;
import dev.heddle.coordinator.report.Row;
import dev.heddle.coordinator.report.Table;
import dev.heddle.coordinator.report.compute.ResultList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** RFC 4180, in which no text can pass for a spreadsheet's formula. */
final class Csv {
    private static final Pattern FORMULA = Pattern.compile("[\\s\\p{Z}]*[=+\\-@＝＋－＠]");
    /** Some spreadsheets split at semicolons. */
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;]");

    private final Writer out;

    Csv(Writer out) {
        this.out = out;
    }

    /** One line for each cell of each table. */
    void cells(Report report) {
        line("paper", "table", "row", "engine", "reconstructed", "column", "origin", "unit", "value", "text", "state");
        for (Table table : report.tables()) {
            int engine = table.columns().stream().map(Column::id).toList().indexOf("engine");
            for (Row row : table.rows()) {
                for (int index = 0; index < row.cells().size(); index++) {
                    Column column = table.columns().get(index);
                    Cell cell = row.cells().get(index);
                    if (index != engine) {
                        line(
                                table.paper(),
                                table.id(),
                                row.name(),
                                engine < 0 ? null : row.cells().get(engine).text(),
                                row.reconstructed(),
                                column.id(),
                                column.origin(),
                                column.unit(),
                                cell.value(),
                                cell.text(),
                                cell.state());
                    }
                }
            }
        }
    }

    /** One line for each result, which ends with the values of external verifiers. */
    void results(ResultList results) {
        Set<String> values = new TreeSet<>();
        results.forEachResult(
                result -> values.addAll(result.external() ? result.stats().keySet() : Set.of()));
        lineEndingIn(
                values.stream(),
                "task",
                "name",
                "property",
                "engine",
                "variant",
                "repetition",
                "verdict",
                "reason",
                "expected",
                "judgement",
                "cpuSeconds",
                "wallSeconds",
                "solverSeconds",
                "peakMemoryBytes",
                "jobs",
                "detail",
                "loadSeconds",
                "compileSeconds",
                "assumptions");
        results.forEachResult(result -> lineEndingIn(
                values.stream().map(result.stats()::get),
                result.task(),
                result.name(),
                result.property(),
                result.engine(),
                result.variant(),
                result.repetition(),
                result.error() == null ? result.verdict() : "error",
                result.reason(),
                result.expected(),
                result.judgement(),
                result.usage().cpuSeconds(),
                result.usage().wallSeconds(),
                result.usage().solverSeconds(),
                result.usage().peakMemoryBytes(),
                result.jobs(),
                result.detail(),
                result.usage().loadSeconds(),
                result.usage().compileSeconds(),
                String.join("; ", result.assumptions())));
    }

    private void lineEndingIn(Stream<?> last, @Nullable Object... first) {
        line(Stream.concat(Arrays.stream(first), last).toArray());
    }

    private void line(@Nullable Object... values) {
        try {
            out.write(Arrays.stream(values).map(Csv::field).collect(Collectors.joining(",", "", "\r\n")));
        } catch (IOException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }

    private static String field(@Nullable Object value) {
        if (value instanceof Number number) {
            return new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
        }
        if (value instanceof Enum<?> constant) {
            return constant.name().toLowerCase(Locale.ROOT);
        }
        String text = Printable.line(Objects.toString(value, ""));
        String inert = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
        return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
}
