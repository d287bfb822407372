package dev.heddle.coordinator.http;

import dev.heddle.coordinator.report.compute.Reports;
import dev.heddle.coordinator.report.format.Format;
import io.vertx.core.MultiMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The checked parameters of a request for a report or a plot. */
record ReportQuery(Format format, Reports.Scope scope, List<String> only, Format.Layout layout, boolean opaque) {
    private static final int MAX_VALUES = 32;
    private static final int MIN_WIDTH = 30;

    static ReportQuery of(MultiMap parameters) {
        Format format = format(Objects.requireNonNullElse(parameters.get("format"), "json"));
        List<String> only = all(parameters, "only");
        if (format.listsResults() && !only.isEmpty()) {
            throw new Problem.Raised(
                    400, "'only' chooses among tables and plots, and the format " + format + " has none");
        }
        return new ReportQuery(
                format,
                new Reports.Scope(all(parameters, "engine"), all(parameters, "by")),
                only,
                new Format.Layout(width(parameters.get("width")), parameters.get("images")),
                Boolean.parseBoolean(parameters.get("opaque")));
    }

    private static Format format(String name) {
        try {
            return Format.named(name);
        } catch (IllegalArgumentException unknown) {
            throw new Problem.Raised(400, String.valueOf(unknown.getMessage()));
        }
    }

    private static int width(@Nullable String text) {
        if (text == null) {
            return Format.Layout.USUAL.width();
        }
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < MIN_WIDTH) {
            throw new Problem.Raised(400, "width must be a whole number, at least " + MIN_WIDTH);
        }
        return Integer.parseInt(text);
    }

    private static List<String> all(MultiMap parameters, String name) {
        List<String> values = parameters.getAll(name).stream().distinct().toList();
        if (values.size() > MAX_VALUES || values.contains("")) {
            throw new Problem.Raised(400, "'" + name + "' takes up to " + MAX_VALUES + " values, and no empty one");
        }
        return values;
    }
}
