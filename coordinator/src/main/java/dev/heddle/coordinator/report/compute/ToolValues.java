package dev.heddle.coordinator.report.compute;

import dev.heddle.coordinator.report.Cell;
import dev.heddle.coordinator.report.Column;
import dev.heddle.coordinator.report.Plot;
import dev.heddle.coordinator.report.Row;
import dev.heddle.coordinator.report.Table;
import dev.heddle.coordinator.report.Unit;
import dev.heddle.worker.task.EngineNames;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;

/** The tables and plots of the values that were taken from external verifiers' output. */
final class ToolValues {
    private static final int MAX_VALUES = 32;

    private final List<MeasuredTask> tasks;
    private final List<Measure> measures;

    ToolValues(List<MeasuredTask> tasks, Set<String> names) {
        this.tasks = tasks.stream()
                .filter(task -> EngineNames.isExternal(task.engine()))
                .toList();
        this.measures = names.stream().limit(MAX_VALUES).map(Measure::new).toList();
    }

    List<Table> tables() {
        if (measures.isEmpty()) {
            return List.of();
        }
        List<Column> columns = new ArrayList<>(List.of(
                BatchTables.column("engine", "Engine", Unit.TEXT),
                BatchTables.column("verdict", "Verdict", Unit.TEXT),
                BatchTables.column("cpuSeconds", "CPU s", Unit.SECONDS)));
        measures.forEach(measure -> columns.add(BatchTables.column(measure.name(), title(measure), measure.unit())));
        return List.of(BatchTables.table(
                "values",
                "Values from the verifiers' output",
                "Task",
                columns,
                tasks.stream().map(this::row).toList(),
                List.of()));
    }

    private Row row(MeasuredTask task) {
        Repetitions runs = task.runs();
        List<Cell> cells = new ArrayList<>(List.of(
                Cell.of(task.engine()),
                Cell.of(runs.outcome().toString()).in(runs.wrong() ? Cell.State.WRONG : Cell.State.OK),
                Cell.of(runs.cpuSeconds(), Unit.SECONDS)));
        for (Measure measure : measures) {
            OptionalDouble value = runs.median(measure);
            cells.add(value.isPresent() ? Cell.of(value.getAsDouble(), measure.unit()) : Cell.NOT_GIVEN);
        }
        String property = task.setup().property();
        return new Row(task.name() + (property.equals(MeasuredTask.NONE) ? "" : ", " + property), false, cells);
    }

    List<Plot> plots() {
        BatchPlots plots = new BatchPlots(tasks);
        return measures.stream()
                .map(measure -> plot(measure, plots))
                .filter(plot -> !plot.series().isEmpty())
                .toList();
    }

    private static Plot plot(Measure measure, BatchPlots plots) {
        List<Plot.Series> series = plots.quantiles(runs -> runs.median(measure)).stream()
                .filter(line -> !line.points().isEmpty())
                .toList();
        boolean positive =
                series.stream().flatMap(line -> line.points().stream()).allMatch(point -> point.y() > 0);
        return new Plot(
                "quantile-" + measure.name(),
                null,
                Plot.Kind.QUANTILE,
                "Tasks solved, by " + title(measure),
                new Plot.Axis("Tasks solved", false),
                new Plot.Axis(title(measure), positive),
                series,
                List.of("A point (n, v) says that the engine solved n tasks with " + title(measure) + " at most v."));
    }

    /** A value is shown in seconds or MB, whatever it is counted in. */
    private static String title(Measure measure) {
        return measure.name().replaceFirst("(?<=.)(Seconds|Millis)$", " s").replaceFirst("(?<=.)Bytes$", " MB");
    }
}
