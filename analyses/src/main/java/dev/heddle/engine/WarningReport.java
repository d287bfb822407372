package dev.heddle.engine;

import dev.heddle.facts.RaceWarning;
import dev.heddle.facts.SitePair;
import dev.heddle.model.Instruction;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import dev.heddle.model.Statement;
import dev.heddle.model.Storage;
import dev.heddle.trace.Trace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The race warnings of a task and what is known about each, on the way to the task's result. */
public final class WarningReport {
    public static final Result OPEN = Result.unknown(Reason.INCOMPLETE, "not checked");

    private WarningReport() {}

    /** The warnings with the verdict that {@code results} has for each, or else with {@code others}. */
    public static List<WarningResult> of(
            Program program, List<RaceWarning> warnings, Map<RaceWarning, Result> results, Result others) {
        List<WarningResult> report = new ArrayList<>();
        Set<String> heap = program.sites()
                .map(program::statement)
                .filter(maker ->
                        maker.instruction() instanceof Instruction.Allocate block && block.storage() == Storage.HEAP)
                .map(Statement::subject)
                .collect(Collectors.toSet());
        for (RaceWarning warning : warnings) {
            SitePair pair = warning.pairs().get(0);
            boolean onHeap = heap.contains(warning.variable());
            Result result = results.getOrDefault(warning, others);
            report.add(new WarningResult(
                    report.size() + 1,
                    warning.variable(),
                    side(program, pair.first(), onHeap),
                    side(program, pair.second(), onHeap),
                    result.verdict(),
                    result.reason(),
                    result.detail(),
                    result.trace()));
        }
        return report;
    }

    /** Violated if a warning is confirmed; holds if all are refuted. */
    static Result overall(List<WarningResult> warnings) {
        Optional<Trace> trace = warnings.stream()
                .map(WarningResult::trace)
                .filter(Objects::nonNull)
                .min(Comparator.comparing(candidate -> candidate.steps().isEmpty()));
        List<WarningResult> open = warnings.stream()
                .filter(warning -> warning.verdict() == Verdict.UNKNOWN)
                .toList();
        if (trace.isPresent()) {
            return Result.violated(trace.get()).withWarnings(warnings);
        } else if (open.isEmpty()) {
            return Result.holds("every race warning is refuted").withWarnings(warnings);
        }
        WarningResult first = open.get(0);
        String detail = open.size() + " of " + warnings.size() + " race warnings are open; warning " + first.id() + ": "
                + first.detail();
        return Result.unknown(Objects.requireNonNull(first.reason()), detail).withWarnings(warnings);
    }

    private static WarningResult.Access side(Program program, Site site, boolean onHeap) {
        Statement statement = program.statement(site);
        return new WarningResult.Access(
                statement.position().file(),
                statement.position().line(),
                program.procedure(site.procedure()).name(),
                statement.instruction().effect().writes(),
                program.sourceLine(statement.position()),
                onHeap && !statement.subject().isEmpty() ? statement.subject() : null,
                statement.position().origin());
    }

    /** The result with nothing said to hold, neither the task nor a warning. */
    public static Result withoutProofs(Result result, Reason reason, String detail) {
        Result open = Result.unknown(reason, detail);
        List<WarningResult> warnings = result.warnings().stream()
                .map(warning -> warning.verdict() == Verdict.HOLDS ? warning.with(open) : warning)
                .toList();
        return (result.verdict() == Verdict.HOLDS ? open.plusStats(result.stats()) : result).withWarnings(warnings);
    }
}
