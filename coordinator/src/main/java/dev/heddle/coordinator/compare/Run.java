package dev.heddle.coordinator.compare;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningResult;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.task.Judgement;
import dev.heddle.worker.task.Limits;
import dev.heddle.worker.task.TaskResult;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a comparison keeps of one result.
 *
 * @param verdict absent for an error
 * @param cut whether a limit ended it or a part of it, so that its usage is a lower bound
 * @param counters those that have no noise
 * @param warnings the race warnings that it confirmed or refuted, by their memory and lines
 */
record Run(
        int task,
        @Nullable Verdict verdict,
        @Nullable Reason reason,
        @Nullable Judgement judgement,
        boolean cut,
        boolean reference,
        Usage usage,
        Limits limits,
        Map<String, Long> counters,
        Map<String, Verdict> warnings) {

    static Run of(TaskResult result) {
        Limits limits = Objects.requireNonNullElse(result.limits(), Limits.DEFAULT);
        boolean cut = isLimit(result.reason())
                || result.usage().cpuMillis() >= limits.cpuMillis()
                || (result.reason() == null && hasOpenQueries(result))
                || result.warnings().stream().anyMatch(warning -> isLimit(warning.reason()));
        return new Run(
                Objects.requireNonNull(result.task()),
                result.verdict(),
                result.reason(),
                result.judgement(),
                cut,
                References.isOne(result),
                result.usage(),
                limits,
                SteadyCounters.of(result),
                result.warnings().stream()
                        .filter(warning -> warning.verdict() != Verdict.UNKNOWN)
                        .collect(Collectors.toUnmodifiableMap(
                                Run::titleOf,
                                WarningResult::verdict,
                                (one, other) -> one == Verdict.VIOLATED ? one : other)));
    }

    private static String titleOf(WarningResult warning) {
        return warning.variable() + " at " + warning.first().file() + ":"
                + warning.first().line() + " and " + warning.second().file() + ":"
                + warning.second().line();
    }

    boolean decided() {
        return verdict == Verdict.HOLDS || verdict == Verdict.VIOLATED;
    }

    boolean failed() {
        return verdict == null || reason == Reason.CRASH;
    }

    String outcome() {
        if (verdict == null) {
            return "error";
        }
        return verdict + (reason != null ? " (" + reason + ")" : judgement == Judgement.WRONG ? " (wrong)" : "");
    }

    /** One violated query decides an atomicity task, even if others ran out of time. */
    static boolean hasOpenQueries(TaskResult result) {
        return !Objects.equals(result.stats().get("queries"), result.stats().get("queriesDecided"));
    }

    static boolean isLimit(@Nullable Reason reason) {
        return reason == Reason.TIMEOUT || reason == Reason.MEMORY;
    }
}
