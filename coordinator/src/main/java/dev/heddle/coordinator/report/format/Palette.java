package dev.heddle.coordinator.report.format;

import dev.heddle.coordinator.report.Origin;
import dev.heddle.coordinator.report.Plot;
import java.util.List;

/** Mid-tones, which show on light and on dark pages. */
final class Palette {
    private static final String GREY = "#8A8F98";
    private static final List<String> LINES = List.of(
            "#2F7ED8", "#E8830C", "#1FA077", "#D6404E", "#9467D0", "#A9714B", "#E06BB8", "#17AEC4", "#A3A822",
            "#5F6FB0", "#6FBF4A", GREY);
    /** For solved by both, by either alone, by neither, and wrong. */
    private static final List<String> ENDINGS = List.of("#2F7ED8", "#1FA077", "#E8830C", GREY, "#D6404E");

    private Palette() {}

    static String colour(Plot plot, int series) {
        List<String> colours = plot.kind() == Plot.Kind.SCATTER ? ENDINGS : LINES;
        return plot.series().get(series).origin() == Origin.PUBLISHED ? GREY : colours.get(series % colours.size());
    }
}
