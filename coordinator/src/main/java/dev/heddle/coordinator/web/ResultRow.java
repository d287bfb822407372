package dev.heddle.coordinator.web;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.heddle.engine.Property;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Verdict;
import dev.heddle.trace.Trace;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.task.Judgement;
import dev.heddle.worker.task.TaskResult;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a table shows of a result. Its size does not grow with the result's traces, warnings and exports.
 *
 * @param variant the task's tags, and the options that are not the default
 * @param detail the start of the result's
 * @param traced whether the result has a counterexample with steps
 * @param values the counters from an external verifier's output
 */
public record ResultRow(
        int task,
        String name,
        @Nullable Property property,
        @Nullable String engine,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) String variant,
        @Nullable Integer repetition,
        @Nullable Verdict verdict,
        @Nullable Reason reason,
        String detail,
        @Nullable Verdict expected,
        @Nullable Judgement judgement,
        boolean traced,
        Usage usage,
        int jobs,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Long> values) {
    private static final int MAX_DETAIL = 200;

    public static ResultRow of(TaskResult result) {
        Trace trace = result.trace();
        return new ResultRow(
                Objects.requireNonNull(result.task()),
                result.name(),
                result.property(),
                result.engine(),
                result.variant(),
                result.repetition(),
                result.verdict(),
                result.reason(),
                shortened(result.detail()),
                result.expected(),
                result.judgement(),
                trace != null && !trace.steps().isEmpty(),
                result.usage(),
                result.jobs(),
                result.external() ? result.stats() : Map.of());
    }

    private static String shortened(String detail) {
        return detail.codePointCount(0, detail.length()) <= MAX_DETAIL
                ? detail
                : detail.substring(0, detail.offsetByCodePoints(0, MAX_DETAIL)) + "…";
    }
}
