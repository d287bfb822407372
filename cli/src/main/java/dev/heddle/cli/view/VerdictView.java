package dev.heddle.cli.view;

import dev.heddle.engine.Evidence;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningResult;
import dev.heddle.trace.Trace;
import dev.heddle.worker.defect.Defect;
import dev.heddle.worker.defect.Triage;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.task.Judgement;
import dev.heddle.worker.task.TaskResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A program's results for the terminal: the evidence first and the verdict last, where the eye lands. */
public final class VerdictView {
    private static final int MAX_PARTS = 30;

    private final int columns;
    private final boolean full;
    private final boolean allWarnings;

    public VerdictView(int columns, boolean full, boolean allWarnings) {
        this.columns = columns;
        this.full = full;
        this.allWarnings = allWarnings;
    }

    /** Takes the report's results, in their order. */
    public List<String> lines(VerifyReport report, List<Triage> triaged) {
        List<String> lines = new ArrayList<>();
        for (Triage triage : triaged) {
            addCounterexamples(lines, triage);
            lines.addAll(new WarningsView(triage, columns, full || allWarnings).lines());
            addFindings(lines, triage);
        }
        lines.add(report.name() + ": " + verdict(report.verdict(), report.reason()));
        for (Triage triage : triaged) {
            TaskResult result = triage.result();
            String lead = "  " + result.question() + ": ";
            String sentence = triage.replacement().map(Defect::message).orElse(result.detail());
            String detail = sentence.isEmpty() ? "" : " - " + sentence;
            lines.addAll(Text.wrap(lead, verdict(result.verdict(), result.reason()) + detail, columns));
            Stream.concat(result.assumed().stream(), setAside(triage).stream())
                    .forEach(remark -> lines.addAll(Text.wrap(" ".repeat(lead.length()), remark, columns)));
            if (result.external() && !result.stats().isEmpty()) {
                lines.addAll(Text.wrap(" ".repeat(lead.length()), counters(result.stats()), columns));
            }
            result.parts().stream()
                    .limit(full ? Long.MAX_VALUE : MAX_PARTS)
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

    private static String counters(Map<String, Long> stats) {
        return new TreeMap<>(stats)
                .entrySet().stream()
                        .map(counter -> counter.getKey() + " " + counter.getValue())
                        .collect(Collectors.joining(", "));
    }

    static String verdict(@Nullable Verdict verdict, @Nullable Reason reason) {
        return verdict + (reason == null ? "" : " (" + reason + ")");
    }

    private static Optional<String> setAside(Triage triage) {
        String rest = switch (triage.standing()) {
            case CLEAR -> "nothing else is reported.";
            case VIOLATED -> triage.fresh().size() + " new.";
            case OPEN ->
                triage.fresh().isEmpty()
                        ? "there may be others."
                        : triage.fresh().size() + " open.";
        };
        return Optional.of(Text.count(triage.known().size(), "known finding") + " set aside; " + rest)
                .filter(sentence -> !triage.known().isEmpty());
    }

    private void addCounterexamples(List<String> lines, Triage triage) {
        TaskResult result = triage.result();
        Trace first = triage.known().isEmpty()
                ? result.trace()
                : triage.replacement().map(Defect::trace).orElse(null);
        addTrace(lines, "Counterexample for " + result.question(), first);
        for (Defect defect : triage.fresh()) {
            WarningResult warning = defect.warning();
            if (warning == null && result.findings().isEmpty() && !result.external()) {
                lines.addAll(List.of("Fingerprint: " + defect.fingerprint(), ""));
            } else if (warning != null && full && !Objects.equals(warning.trace(), first)) {
                addTrace(lines, "Counterexample for warning " + warning.id(), warning.trace());
            }
        }
    }

    private void addTrace(List<String> lines, String title, @Nullable Trace trace) {
        if (trace != null && !trace.threads().isEmpty()) {
            lines.addAll(List.of(title + ":", ""));
            lines.addAll(new TraceView(trace, columns, full).lines());
            lines.add("");
        }
    }

    private void addFindings(List<String> lines, Triage triage) {
        TaskResult result = triage.result();
        int before = lines.size();
        for (Defect defect : triage.fresh()) {
            Evidence.Finding finding = defect.finding();
            if (finding == null) {
                continue;
            }
            lines.addAll(Text.wrap(
                    "Finding: ",
                    finding.unit() + " can be interrupted on " + String.join(", ", finding.fields()) + "; patterns: "
                            + String.join(", ", finding.patterns()) + " [" + defect.fingerprint() + "]",
                    columns));
            if (full && !finding.trace().equals(result.trace())) {
                addTrace(lines, "Counterexample for " + finding.unit(), finding.trace());
            }
        }
        if (lines.size() > before) {
            lines.add("");
        }
    }
}
