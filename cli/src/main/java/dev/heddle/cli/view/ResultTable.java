package dev.heddle.cli.view;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.batch.Counts;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.task.Judgement;
import dev.heddle.worker.task.TaskResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;

/** A batch's results, one row a task, followed by what needs attention and the counts. */
public final class ResultTable {
    private static final List<String> HEADER = List.of(
            "#",
            "task",
            "property",
            "engine",
            "variant",
            "run",
            "verdict",
            "check",
            "warnings",
            "jobs",
            "CPU",
            "memory");
    private static final Set<String> NUMERIC = Set.of("#", "run", "jobs", "CPU", "memory");
    /** What a narrow terminal goes without, in this order. An external verifier's values go between the two lists. */
    private static final List<String> DISPENSABLE = List.of("warnings", "memory", "jobs");

    private static final List<String> TELLING = List.of("variant", "engine");

    private static final int NAME = 1;
    private static final int MIN_NAME_WIDTH = 24;

    private final int columns;
    private final List<String> header = new ArrayList<>(HEADER);
    private final List<List<String>> rows = new ArrayList<>(List.of(header));
    private final Map<String, Integer> valueColumns = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final Map<String, Integer> assumptions = new LinkedHashMap<>();
    private boolean violationAssumes;

    public ResultTable(int columns) {
        this.columns = columns;
    }

    public static String summary(Counts counts) {
        String verdicts = counts.holds() + " holds, " + counts.violated() + " violated";
        // Without expected verdicts, "0 wrong" would claim what nothing has checked.
        String judged = counts.right() + counts.wrong() == 0
                ? (counts.holds() + counts.violated()) + " solved, "
                : counts.right() + " right, " + counts.wrong() + " wrong, ";
        return judged + counts.unknown() + " unknown"
                + (counts.errors() == 0 ? "" : ", " + Text.count(counts.errors(), "error")) + " (" + verdicts + ")";
    }

    public void add(TaskResult result) {
        boolean ran = result.jobs() > 0;
        List<String> row = new ArrayList<>(List.of(
                String.valueOf(result.task()),
                Text.clean(result.name()),
                Objects.toString(result.property(), ""),
                Objects.toString(result.engine(), ""),
                Text.clean(result.variant()),
                Objects.toString(result.repetition(), ""),
                result.error() == null ? VerdictView.verdict(result.verdict(), result.reason()) : "error",
                result.judgement() == Judgement.WRONG ? "WRONG" : result.judgement() == Judgement.RIGHT ? "right" : "",
                WarningsView.tally(result.warnings()),
                String.valueOf(result.jobs()),
                ran ? Text.seconds(result.usage().cpuSeconds()) : "",
                ran ? Text.megabytes(result.usage().peakMemoryBytes()) : ""));
        rows.add(row);
        if (result.external()) {
            addValues(row, result);
        }
        result.assumptions().forEach(assumption -> assumptions.merge(assumption, 1, Integer::sum));
        violationAssumes |=
                result.verdict() == Verdict.VIOLATED && !result.assumptions().isEmpty();
        if (result.judgement() == Judgement.WRONG) {
            notes.add("task " + result.task() + ": WRONG: expected " + result.expected() + ", got " + result.verdict()
                    + ": " + result.detail());
        } else if (result.error() != null || result.reason() == Reason.CRASH || result.reason() == Reason.UNSUPPORTED) {
            notes.add("task " + result.task() + ": " + result.detail());
        }
    }

    /** A row ends with the last value that it has. */
    private void addValues(List<String> row, TaskResult result) {
        Map<String, String> values = new TreeMap<>();
        result.stats().forEach((name, value) -> values.put(Text.clean(name), String.valueOf(value)));
        if (result.usage().solverSeconds() > 0) {
            values.put("solver time", Text.seconds(result.usage().solverSeconds()));
        }
        values.forEach((name, text) -> {
            if (valueColumns.putIfAbsent(name, header.size()) == null) {
                header.add(name);
            }
            int column = Objects.requireNonNull(valueColumns.get(name));
            row.addAll(Collections.nCopies(Math.max(0, column + 1 - row.size()), ""));
            row.set(column, text);
        });
    }

    public List<String> lines(BatchStatus batch) {
        int[] widths = widths();
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            StringJoiner line = new StringJoiner("  ");
            for (int column = 0; column < row.size(); column++) {
                if (widths[column] > 0) {
                    String cell = Text.cutStart(row.get(column), widths[column]);
                    line.add(
                            column >= HEADER.size() || NUMERIC.contains(HEADER.get(column))
                                    ? Text.padLeft(cell, widths[column])
                                    : Text.pad(cell, widths[column]));
                }
            }
            lines.add(line.toString().stripTrailing());
        }
        lines.add("");
        assumptions.forEach((assumption, proofs) -> lines.add("assumed by "
                + Text.count(proofs, violationAssumes ? "verdict" : "proof") + ": " + Text.clean(assumption)));
        List<String> leftOut = valueColumns.entrySet().stream()
                .filter(column -> widths[column.getValue()] == 0)
                .map(Map.Entry::getKey)
                .toList();
        if (!leftOut.isEmpty()) {
            lines.add("no room for " + String.join(", ", leftOut) + "; --json and 'heddle report' have all values");
        }
        lines.addAll(notes);
        lines.add(Text.count(batch.tasks(), "task") + (batch.cancelled() ? ", cancelled" : "") + ": "
                + summary(batch.counts()));
        return lines;
    }

    /** A column that is empty or does not fit, or a variant that all rows share, has width 0. */
    private int[] widths() {
        int[] widths = new int[header.size()];
        for (List<String> row : rows.subList(1, rows.size())) {
            for (int column = 0; column < row.size(); column++) {
                if (!row.get(column).isEmpty()) {
                    widths[column] = Math.max(
                            widths[column],
                            Math.max(
                                    row.get(column).length(), header.get(column).length()));
                }
            }
        }
        int variant = HEADER.indexOf("variant");
        if (rows.stream().skip(1).map(row -> row.get(variant)).distinct().count() == 1) {
            widths[variant] = 0;
        }
        int fullName = widths[NAME];
        widths[NAME] = Math.min(fullName, MIN_NAME_WIDTH);
        List<Integer> toDrop =
                new ArrayList<>(DISPENSABLE.stream().map(HEADER::indexOf).toList());
        for (int value = header.size() - 1; value >= HEADER.size(); value--) {
            toDrop.add(value);
        }
        TELLING.forEach(column -> toDrop.add(HEADER.indexOf(column)));
        for (int column : toDrop) {
            if (total(widths) > columns) {
                widths[column] = 0;
            }
        }
        widths[NAME] = Math.min(fullName, widths[NAME] + Math.max(0, columns - total(widths)));
        return widths;
    }

    private static int total(int[] widths) {
        return Arrays.stream(widths)
                        .filter(width -> width > 0)
                        .map(width -> width + 2)
                        .sum()
                - 2;
    }
}
