package dev.heddle.cli.view;

import dev.heddle.coordinator.batch.Baselines;
import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.JmhRun;
import dev.heddle.coordinator.compare.History;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Short tables of what a store holds. */
public final class Listings {
    private Listings() {}

    public static List<String> baselines(Baselines baselines) {
        BatchStatus batch = baselines.batch();
        JmhRun jmh = baselines.jmh();
        return table(
                List.of("kind", "baseline", "stored", "label", "commit"),
                Stream.of(
                        batch == null
                                ? row("batch", "none")
                                : row("batch", batch.id(), minute(batch.createdAt()), batch.label(), batch.commit()),
                        jmh == null
                                ? row("jmh", "none")
                                : row("jmh", jmh.id(), minute(jmh.createdAt()), jmh.label(), jmh.commit())));
    }

    public static List<String> jmhRuns(List<JmhRun> runs) {
        return table(
                List.of("run", "stored", "benchmarks", "label", "commit"),
                runs.stream()
                        .map(run ->
                                row(run.id(), minute(run.createdAt()), run.benchmarks(), run.label(), run.commit())));
    }

    /** An external verifier's values get a column each. */
    public static List<String> history(List<History.Entry> entries) {
        List<String> values = entries.stream()
                .filter(History.Entry::external)
                .flatMap(entry -> entry.stats().keySet().stream())
                .distinct()
                .sorted()
                .toList();
        return table(
                joined(
                        List.of("batch", "stored", "#", "runs", "runner", "verdict", "CPU", "solver", "memory"),
                        values,
                        List.of("label", "commit", "step")),
                entries.stream().map(entry -> historyRow(entry, values)));
    }

    private static List<String> historyRow(History.Entry entry, List<String> values) {
        return joined(
                row(
                        entry.batch().id() + (entry.batch().baseline() ? " (baseline)" : ""),
                        minute(entry.batch().createdAt()),
                        entry.task(),
                        entry.runs(),
                        entry.runner() == null ? null : entry.runner().name().toLowerCase(Locale.ROOT),
                        entry.outcome(),
                        Text.seconds(entry.usage().cpuSeconds()),
                        Text.seconds(entry.usage().solverSeconds()),
                        Text.megabytes(entry.usage().peakMemoryBytes())),
                row(values.stream().map(entry.stats()::get).toArray()),
                row(
                        entry.batch().label(),
                        entry.batch().commit(),
                        entry.steps().stream().map(History.Step::text).collect(Collectors.joining(", "))));
    }

    private static List<String> joined(List<String> first, List<String> middle, List<String> last) {
        return Stream.of(first, middle, last).flatMap(List::stream).toList();
    }

    static String minute(String instant) {
        return instant.substring(0, "YYYY-MM-DDThh:mm".length()) + "Z";
    }

    static List<String> row(@Nullable Object... cells) {
        return Arrays.stream(cells).map(cell -> Objects.toString(cell, "")).toList();
    }

    static List<String> table(List<String> heading, Stream<List<String>> body) {
        List<List<String>> rows = Stream.concat(Stream.of(heading), body).toList();
        int[] widths = new int[heading.size()];
        for (List<String> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        return rows.stream()
                .map(row -> IntStream.range(0, row.size())
                        .mapToObj(column -> Text.pad(row.get(column), widths[column]))
                        .collect(Collectors.joining("  ")))
                .toList();
    }
}
