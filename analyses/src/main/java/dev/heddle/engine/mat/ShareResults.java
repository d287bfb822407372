package dev.heddle.engine.mat;

import dev.heddle.engine.Contribution;
import dev.heddle.engine.Counters;
import dev.heddle.engine.Evidence;
import dev.heddle.engine.Job;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningReport;
import dev.heddle.engine.WarningResult;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What shares report, and what they show together. A share never says that anything holds: it says that it is covered,
 * and only the job that has all shares of an unrolling makes a proof of that.
 */
final class ShareResults {
    private static final String TOO_SHALLOW_MARK = "too shallow";

    /** No schedule of the share has what it asks for, apart from the warnings that come with the result. */
    static final Result COVERED =
            marked(Result.unknown(Reason.INCOMPLETE, "no schedule of this share gets there"), Contribution.COVERED);

    private static final Result CUT_SHORT =
            Result.unknown(Reason.INCOMPLETE, "a share of the schedules was not searched to its end");

    private ShareResults() {}

    static Result tooShallow(Result pastBounds) {
        return marked(pastBounds, TOO_SHALLOW_MARK);
    }

    static boolean isTooShallow(Result result) {
        return result.evidence().payload().equals(TOO_SHALLOW_MARK);
    }

    /** How a share has ended, as a violation if the report has a confirmed warning. */
    static Result confirming(Result end, List<WarningResult> report) {
        return report.stream().anyMatch(warning -> warning.verdict() == Verdict.VIOLATED)
                ? WarningReport.overall(report).withEvidence(end.evidence())
                : end;
    }

    static Outcome asOutcome(Result result) {
        return Contribution.isCovered(result) && !result.decisive()
                ? new Contribution(result.detail(), result.stats(), Contribution.COVERED)
                : result;
    }

    /** What the shares show about everything that they have not found. */
    static Result rest(List<Result> shares) {
        return shares.stream()
                .filter(share -> !Contribution.isCovered(share))
                .min(Comparator.comparing((Result share) -> !isTooShallow(share))
                        .thenComparing(share -> share.decisive() || share.reason() == Reason.CANCELLED))
                .map(share -> share.decisive()
                        ? marked(CUT_SHORT, share.evidence().payload())
                        : marked(
                                Result.unknown(Objects.requireNonNull(share.reason()), share.detail()),
                                share.evidence().payload()))
                .orElse(COVERED);
    }

    /** The result of a share that has split, or that of a task for which {@code rest} is taken as it stands. */
    static Result join(Job finish, Result rest) {
        Result known = Objects.requireNonNull(finish.part().known());
        List<Result> all =
                Stream.concat(Stream.of(known), finish.partResults().stream()).toList();
        Counters counters = new Counters(MatEngine.ENGINE.counters());
        all.forEach(result -> counters.recordAll(result.stats()));
        List<WarningResult> report = all.stream()
                .map(Result::warnings)
                .filter(warnings -> !warnings.isEmpty())
                .findFirst()
                .map(first -> WarningReport.updated(first, all).stream()
                        .map(warning -> warning.verdict() == Verdict.UNKNOWN ? warning.with(rest) : warning)
                        .toList())
                .orElse(List.of());
        Result result = report.isEmpty()
                ? all.stream()
                        .filter(Result::decisive)
                        .findFirst()
                        .map(found -> Result.violated(Objects.requireNonNull(found.trace())))
                        .orElse(rest)
                : WarningReport.overall(report);
        return result.withEvidence(rest.evidence().withParts(known.evidence().parts()))
                .plusStats(counters.values());
    }

    private static Result marked(Result result, String mark) {
        return result.withEvidence(Evidence.NONE.withPayload(mark));
    }
}
