package dev.heddle.engine.auto;

import com.google.common.collect.Lists;
import dev.heddle.engine.Counters;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningReport;
import dev.heddle.engine.WarningResult;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the jobs of a race tell each other, and what their results show together. */
final class PartResults {
    /** Begins the payload of a result whose job knows of undefined behaviour; where it is follows. */
    private static final String UNDEFINED = "undefined ";

    /** Of the reasons why parts have no verdict, these say the most, the last most of all. */
    private static final List<Reason> TELLING = List.of(
            Reason.CANCELLED,
            Reason.INCOMPLETE,
            Reason.BOUND,
            Reason.MEMORY,
            Reason.STALLED,
            Reason.TIMEOUT,
            Reason.CRASH,
            Reason.UNSUPPORTED);

    private static final Comparator<Result> MOST_TELLING = Comparator.comparing(Result::decisive)
            .thenComparing(result -> result.verdict() == Verdict.VIOLATED)
            .thenComparing(
                    result -> result.trace() != null && !result.trace().steps().isEmpty())
            .thenComparing(result -> result.reason() == null ? 0 : TELLING.indexOf(result.reason()));

    private PartResults() {}

    static Result withUndefinedBehaviour(Result result, Optional<Result> undefined) {
        return undefined
                .map(cause -> result.withEvidence(result.evidence().withPayload(UNDEFINED + cause.detail()))
                        .notingUndefinedBehaviour(true))
                .orElse(result);
    }

    static Optional<Result> undefinedBehaviour(Result result) {
        return Optional.of(result.evidence().payload())
                .filter(payload -> payload.startsWith(UNDEFINED))
                .map(payload -> Result.unknown(Reason.UNSUPPORTED, payload.substring(UNDEFINED.length()))
                        .notingUndefinedBehaviour(true));
    }

    /** All that new parts need to know of this result. */
    static @Nullable Result forParts(Result result) {
        Optional<Result> undefined = undefinedBehaviour(result);
        return undefined.map(cause -> withUndefinedBehaviour(cause, undefined)).orElse(null);
    }

    static Result forUsers(Result result) {
        return result.withEvidence(result.evidence().withPayload(""));
    }

    /** The best verdict of the later jobs, on the warnings of the earlier one. Undefined behaviour takes their proofs back. */
    static Result together(Result earlier, List<Result> later) {
        Optional<Result> undefined = Stream.concat(Stream.of(earlier), later.stream())
                .flatMap(result -> undefinedBehaviour(result).stream())
                .findFirst();
        List<Result> valid = later.stream()
                .map(result -> undefined
                        .map(cause -> WarningReport.withoutProofs(result, Reason.UNSUPPORTED, cause.detail()))
                        .orElse(result))
                .toList();
        List<Result> all = Stream.concat(Stream.of(earlier), valid.stream()).toList();
        Counters counters = new Counters(AutoEngine.ENGINE.counters());
        all.forEach(result -> counters.recordAll(result.stats()));
        // Later jobs have gone further, unless something that is not modelled was in the way.
        List<Result> telling = earlier.decisive() || earlier.reason() == Reason.UNSUPPORTED ? all : valid;
        Result best = mostTelling(telling);
        Result result = earlier.warnings().isEmpty()
                ? best
                : WarningReport.overall(onWarnings(earlier.warnings(), valid), best);
        if (result.verdict() != Verdict.VIOLATED && !earlier.warnings().isEmpty()) {
            result = result.withAssumptions(WarningReport.assumptionsOf(all));
        }
        return withUndefinedBehaviour(result.withStats(counters.values()), undefined);
    }

    static Result mostTelling(List<Result> results) {
        return Collections.max(Lists.reverse(results), MOST_TELLING);
    }

    /** A part that holds has refuted only the warnings that it lists. One that lists none has not got to them. */
    private static List<WarningResult> onWarnings(List<WarningResult> earlier, List<Result> later) {
        Optional<Result> forAll = later.stream()
                .filter(result -> !result.decisive() && result.warnings().isEmpty())
                .max(MOST_TELLING);
        Map<Integer, Result> reasons = new HashMap<>();
        later.stream()
                .flatMap(result -> result.warnings().stream())
                .filter(warning -> warning.verdict() == Verdict.UNKNOWN)
                .forEach(warning -> reasons.merge(
                        warning.id(),
                        Result.unknown(Objects.requireNonNull(warning.reason()), warning.detail()),
                        BinaryOperator.maxBy(MOST_TELLING)));
        return WarningReport.updated(earlier, later).stream()
                .map(warning -> warning.verdict() != Verdict.UNKNOWN || warning.reason() == Reason.UNSUPPORTED
                        ? warning
                        : Optional.ofNullable(reasons.get(warning.id()))
                                .or(() -> forAll)
                                .map(warning::with)
                                .orElse(warning))
                .toList();
    }
}
