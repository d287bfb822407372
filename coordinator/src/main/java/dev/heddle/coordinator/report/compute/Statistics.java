package dev.heddle.coordinator.report.compute;

import dev.heddle.coordinator.report.Plot;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** The few statistics that reports use. Each is absent if there are too few values. */
final class Statistics {
    private Statistics() {}

    static OptionalDouble median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of((sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2);
    }

    /** The least-squares slope of log y against log x. */
    static OptionalDouble exponent(List<Plot.Point> points) {
        if (points.stream().map(Plot.Point::x).distinct().count() < 2) {
            return OptionalDouble.empty();
        }
        double meanX = points.stream()
                .mapToDouble(point -> Math.log(point.x()))
                .average()
                .orElseThrow();
        double covariance = 0;
        double variance = 0;
        for (Plot.Point point : points) {
            double distance = Math.log(point.x()) - meanX;
            covariance += distance * Math.log(point.y());
            variance += distance * distance;
        }
        return OptionalDouble.of(covariance / variance);
    }
}
