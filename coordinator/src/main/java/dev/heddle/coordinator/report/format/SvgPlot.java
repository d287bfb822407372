package dev.heddle.coordinator.report.format;

import dev.heddle.coordinator.report.Origin;
import dev.heddle.coordinator.report.Plot;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws a plot. It uses no CSS and takes the page's text colour, so it fits any page and any security policy. */
public final class SvgPlot {
    private static final int TOP = 16;
    private static final int HEIGHT = 320;
    private static final int BOTTOM = 48;
    private static final int WIDE = 460;
    private static final int CHARACTER = 7;
    private static final int LEGEND_LINE = 20;
    private static final int MAX_NAME = 40;
    /** A line with more points shows no marks, only their tooltips. */
    private static final int MAX_MARKS = 40;

    /** So that colour is not the only difference: a circle, a square, a triangle, a diamond and a cross. */
    private static final List<String> MARKS = List.of(
            "m-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0z",
            "m-2.8-2.8h5.6v5.6h-5.6z",
            "m0-3.8l3.6 6.4h-7.2z",
            "m0-4l4 4-4 4-4-4z",
            "m-4-4l8 8m0-8l-8 8");

    private static final String ARROW = "v-7h-3.5l3.5-6l3.5 6h-3.5z";

    private final Plot plot;
    private final Xml svg;
    private final Frame frame;
    private final int left;
    private final int width;

    SvgPlot(Plot plot, Xml svg) {
        this.plot = plot;
        this.svg = svg;
        this.frame = Frame.of(plot);
        this.left = 38
                + CHARACTER
                        * frame.y().ticks().stream()
                                .mapToInt(tick -> Scale.label(tick).length())
                                .max()
                                .orElse(0);
        this.width = plot.kind() == Plot.Kind.SCATTER ? HEIGHT : WIDE;
    }

    /** An {@code opaque} one is black on white, for use as an image file. */
    public static String text(Plot plot, boolean opaque) {
        StringWriter text = new StringWriter();
        new SvgPlot(plot, new Xml(text)).draw(opaque);
        return text.toString();
    }

    void draw(boolean opaque) {
        List<Integer> shown = IntStream.range(0, plot.series().size())
                .filter(index -> !plot.series().get(index).points().isEmpty())
                .boxed()
                .toList();
        int legend = 56
                + CHARACTER
                        * shown.stream()
                                .mapToInt(index -> name(index).length())
                                .max()
                                .orElse(0);
        String across = number(left + width + legend);
        String down = number(TOP + HEIGHT + BOTTOM);
        svg.tag("svg")
                .with("xmlns", "http://www.w3.org/2000/svg")
                .with("viewBox", "0 0 " + across + " " + down)
                .with("width", across)
                .with("height", down)
                .with("role", "img")
                .with("font-family", "system-ui, sans-serif")
                .with("font-size", "12")
                .with("fill", "currentColor")
                .with("color", opaque ? "#1F2328" : null)
                .open();
        svg.leaf("title", plot.title());
        if (opaque) {
            svg.tag("rect")
                    .with("width", across)
                    .with("height", down)
                    .with("fill", "#FFFFFF")
                    .empty();
        }
        axes();
        for (int place = 0; place < shown.size(); place++) {
            series(shown.get(place), TOP + 10 + place * LEGEND_LINE);
        }
        if (shown.isEmpty()) {
            label("Nothing to show", left + width / 2.0, TOP + HEIGHT / 2.0, "middle");
        }
        svg.close();
    }

    private void axes() {
        StringBuilder grid = new StringBuilder();
        for (double tick : frame.x().ticks()) {
            grid.append(move(x(tick), TOP)).append('v').append(HEIGHT);
            label(Scale.label(tick), x(tick), TOP + HEIGHT + 18, "middle");
        }
        for (double tick : frame.y().ticks()) {
            grid.append(move(left, y(tick))).append('h').append(width);
            label(Scale.label(tick), left - 8, y(tick) + 4, "end");
        }
        rule(grid.toString(), "0.13", null);
        rule(move(left, TOP) + "v" + HEIGHT + "h" + width, "0.6", null);
        if (plot.kind() == Plot.Kind.SCATTER) {
            rule(move(left, TOP + HEIGHT) + "l" + width + " " + -HEIGHT, "0.6", "5 4");
        }
        label(plot.x().title(), left + width / 2.0, TOP + HEIGHT + 39, "middle");
        svg.tag("text")
                .with("text-anchor", "middle")
                .with("transform", "translate(18 " + (TOP + HEIGHT / 2) + ") rotate(-90)")
                .text(plot.y().title());
    }

    private void series(int index, int legendY) {
        Plot.Series series = plot.series().get(index);
        String colour = Palette.colour(plot, index);
        String mark = MARKS.get(index % MARKS.size());
        boolean published = series.origin() == Origin.PUBLISHED;
        boolean scatter = plot.kind() == Plot.Kind.SCATTER;
        boolean marked = !published && (scatter || series.points().size() <= MAX_MARKS);
        int legendX = left + width + 18;
        if (!scatter) {
            String line = series.points().stream()
                    .map(point -> number(x(point.x())) + " " + number(y(point.y())))
                    .collect(Collectors.joining(" ", "M", ""));
            svg.tag("path")
                    .with("d", line + move(legendX, legendY) + "h22")
                    .with("fill", "none")
                    .with("stroke", colour)
                    .with("stroke-width", "1.8")
                    .with("stroke-linejoin", "round")
                    .with("stroke-dasharray", published ? "6 4" : null)
                    .empty();
        }
        if (!published) {
            svg.tag("g")
                    .with("fill", colour)
                    .with("stroke", colour)
                    .with("fill-opacity", scatter ? "0.35" : null)
                    .with("opacity", marked ? null : "0")
                    .open();
            svg.tag("path").with("d", move(legendX + 11, legendY) + mark).empty();
            for (Plot.Point point : series.points()) {
                svg.tag("path")
                        .with("d", move(x(point.x()), y(point.y())) + (point.cutShort() ? ARROW : mark))
                        .open()
                        .leaf(
                                "title",
                                point.label() + " (" + Scale.label(point.x()) + "; " + Scale.label(point.y()) + ")")
                        .close();
            }
            svg.close();
        }
        label(name(index), legendX + 28, legendY + 4, null);
    }

    private String name(int series) {
        String name = plot.series().get(series).name();
        return name.length() <= MAX_NAME ? name : name.substring(0, MAX_NAME - 3) + "...";
    }

    private void rule(String path, String opacity, @Nullable String dashes) {
        svg.tag("path")
                .with("d", path)
                .with("fill", "none")
                .with("stroke", "currentColor")
                .with("stroke-opacity", opacity)
                .with("stroke-dasharray", dashes)
                .empty();
    }

    private void label(String text, double x, double y, @Nullable String anchor) {
        svg.tag("text")
                .with("x", number(x))
                .with("y", number(y))
                .with("text-anchor", anchor)
                .text(text);
    }

    private double x(double value) {
        return left + width * frame.x().place(value);
    }

    private double y(double value) {
        return TOP + HEIGHT * (1 - frame.y().place(value));
    }

    private static String move(double x, double y) {
        return "M" + number(x) + " " + number(y);
    }

    private static String number(double value) {
        long tenths = Math.round(value * 10);
        return tenths % 10 == 0 ? String.valueOf(tenths / 10) : String.valueOf(tenths / 10.0);
    }
}
