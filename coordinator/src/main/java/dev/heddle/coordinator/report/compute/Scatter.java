package dev.heddle.coordinator.report.compute;

import dev.heddle.coordinator.report.Origin;
import dev.heddle.coordinator.report.Plot;
import dev.heddle.coordinator.report.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Collects two engines' figures for the same things, in one series for each way that a pair can end. */
final class Scatter {
    /** Zero has no place on a logarithmic axis. */
    private static final double LEAST = 0.001;

    private static final int MAX_POINTS_A_SERIES = 2_000;
    private static final int FINEST_GRID = 64;

    private enum Ending {
        BOTH,
        ONLY_Y,
        ONLY_X,
        NEITHER,
        WRONG
    }

    private record GridCell(long x, long y) {}

    private final String xName;
    private final String yName;
    private final Map<Ending, List<Plot.Point>> points = new EnumMap<>(Ending.class);
    private int stalled;

    Scatter(String xName, String yName) {
        this.xName = xName;
        this.yName = yName;
        for (Ending ending : Ending.values()) {
            points.put(ending, new ArrayList<>());
        }
    }

    static double visible(double value) {
        return value > 0 ? value : LEAST;
    }

    void add(String label, Repetitions xRuns, double x, Repetitions yRuns, double y) {
        if (xRuns.outcome() == Outcome.STALLED || yRuns.outcome() == Outcome.STALLED) {
            stalled++;
            return;
        }
        Ending ending;
        if (xRuns.wrong() || yRuns.wrong() || xRuns.contradicted() || yRuns.contradicted()) {
            ending = Ending.WRONG;
        } else if (xRuns.solved() && yRuns.solved()) {
            ending = xRuns.outcome() == yRuns.outcome() ? Ending.BOTH : Ending.WRONG;
        } else {
            ending = xRuns.solved() ? Ending.ONLY_X : yRuns.solved() ? Ending.ONLY_Y : Ending.NEITHER;
        }
        of(ending).add(new Plot.Point(visible(x), visible(y), label));
    }

    /** Empty ones too, so that each ending has the same colour in every plot. */
    List<Plot.Series> series() {
        return Arrays.stream(Ending.values())
                .map(ending -> new Plot.Series(name(ending), Origin.MEASURED, thinned(of(ending))))
                .toList();
    }

    List<String> notes(String things) {
        int all = points.values().stream().mapToInt(List::size).sum();
        List<String> notes = new ArrayList<>();
        if (stalled > 0) {
            notes.add("Left out, since a run stalled: " + Unit.COUNT.format(stalled) + ".");
        }
        if (all == 0) {
            return notes;
        }
        notes.add(
                0,
                "Of " + Unit.COUNT.format(all) + " " + things + ": "
                        + Arrays.stream(Ending.values())
                                .filter(ending -> !of(ending).isEmpty())
                                .map(ending -> Unit.COUNT.format(of(ending).size()) + " " + name(ending))
                                .collect(Collectors.joining(", "))
                        + ".");
        if (!of(Ending.BOTH).isEmpty()) {
            notes.add(MeanRatio.of(of(Ending.BOTH).stream().mapToDouble(point -> point.x() / point.y()))
                    .map(this::speed)
                    .orElse("One that is solved by both is too few to tell which is faster."));
        }
        if (points.values().stream().anyMatch(series -> series.size() > MAX_POINTS_A_SERIES)) {
            notes.add("Points that lie close together are drawn as one.");
        }
        return notes;
    }

    private String speed(MeanRatio ratio) {
        if (!ratio.isClear()) {
            return "On those solved by both, there is no clear difference: the time of " + xName + " over that of "
                    + yName + " is " + MeanRatio.text(ratio.mean()) + " (geometric mean, " + ratio.interval() + ").";
        }
        MeanRatio gain = ratio.mean() > 1 ? ratio : ratio.inverse();
        return "On those solved by both, " + (ratio.mean() > 1 ? yName : xName) + " is " + MeanRatio.text(gain.mean())
                + " times as fast (geometric mean, " + gain.interval() + ").";
    }

    private List<Plot.Point> of(Ending ending) {
        return Objects.requireNonNull(points.get(ending));
    }

    private String name(Ending ending) {
        return switch (ending) {
            case BOTH -> "solved by both";
            case ONLY_X -> "only by " + xName;
            case ONLY_Y -> "only by " + yName;
            case NEITHER -> "by neither";
            case WRONG -> "with a wrong verdict";
        };
    }

    /** Keeps one point in each cell of an ever coarser grid, so that outliers stay. */
    private static List<Plot.Point> thinned(List<Plot.Point> all) {
        List<Plot.Point> kept = all;
        for (double cellsADecade = FINEST_GRID; kept.size() > MAX_POINTS_A_SERIES; cellsADecade *= 0.8) {
            Map<GridCell, Plot.Point> cells = new LinkedHashMap<>();
            for (Plot.Point point : kept) {
                cells.putIfAbsent(
                        new GridCell(
                                Math.round(Math.log10(point.x()) * cellsADecade),
                                Math.round(Math.log10(point.y()) * cellsADecade)),
                        point);
            }
            kept = List.copyOf(cells.values());
        }
        return List.copyOf(kept);
    }
}
