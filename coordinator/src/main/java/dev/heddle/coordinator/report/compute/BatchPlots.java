package dev.heddle.coordinator.report.compute;

import dev.heddle.coordinator.report.Origin;
import dev.heddle.coordinator.report.Plot;
import dev.heddle.worker.task.Limits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The plots that every batch gets. */
final class BatchPlots {
    private static final int MAX_ENGINES = 12;
    private static final int MAX_POINTS_A_LINE = 400;

    private record Question(String name, String property) {}

    private record Pair(MeasuredTask x, MeasuredTask y) {}

    /** The engines with the most tasks, by name. */
    private final Map<String, List<MeasuredTask>> byEngine = new TreeMap<>();

    private final int engineCount;

    BatchPlots(List<MeasuredTask> tasks) {
        Map<String, List<MeasuredTask>> all = tasks.stream()
                .filter(task -> !task.engine().equals(MeasuredTask.NONE))
                .collect(Collectors.groupingBy(MeasuredTask::engine, TreeMap::new, Collectors.toList()));
        engineCount = all.size();
        all.entrySet().stream()
                .sorted(Comparator.comparingInt(engine -> -engine.getValue().size()))
                .limit(MAX_ENGINES)
                .forEach(engine -> byEngine.put(engine.getKey(), engine.getValue()));
    }

    List<Plot> plots(List<String> chosenEngines) {
        List<Pair> pairs = chosenEngines.size() == 2 && byEngine.keySet().containsAll(chosenEngines)
                ? pairs(chosenEngines.get(0), chosenEngines.get(1))
                : mostPairs();
        return pairs.isEmpty() ? List.of(quantile()) : List.of(quantile(), scatter(pairs));
    }

    private Plot quantile() {
        List<Plot.Series> series = quantiles(runs -> OptionalDouble.of(Scatter.visible(runs.cpuSeconds())));
        List<String> notes = new ArrayList<>(
                List.of(
                        "A point (n, t) says that the engine solved n tasks within t seconds each. Wrong verdicts do not count."));
        if (engineCount > MAX_ENGINES) {
            notes.add("It shows the " + MAX_ENGINES + " engines with the most tasks.");
        }
        return new Plot(
                "quantile",
                null,
                Plot.Kind.QUANTILE,
                "Tasks solved within a time",
                new Plot.Axis("Tasks solved", false),
                new Plot.Axis("CPU seconds", true),
                List.copyOf(series),
                List.copyOf(notes));
    }

    /** For each engine, a figure of its solved tasks, the least first. */
    List<Plot.Series> quantiles(Function<Repetitions, OptionalDouble> figure) {
        return byEngine.entrySet().stream()
                .map(engine -> new Plot.Series(engine.getKey(), Origin.MEASURED, leastFirst(engine.getValue(), figure)))
                .toList();
    }

    private static List<Plot.Point> leastFirst(List<MeasuredTask> tasks, Function<Repetitions, OptionalDouble> figure) {
        record Valued(double value, String name) {}
        List<Valued> solved = tasks.stream()
                .filter(task -> task.runs().solved())
                .flatMap(task -> figure.apply(task.runs()).stream().mapToObj(value -> new Valued(value, task.name())))
                .sorted(Comparator.comparingDouble(Valued::value))
                .toList();
        int points = Math.min(solved.size(), MAX_POINTS_A_LINE);
        return IntStream.range(0, points)
                .map(point -> (int) ((long) point * (solved.size() - 1) / Math.max(1, points - 1)))
                .mapToObj(index -> new Plot.Point(
                        index + 1, solved.get(index).value(), solved.get(index).name()))
                .toList();
    }

    private static Plot scatter(List<Pair> pairs) {
        String x = pairs.get(0).x().engine();
        String y = pairs.get(0).y().engine();
        Scatter scatter = new Scatter(x, y);
        for (Pair pair : pairs) {
            scatter.add(
                    pair.x().name() + ", " + pair.x().setup().property(),
                    pair.x().runs(),
                    place(pair.x()),
                    pair.y().runs(),
                    place(pair.y()));
        }
        List<String> notes = new ArrayList<>(scatter.notes("tasks"));
        notes.add("Below the diagonal, " + y + " is faster. An undecided task is drawn at its time limit.");
        return new Plot(
                "scatter",
                null,
                Plot.Kind.SCATTER,
                y + " against " + x,
                new Plot.Axis(x + ", CPU seconds", true),
                new Plot.Axis(y + ", CPU seconds", true),
                scatter.series(),
                List.copyOf(notes));
    }

    /** Giving up early must not look like speed. */
    private static double place(MeasuredTask task) {
        Limits limits = task.setup().limits();
        return task.runs().outcome().decided() || limits == null
                ? task.runs().cpuSeconds()
                : limits.timeoutMillis() / 1000.0;
    }

    private List<Pair> mostPairs() {
        List<String> engines = List.copyOf(byEngine.keySet());
        List<Pair> most = List.of();
        for (int first = 0; first < engines.size(); first++) {
            for (String second : engines.subList(first + 1, engines.size())) {
                List<Pair> pairs = pairs(engines.get(first), second);
                most = pairs.size() > most.size() ? pairs : most;
            }
        }
        return most;
    }

    /** Tasks of one name and property belong together; if there are several, their options and tags decide. */
    private List<Pair> pairs(String x, String y) {
        Map<Question, List<MeasuredTask>> others = byQuestion(y);
        List<Pair> pairs = new ArrayList<>();
        byQuestion(x).forEach((question, ours) -> {
            List<MeasuredTask> theirs = others.getOrDefault(question, List.of());
            if (ours.size() == 1 && theirs.size() == 1) {
                pairs.add(new Pair(ours.get(0), theirs.get(0)));
                return;
            }
            Map<String, List<MeasuredTask>> theirVariants = byVariant(theirs);
            byVariant(ours).forEach((variant, same) -> {
                List<MeasuredTask> partners = theirVariants.getOrDefault(variant, List.of());
                for (int index = 0; index < Math.min(same.size(), partners.size()); index++) {
                    pairs.add(new Pair(same.get(index), partners.get(index)));
                }
            });
        });
        return pairs;
    }

    private Map<Question, List<MeasuredTask>> byQuestion(String engine) {
        return byEngine.getOrDefault(engine, List.of()).stream()
                .collect(Collectors.groupingBy(
                        task -> new Question(task.name(), task.setup().property()),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    private static Map<String, List<MeasuredTask>> byVariant(List<MeasuredTask> tasks) {
        return tasks.stream()
                .collect(
                        Collectors.groupingBy(task -> task.setup().variant(), LinkedHashMap::new, Collectors.toList()));
    }
}
