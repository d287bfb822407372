package dev.heddle.coordinator.compare;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningResult;
import dev.heddle.worker.job.RunnerUse;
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
 * @param cut whether a limit ended it, or a part of it did not come to its end, so that its usage is a lower bound
 * @param chargesWarmUp whether its figures include a warm runner's compiling and leftovers, as those of the releases that
 *     record no build do
 * @param counters those that have no noise
 * @param values an external verifier's other counters
 * @param warnings the verdicts of its race warnings, by their memory and lines
 * @param openQueries how many atomicity queries it left undecided
 */
record Run(
        int task,
        Round round,
        @Nullable Verdict verdict,
        @Nullable Reason reason,
        @Nullable Judgement judgement,
        boolean cut,
        boolean reference,
        boolean external,
        boolean spread,
        boolean chargesWarmUp,
        Usage usage,
        Limits limits,
        Map<String, Long> counters,
        Map<String, Long> values,
        Map<String, Verdict> warnings,
        long openQueries) {

    /** Whether a result says anything about its task. */
    static boolean counts(TaskResult result) {
        return result.reason() != Reason.CANCELLED && result.reason() != Reason.STALLED;
    }

    /** A confirmed race outlasts the end of its task's other parts, so their reasons count too. */
    static boolean endedBy(Reason reason, TaskResult result) {
        return result.reason() == reason
                || (!leavesWarningsOpen(result)
                        && result.warnings().stream().anyMatch(part -> part.reason() == reason));
    }

    static boolean interrupted(TaskResult result) {
        return endedBy(Reason.CANCELLED, result) || endedBy(Reason.STALLED, result);
    }

    private static boolean leavesWarningsOpen(TaskResult result) {
        return result.options() != null && result.options().firstRace();
    }

    static Run of(TaskResult result, Round round) {
        Limits limits = Objects.requireNonNullElse(result.limits(), Limits.DEFAULT);
        boolean cut = isLimit(result.reason())
                || interrupted(result)
                || result.usage().cpuMillis() >= limits.cpuMillis()
                || (result.reason() == null && result.openQueries() != 0)
                || result.warnings().stream().anyMatch(warning -> isLimit(warning.reason()));

        return new Run(
                Objects.requireNonNull(result.task()),
                round,
                result.verdict(),
                result.reason(),
                result.judgement(),
                cut,
                References.isOne(result),
                result.external(),
                result.spread(),
                !result.external() && result.platforms().stream().anyMatch(platform -> platform.build() == null),
                result.usage(),
                limits,
                steadyCounters(result),
                noisyValues(result),
                result.warnings().stream()
                        .filter(warning -> !leavesWarningsOpen(result) || warning.verdict() != Verdict.UNKNOWN)
                        .collect(Collectors.toUnmodifiableMap(
                                Run::titleOf,
                                WarningResult::verdict,
                                (one, other) -> one == Verdict.VIOLATED || other == Verdict.HOLDS ? one : other)),
                result.openQueries());
    }

    private static String titleOf(WarningResult warning) {
        return warning.variable() + " at " + place(warning.first()) + " and " + place(warning.second());
    }

    /** Without the folder, since a program can move. */
    private static String place(WarningResult.Access access) {
        return access.file().substring(access.file().lastIndexOf('/') + 1) + ":" + access.line();
    }

    boolean decided() {
        return verdict == Verdict.HOLDS || verdict == Verdict.VIOLATED;
    }

    boolean failed() {
        return verdict == null || reason == Reason.CRASH;
    }

    boolean wrong() {
        return judgement == Judgement.WRONG;
    }

    /** An external verifier starts anew for each job. */
    RunnerUse runner() {
        return external ? RunnerUse.FRESH : limits.runner();
    }

    String outcome() {
        if (verdict == null) {
            return "error";
        }
        return verdict + (reason != null ? " (" + reason + ")" : wrong() ? " (wrong)" : "");
    }

    /** Which jobs had ended when the others were cancelled or ran out of time is a matter of timing. */
    private static Map<String, Long> steadyCounters(TaskResult result) {
        return leavesWarningsOpen(result) || result.openQueries() != 0
                ? Map.of()
                : result.steadyCounters().stream()
                        .collect(Collectors.toUnmodifiableMap(
                                name -> name, name -> result.stats().getOrDefault(name, 0L)));
    }

    private static Map<String, Long> noisyValues(TaskResult result) {
        return result.external()
                ? result.stats().entrySet().stream()
                        .filter(value -> !result.steadyCounters().contains(value.getKey()))
                        .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue))
                : Map.of();
    }

    static boolean isLimit(@Nullable Reason reason) {
        return reason == Reason.TIMEOUT || reason == Reason.MEMORY;
    }
}
