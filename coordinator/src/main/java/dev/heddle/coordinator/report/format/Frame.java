package dev.heddle.coordinator.report.format;

import dev.heddle.coordinator.report.Plot;
import java.util.List;
import java.util.stream.DoubleStream;

/** The scales that hold all of a plot's points. */
record Frame(Scale x, Scale y) {
    static Frame of(Plot plot) {
        List<Plot.Point> points = plot.series().stream()
                .flatMap(series -> series.points().stream())
                .toList();
        if (plot.kind() == Plot.Kind.SCATTER) {
            Scale both = Scale.covering(
                    true, points.stream().flatMapToDouble(point -> DoubleStream.of(point.x(), point.y())));
            return new Frame(both, both);
        }
        return new Frame(
                Scale.covering(plot.x().log(), points.stream().mapToDouble(Plot.Point::x)),
                Scale.covering(plot.y().log(), points.stream().mapToDouble(Plot.Point::y)));
    }
}
