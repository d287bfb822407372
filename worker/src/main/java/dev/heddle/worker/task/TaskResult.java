package dev.heddle.worker.task;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.heddle.engine.Evidence;
import dev.heddle.engine.Property;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningResult;
import dev.heddle.trace.Trace;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.InputError;
import dev.heddle.worker.job.Platform;
import dev.heddle.worker.job.Usage;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A finished task as users get it. It has either a verdict or an error.
 *
 * @param task its number in its batch, from 1
 */
public record TaskResult(
        @Nullable Integer task,
        String name,
        @Nullable Property property,
        @Nullable String engine,
        @Nullable Verdict verdict,
        @Nullable Reason reason,
        String detail,
        @Nullable InputError error,
        @Nullable Verdict expected,
        @Nullable Judgement judgement,
        @Nullable Trace trace,
        List<WarningResult> warnings,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> notes,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Evidence.Finding> findings,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Evidence.PartStats> parts,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Evidence.Export> exports,
        Map<String, Long> stats,
        Usage usage,
        int jobs,
        List<Platform> platforms) {
    public static TaskResult of(@Nullable Integer number, PlannedTask planned, TaskEnd end) {
        Property property = planned instanceof Task task ? task.query().property() : null;
        String engine = planned instanceof Task task ? task.query().engine() : null;
        Verdict expected = planned instanceof Task task ? task.expected() : null;
        if (end.answer() instanceof Answer.Refused refused) {
            return new TaskResult(
                    number,
                    planned.name(),
                    property,
                    engine,
                    null,
                    null,
                    refused.error().message(),
                    refused.error(),
                    expected,
                    null,
                    null,
                    List.of(),
                    List.of(),
                    List.of(),
                    List.of(),
                    List.of(),
                    Map.of(),
                    end.usage(),
                    end.jobs(),
                    end.platforms());
        }
        Result result = ((Answer.Concluded) end.answer()).result();
        return new TaskResult(
                number,
                planned.name(),
                property,
                engine,
                result.verdict(),
                result.reason(),
                result.detail(),
                null,
                expected,
                expected == null ? null : Judgement.of(result.verdict(), expected),
                result.trace(),
                result.warnings(),
                result.evidence().notes(),
                result.evidence().findings(),
                result.evidence().parts(),
                result.evidence().exports(),
                result.stats(),
                end.usage(),
                end.jobs(),
                end.platforms());
    }
}
