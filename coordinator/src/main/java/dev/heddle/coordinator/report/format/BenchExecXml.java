package dev.heddle.coordinator.report.format;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.report.Report;
import dev.heddle.coordinator.report.Score;
import dev.heddle.coordinator.report.compute.ResultSource;
import dev.heddle.engine.Property;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.job.Platform;
import dev.heddle.worker.job.Version;
import dev.heddle.worker.task.Judgement;
import dev.heddle.worker.task.Limits;
import dev.heddle.worker.task.TaskResult;
import java.io.Writer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One run set in the result format of BenchExec, for its {@code table-generator}. */
final class BenchExecXml {
    private final Xml xml;
    /** BenchExec drops a run whose name and property it has seen. */
    private final Map<String, Integer> namesakes = new HashMap<>();

    BenchExecXml(Writer out) {
        xml = new Xml(out);
    }

    void write(Report report, ResultSource results) {
        Set<String> engines = new TreeSet<>();
        Set<Long> timeLimits = new HashSet<>();
        Set<Long> memoryLimits = new HashSet<>();
        results.forEachResult(result -> {
            Limits limits = result.limits();
            if (limits != null) {
                engines.add(result.engine());
                timeLimits.add(limits.cpuMillis());
                memoryLimits.add(limits.memoryBytes());
            }
        });
        BatchStatus batch = report.batch();
        xml.declaration()
                .open(
                        "result",
                        "name",
                        String.join(", ", engines),
                        "benchmarkname",
                        Document.title(report),
                        "starttime",
                        batch.createdAt(),
                        "endtime",
                        batch.finishedAt(),
                        "date",
                        batch.createdAt()
                                        .substring(0, "YYYY-MM-DDThh:mm:ss".length())
                                        .replace('T', ' ') + " UTC",
                        "tool",
                        "Heddle",
                        // There are no logs to parse, and table-generator warns unless some module is named.
                        "toolmodule",
                        "benchexec.tools.dummy",
                        "version",
                        report.platforms().stream()
                                .map(Platform::heddle)
                                .findFirst()
                                .orElseGet(Version::current),
                        "timelimit",
                        timeLimits.size() == 1 ? timeLimits.iterator().next() / 1000.0 + "s" : null,
                        "memlimit",
                        memoryLimits.size() == 1 ? memoryLimits.iterator().next() + "B" : null,
                        "generator",
                        "Heddle " + Version.current(),
                        "error",
                        batch.state() == BatchStatus.State.RUNNING
                                ? "incomplete"
                                : batch.cancelled() ? "interrupted" : null);
        xml.open("columns");
        List.of("status", "cputime", "walltime").forEach(title -> xml.empty("column", "title", title));
        xml.close();
        report.platforms()
                .forEach(platform ->
                        system(platform.host(), platform.os(), platform.cpu(), String.valueOf(platform.cores())));
        if (report.platforms().isEmpty()) {
            system("", "", "", "");
        }
        results.forEachResult(result -> run(result, engines.size() > 1));
        xml.finish();
    }

    private void system(String host, String os, String cpu, String cores) {
        xml.open("systeminfo", "hostname", host).empty("os", "name", os).empty("cpu", "model", cpu, "cores", cores);
        xml.empty("ram", "size", "-").empty("environment").close();
    }

    private void run(TaskResult result, boolean nameEngine) {
        String property = result.property() == null ? null : svCompName(result.property());
        String name = Results.title(result) + (nameEngine && result.engine() != null ? " by " + result.engine() : "");
        int namesake = namesakes.merge(property + " " + name, 1, Integer::sum);
        Verdict expected = result.expected();
        Verdict verdict = result.verdict();
        xml.open(
                "run",
                "name",
                namesake == 1 ? name : name + " #" + namesake,
                "properties",
                property,
                "propertyFile",
                property == null ? null : property + ".prp",
                "expectedVerdict",
                expected == null ? null : String.valueOf(expected == Verdict.HOLDS));
        column("status", status(result, property));
        xml.empty("column", "title", "category", "value", category(result), "hidden", "true");
        column("cputime", Results.seconds(result.usage().cpuSeconds()) + "s");
        column("walltime", Results.seconds(result.usage().wallSeconds()) + "s");
        column("memory", result.usage().peakMemoryBytes() + "B");
        column("solvertime", Results.seconds(result.usage().solverSeconds()) + "s");
        if (expected != null && verdict != null) {
            column("score", String.valueOf(Score.of(verdict, expected)));
        }
        result.stats()
                .forEach((counter, value) ->
                        xml.empty("column", "title", counter, "value", String.valueOf(value), "hidden", "true"));
        xml.close();
    }

    private void column(String title, String value) {
        xml.empty("column", "title", title, "value", value);
    }

    private static String svCompName(Property property) {
        return switch (property) {
            case ASSERTION -> "unreach-call";
            case RACE -> "no-data-race";
            case DEADLOCK -> "no-deadlock";
            case TERMINATION, ATOMICITY -> property.toString();
        };
    }

    private static String status(TaskResult result, @Nullable String property) {
        Reason reason = result.reason();
        if (reason == null) {
            return result.error() != null
                    ? "ERROR (input)"
                    : result.verdict() == Verdict.HOLDS ? "true" : "false(" + property + ")";
        }
        return switch (reason) {
            case TIMEOUT -> "TIMEOUT";
            case MEMORY -> "OUT OF MEMORY";
            case CRASH, CANCELLED -> "ERROR (" + reason + ")";
            case BOUND, UNSUPPORTED, INCOMPLETE -> "unknown";
        };
    }

    private static String category(TaskResult result) {
        if (result.error() != null || result.reason() != null) {
            return status(result, null).equals("unknown") ? "unknown" : "error";
        }
        return result.judgement() == null ? "missing" : result.judgement() == Judgement.RIGHT ? "correct" : "wrong";
    }
}
