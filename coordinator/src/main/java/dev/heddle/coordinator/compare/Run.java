package dev.heddle.coordinator.compare;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.task.Judgement;
import dev.heddle.worker.task.Limits;
import dev.heddle.worker.task.TaskResult;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a comparison keeps of one result.
 *
 * @param verdict absent for an error
 * @param cut whether a limit ended it or a part of it, so that its usage is a lower bound
 * @param counters those that have no noise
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
        Map<String, Long> counters) {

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
                SteadyCounters.of(result));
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
