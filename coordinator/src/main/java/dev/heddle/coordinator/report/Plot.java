package dev.heddle.coordinator.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A plot as data. Points on a logarithmic axis are positive. */
public record Plot(
        String id,
        @Nullable String paper,
        Kind kind,
        String title,
        Axis x,
        Axis y,
        List<Series> series,
        List<String> notes)
        implements Exhibit {
    public enum Kind {
        /** Lines through many points. */
        QUANTILE,
        /** Points alone, around the diagonal of two equal axes. */
        SCATTER,
        /** Lines through a few marked points. */
        LINES
    }

    public record Axis(String title, boolean log) {}

    public record Series(String name, Origin origin, List<Point> points) {}

    /**
     * One point.
     *
     * @param cutShort whether the run was stopped here, so that its true y is greater
     */
    public record Point(
            double x,
            double y,
            String label,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean cutShort) {
        public Point(double x, double y, String label) {
            this(x, y, label, false);
        }
    }
}
