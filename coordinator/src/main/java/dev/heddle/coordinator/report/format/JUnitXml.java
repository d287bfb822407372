package dev.heddle.coordinator.report.format;

import dev.heddle.coordinator.report.Report;
import dev.heddle.coordinator.report.compute.ResultList;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Verdict;
import dev.heddle.trace.Trace;
import dev.heddle.worker.defect.Defect;
import dev.heddle.worker.defect.Suppressions;
import dev.heddle.worker.defect.Triage;
import dev.heddle.worker.task.Judgement;
import dev.heddle.worker.task.TaskResult;
import dev.heddle.worker.trace.Marks;
import dev.heddle.worker.trace.Wording;
import java.io.Writer;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One test case for each result. A violation fails unless it was expected, and an unknown verdict is skipped. */
final class JUnitXml {
    /** Passing has no element. */
    private enum Ending {
        PASSED,
        FAILURE,
        ERROR,
        SKIPPED
    }

    private final Xml xml;
    private final Suppressions known;

    JUnitXml(Writer out, Suppressions known) {
        this.xml = new Xml(out);
        this.known = known;
    }

    void write(Report report, ResultList results) {
        // The counts come first, and a running batch must not gain results between the two passes.
        BitSet counted = new BitSet();
        Map<Ending, Integer> counts = new EnumMap<>(Ending.class);
        DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
        results.forEachResult(result -> {
            counted.set(Objects.requireNonNull(result.task()));
            counts.merge(ending(result), 1, Integer::sum);
            seconds.accept(result.usage().wallSeconds());
        });
        xml.declaration()
                .open("testsuites")
                .tag("testsuite")
                .with("name", Document.title(report))
                .with("tests", String.valueOf(counted.cardinality()))
                .with("failures", String.valueOf(counts.getOrDefault(Ending.FAILURE, 0)))
                .with("errors", String.valueOf(counts.getOrDefault(Ending.ERROR, 0)))
                .with("skipped", String.valueOf(counts.getOrDefault(Ending.SKIPPED, 0)))
                .with("time", Results.seconds(seconds.getSum()))
                .with("timestamp", report.batch().createdAt().substring(0, "YYYY-MM-DDThh:mm:ss".length()))
                .open();
        results.forEachResult(result -> {
            if (counted.get(Objects.requireNonNull(result.task()))) {
                testCase(result);
            }
        });
        xml.finish();
    }

    private void testCase(TaskResult result) {
        xml.tag("testcase")
                .with(
                        "classname",
                        result.engine() == null ? "heddle" : "heddle." + result.engine() + "." + result.question())
                .with("name", Results.title(result))
                .with("time", Results.seconds(result.usage().wallSeconds()))
                .open();
        switch (ending(result)) {
            case FAILURE -> failure(result);
            case ERROR ->
                xml.tag("error")
                        .with("type", result.error() == null ? "crash" : "input")
                        .with("message", result.detail())
                        .empty();
            case SKIPPED ->
                xml.tag("skipped")
                        .with("message", Objects.toString(result.reason(), "suppressed") + ": " + result.detail())
                        .empty();
            case PASSED -> {}
        }
        result.assumed().ifPresent(sentence -> xml.tag("system-out").text(sentence));
        xml.close();
    }

    /** It shows a new defect if the result's own is known. */
    private void failure(TaskResult result) {
        boolean wrong = result.judgement() == Judgement.WRONG;
        Optional<Defect> shown = Triage.of(result, known).replacement();
        xml.tag("failure")
                .with("type", wrong ? "wrong" : "violated")
                .with(
                        "message",
                        (wrong ? "expected " + result.expected() + ", got " + result.verdict() + ": " : "")
                                + shown.map(Defect::message).orElse(result.detail()))
                .text(schedule(shown.isPresent() ? shown.get().trace() : result.trace()));
    }

    private Ending ending(TaskResult result) {
        if (result.error() != null || result.reason() == Reason.CRASH) {
            return Ending.ERROR;
        }
        if (result.verdict() == Verdict.UNKNOWN || isKnown(result)) {
            return Ending.SKIPPED;
        }
        return result.verdict() == Objects.requireNonNullElse(result.expected(), Verdict.HOLDS)
                ? Ending.PASSED
                : Ending.FAILURE;
    }

    /** An expected verdict says more than a list of known defects. */
    private boolean isKnown(TaskResult result) {
        return result.verdict() == Verdict.VIOLATED
                && result.expected() == null
                && Triage.of(result, known).standing() != Triage.Standing.VIOLATED;
    }

    private static String schedule(@Nullable Trace trace) {
        if (trace == null) {
            return "";
        }
        Map<Integer, String> marks = Marks.of(trace);
        StringJoiner lines = new StringJoiner("\n");
        for (int index = 0; index < trace.steps().size(); index++) {
            Trace.Step step = trace.steps().get(index);
            lines.add(trace.threads().get(step.thread()) + "  " + step.position() + "  "
                    + Results.action(trace, index)
                    + (step.calls().size() > 1 ? "  in " + String.join(" < ", Wording.stack(step)) : "")
                    + (marks.containsKey(index) ? "  <-- " + marks.get(index) : ""));
        }
        return lines.toString();
    }
}
