package dev.heddle.cli.view;

import dev.heddle.model.Position;
import dev.heddle.trace.Trace;
import dev.heddle.trace.Violation;
import dev.heddle.worker.trace.Marks;
import dev.heddle.worker.trace.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A counterexample as a story that runs down the page, with a column for each thread. Where the columns would be too
 * narrow to read, they overlap like stairs, and each turn of a thread starts with its name.
 */
final class TraceView {
    private static final int MIN_COLUMN = 28;
    private static final int MAX_COLUMN = 64;
    private static final int MAX_STAIR = 12;
    private static final int MAX_SOURCE_LINES = 3;
    private static final int MAX_VALUES = 8;
    /** Of a long trace, the start shows the set-up and the end what goes wrong. */
    private static final int FIRST_STEPS = 20;

    private static final int LAST_STEPS = 60;
    private static final int HEADER_EVERY_LINES = 50;

    private final Trace trace;
    private final int columns;
    private final boolean full;
    private final Map<Integer, String> marks;
    private final List<Integer> shown;
    private final List<Integer> lanes;
    private final String mainFile;
    private final int gutter;
    private final boolean sideBySide;
    private final int laneStep;

    TraceView(Trace trace, int columns, boolean full) {
        this.trace = trace;
        this.columns = columns;
        this.full = full;
        this.marks = Marks.of(trace);
        int steps = trace.steps().size();
        boolean whole = full || steps <= FIRST_STEPS + LAST_STEPS + 10;
        this.shown = IntStream.range(0, steps)
                .filter(index ->
                        whole || index < FIRST_STEPS || index >= steps - LAST_STEPS || marks.containsKey(index))
                .boxed()
                .toList();
        this.lanes = shown.stream()
                .map(index -> trace.steps().get(index).thread())
                .distinct()
                .sorted()
                .toList();
        this.mainFile = steps == 0 ? "" : trace.steps().get(0).file();
        this.gutter = Math.max(3, String.valueOf(steps).length()) + 2;
        int room = columns - gutter;
        this.sideBySide = lanes.size() <= 1 || room / lanes.size() >= MIN_COLUMN;
        this.laneStep = sideBySide
                ? Math.min(MAX_COLUMN, room / Math.max(1, lanes.size()))
                : Math.min(MAX_STAIR, Math.max(0, room - 2 * MIN_COLUMN) / (lanes.size() - 1));
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        int headerAt = -HEADER_EVERY_LINES;
        int previous = -1;
        for (int index : shown) {
            Trace.Step step = trace.steps().get(index);
            if (index > previous + 1) {
                lines.add("");
                lines.addAll(Text.wrap(
                        " ".repeat(gutter),
                        "... " + (index - previous - 1) + " steps left out; --full-trace shows them",
                        columns));
                lines.add("");
            }
            boolean turn = previous < 0
                    || index > previous + 1
                    || trace.steps().get(previous).thread() != step.thread();
            if (turn && !sideBySide) {
                lines.add(Text.cut(" ".repeat(indent(step)) + "[" + name(step.thread()) + "]", columns));
            } else if (turn && lines.size() - headerAt >= HEADER_EVERY_LINES) {
                headerAt = lines.size();
                addHeader(lines);
            }
            addStep(lines, index + 1, step);
            previous = index;
        }
        lines.add("");
        if (trace.fault() instanceof Violation.Lasso lasso) {
            lines.addAll(Text.wrap(
                    " ".repeat(gutter),
                    "steps " + (lasso.start() + 1) + " to " + trace.steps().size() + " repeat forever",
                    columns));
        }
        lines.addAll(Text.wrap(Text.padLeft("=> ", gutter), trace.violation(), columns));
        return lines;
    }

    private void addHeader(List<String> lines) {
        StringBuilder names = new StringBuilder(" ".repeat(gutter));
        lanes.forEach(thread -> names.append(Text.pad(Text.cut(name(thread), laneStep - 2), laneStep)));
        lines.add(names.toString());
        lines.add(" ".repeat(gutter) + ("-".repeat(laneStep - 2) + "  ").repeat(lanes.size()));
    }

    private void addStep(List<String> lines, int number, Trace.Step step) {
        int indent = indent(step);
        int width = sideBySide ? laneStep - 2 : columns - indent;
        String place = step.line() + ": ";
        String file = step.file().equals(mainFile)
                ? ""
                : "(" + step.file().substring(step.file().lastIndexOf('/') + 1) + ") ";
        Position origin = step.origin();
        List<String> cell =
                Text.wrap(place, (origin == null ? file : "(" + Text.place(origin) + ") ") + step.source(), width);
        if (cell.size() > MAX_SOURCE_LINES) {
            cell = new ArrayList<>(cell.subList(0, MAX_SOURCE_LINES));
            cell.set(MAX_SOURCE_LINES - 1, Text.cut(cell.get(MAX_SOURCE_LINES - 1) + " ...", width));
        }
        List<String> values = Wording.values(trace, number - 1);
        int skipped = full ? 0 : Math.max(0, values.size() - MAX_VALUES);
        if (skipped > 0) {
            cell.addAll(Text.wrap("  > ", "... " + skipped + " earlier", width));
        }
        for (String value : values.subList(skipped, values.size())) {
            cell.addAll(Text.wrap("  > ", value, width));
        }
        if (step.calls().size() > 1) {
            cell.addAll(Text.wrap("  in ", String.join(" < ", Wording.stack(step)), width));
        }
        String mark = marks.get(number - 1);
        if (mark != null) {
            cell.addAll(Text.wrap("  ^^ ", mark, width));
        }
        for (int row = 0; row < cell.size(); row++) {
            lines.add(
                    Text.pad(row == 0 ? Text.padLeft(String.valueOf(number), gutter - 2) : "", indent) + cell.get(row));
        }
    }

    private int indent(Trace.Step step) {
        return gutter + lanes.indexOf(step.thread()) * laneStep;
    }

    private String name(int thread) {
        return Text.clean(trace.threads().get(thread));
    }
}
