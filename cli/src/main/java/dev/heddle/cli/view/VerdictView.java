package dev.heddle.cli.view;

import dev.heddle.engine.Evidence;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningResult;
import dev.heddle.trace.Trace;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.task.Judgement;
import dev.heddle.worker.task.TaskResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A program's results for the terminal: the evidence first and the verdict last, where the eye lands. */
public final class VerdictView {
    private static final int MAX_WARNINGS = 30;
    private static final List<Verdict> MOST_URGENT_FIRST = List.of(Verdict.VIOLATED, Verdict.UNKNOWN, Verdict.HOLDS);

    private final int columns;
    private final boolean full;

    public VerdictView(int columns, boolean full) {
        this.columns = columns;
        this.full = full;
    }

    public List<String> lines(VerifyReport report) {
        List<String> lines = new ArrayList<>();
        for (TaskResult result : report.properties()) {
            addTrace(lines, "Counterexample for " + result.question(), result.trace());
            for (WarningResult warning : full ? result.warnings() : List.<WarningResult>of()) {
                if (!Objects.equals(warning.trace(), result.trace())) {
                    addTrace(lines, "Counterexample for warning " + warning.id(), warning.trace());
                }
            }
            addWarnings(lines, result.warnings());
            addFindings(lines, result);
        }
        lines.add(report.name() + ": " + verdict(report.verdict(), report.reason()));
        for (TaskResult result : report.properties()) {
            String lead = "  " + result.question() + ": ";
            String detail = result.detail().isEmpty() ? "" : " - " + result.detail();
            lines.addAll(Text.wrap(lead, verdict(result.verdict(), result.reason()) + detail, columns));
            result.assumed()
                    .ifPresent(sentence -> lines.addAll(Text.wrap(" ".repeat(lead.length()), sentence, columns)));
            if (result.external() && !result.stats().isEmpty()) {
                lines.addAll(Text.wrap(" ".repeat(lead.length()), counters(result.stats()), columns));
            }
            result.parts().stream()
                    .limit(full ? Long.MAX_VALUE : MAX_WARNINGS)
                    .forEach(part -> lines.addAll(Text.wrap(
                            " ".repeat(lead.length()), part.label() + ": " + counters(part.stats()), columns)));
            result.notes().forEach(note -> lines.addAll(Text.wrap(" ".repeat(lead.length()), note, columns)));
            if (result.judgement() == Judgement.WRONG) {
                lines.add("  WRONG: the task expects " + result.expected());
            }
        }
        Usage usage = report.usage();
        lines.addAll(Text.wrap(
                "  ",
                Text.count(report.jobs(), "job") + ", " + Text.seconds(usage.wallSeconds()) + " wall, "
                        + Text.seconds(usage.cpuSeconds()) + " CPU, " + Text.seconds(usage.solverSeconds())
                        + " in the solver, "
                        + Text.megabytes(usage.peakMemoryBytes()) + " peak",
                columns));
        return lines;
    }

    static String counters(Map<String, Long> stats) {
        return new TreeMap<>(stats)
                .entrySet().stream()
                        .map(counter -> counter.getKey() + " " + counter.getValue())
                        .collect(Collectors.joining(", "));
    }

    static String verdict(@Nullable Verdict verdict, @Nullable Reason reason) {
        return verdict + (reason == null ? "" : " (" + reason + ")");
    }

    /** Such as {@code 1 confirmed, 2 refuted}. */
    static String tally(List<WarningResult> warnings) {
        StringJoiner tally = new StringJoiner(", ");
        for (Verdict verdict : MOST_URGENT_FIRST) {
            long count = warnings.stream()
                    .filter(warning -> warning.verdict() == verdict)
                    .count();
            if (count > 0) {
                tally.add(count + " " + word(verdict));
            }
        }
        return tally.toString();
    }

    private void addTrace(List<String> lines, String title, @Nullable Trace trace) {
        if (trace != null && !trace.threads().isEmpty()) {
            lines.addAll(List.of(title + ":", ""));
            lines.addAll(new TraceView(trace, columns, full).lines());
            lines.add("");
        }
    }

    private void addWarnings(List<String> lines, List<WarningResult> warnings) {
        if (warnings.isEmpty()) {
            return;
        }
        lines.add("Race warnings: " + tally(warnings));
        List<WarningResult> shown = warnings.stream()
                .sorted(Comparator.comparingInt(warning -> MOST_URGENT_FIRST.indexOf(warning.verdict())))
                .limit(full ? Long.MAX_VALUE : MAX_WARNINGS)
                .toList();
        for (WarningResult warning : shown) {
            String lead = Text.padLeft(String.valueOf(warning.id()), 4) + "  " + Text.pad(word(warning.verdict()), 11);
            lines.addAll(Text.wrap(
                    lead,
                    warning.memory() + ": " + access(warning.first()) + " and " + access(warning.second())
                            + (warning.reason() == null ? "" : " (" + warning.reason() + ")"),
                    columns));
        }
        if (shown.size() < warnings.size()) {
            lines.add("      ... and " + (warnings.size() - shown.size()) + " more; --full-trace shows all");
        }
        lines.add("");
    }

    private void addFindings(List<String> lines, TaskResult result) {
        for (Evidence.Finding finding : result.findings()) {
            lines.addAll(Text.wrap(
                    "Finding: ",
                    finding.unit() + " can be interrupted on " + String.join(", ", finding.fields()) + "; patterns: "
                            + String.join(", ", finding.patterns()),
                    columns));
            if (full && !finding.trace().equals(result.trace())) {
                addTrace(lines, "Counterexample for " + finding.unit(), finding.trace());
            }
        }
        if (!result.findings().isEmpty()) {
            lines.add("");
        }
    }

    private static String access(WarningResult.Access access) {
        String file = access.file().substring(access.file().lastIndexOf('/') + 1);
        return (access.writes() ? "write" : "read") + " in " + access.function() + " at " + file + ":" + access.line();
    }

    private static String word(Verdict verdict) {
        return switch (verdict) {
            case VIOLATED -> "confirmed";
            case HOLDS -> "refuted";
            case UNKNOWN -> "unknown";
        };
    }
}
