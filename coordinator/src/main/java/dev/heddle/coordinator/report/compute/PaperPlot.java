package dev.heddle.coordinator.report.compute;

import dev.heddle.coordinator.report.Origin;
import dev.heddle.coordinator.report.Plot;
import dev.heddle.coordinator.report.Unit;
import dev.heddle.coordinator.report.compute.PaperDefinition.SeriesLayout;
import dev.heddle.coordinator.report.compute.PaperResults.Item;
import dev.heddle.coordinator.report.compute.PaperResults.Observation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Fills one of a paper's plots. Both axes are logarithmic. */
final class PaperPlot {
    private static final Pattern POSITIVE = Pattern.compile("[1-9]\\d{0,8}(\\.\\d{1,9})?");
    private static final int MAX_POINTS_A_LINE = 400;

    private final PaperResults paper;
    private final PaperDefinition.PlotLayout layout;
    private final Predicate<Item> shown;
    private final List<String> notes = new ArrayList<>();

    PaperPlot(PaperResults paper, PaperDefinition.PlotLayout layout) {
        this.paper = paper;
        this.layout = layout;
        this.shown = paper.having(layout.jobs(), layout.when());
    }

    Plot fill() {
        List<Plot.Series> series = layout.kind() == Plot.Kind.SCATTER ? scatter() : lines();
        notes.addAll(layout.notes());
        return new Plot(
                layout.id(),
                paper.id(),
                layout.kind(),
                layout.title(),
                new Plot.Axis(layout.x(), true),
                new Plot.Axis(layout.y(), true),
                series,
                List.copyOf(notes));
    }

    private List<Plot.Series> scatter() {
        SeriesLayout x = layout.series().get(0);
        SeriesLayout y = layout.series().get(1);
        Map<Item, Observation> others = select(y);
        Scatter scatter = new Scatter(x.name(), y.name());
        select(x).forEach((item, observation) -> {
            Observation other = others.get(item);
            if (other != null) {
                OptionalDouble across = observation.runs().median(layout.measure());
                OptionalDouble up = other.runs().median(layout.measure());
                if (across.isPresent() && up.isPresent()) {
                    scatter.add(item.title(), observation.runs(), across.getAsDouble(), other.runs(), up.getAsDouble());
                }
            }
        });
        notes.addAll(scatter.notes(layout.jobs() == null ? "tasks" : layout.jobs() + " jobs"));
        return scatter.series();
    }

    private List<Plot.Series> lines() {
        List<Plot.Series> lines =
                new ArrayList<>(layout.series().stream().map(this::line).toList());
        Double exponent = layout.bound();
        List<Plot.Point> points = lines.get(0).points().stream()
                .filter(point -> !point.cutShort())
                .toList();
        OptionalDouble slope = Statistics.exponent(points);
        if (exponent != null && slope.isPresent()) {
            Plot.Point first = points.get(0);
            double lastX = points.get(points.size() - 1).x();
            String name = "the paper's bound";
            lines.add(new Plot.Series(
                    name,
                    Origin.PUBLISHED,
                    List.of(
                            new Plot.Point(first.x(), first.y(), name),
                            new Plot.Point(lastX, first.y() * Math.pow(lastX / first.x(), exponent), name))));
            notes.add(String.format(
                    Locale.ROOT,
                    "The least-squares slope is %.2f. The paper's bound has slope %.1f, and is drawn through the first point.",
                    slope.getAsDouble(),
                    exponent));
        }
        if (lines.stream().flatMap(line -> line.points().stream()).anyMatch(Plot.Point::cutShort)) {
            notes.add("An arrow marks a time-out.");
        }
        return List.copyOf(lines);
    }

    /** A line of times ends at its first time-out: leaving that out would flatter the engine. */
    private Plot.Series line(SeriesLayout series) {
        String over = Objects.requireNonNull(layout.over(), "a plot of lines needs 'over'");
        List<Plot.Point> points = new ArrayList<>();
        for (Observation observation : select(series).values()) {
            Repetitions runs = observation.runs();
            String x = observation.task().attribute(over);
            OptionalDouble y = runs.median(layout.measure());
            boolean cutShort =
                    runs.outcome() == Outcome.TIMEOUT && layout.measure().unit() == Unit.SECONDS;
            if ((runs.solved() || cutShort)
                    && y.isPresent()
                    && POSITIVE.matcher(x).matches()) {
                String name = observation.task().name();
                points.add(new Plot.Point(Double.parseDouble(x), Scatter.visible(y.getAsDouble()), name, cutShort));
            }
        }
        points.sort(Comparator.comparingDouble(Plot.Point::x));
        long finished = points.stream().takeWhile(point -> !point.cutShort()).count();
        return new Plot.Series(
                series.name(),
                Origin.MEASURED,
                points.stream().limit(Math.min(finished + 1, MAX_POINTS_A_LINE)).toList());
    }

    private Map<Item, Observation> select(SeriesLayout series) {
        Map<Item, Observation> selected = paper.select(layout.jobs(), series.where());
        selected.keySet().removeIf(shown.negate());
        return selected;
    }
}
