package dev.heddle.engine;

import java.util.Map;

/**
 * The end of a part that decides nothing, but has computed something for the final job of its split.
 *
 * @param detail one sentence on what it has found
 */
public record Contribution(String detail, Map<String, Long> stats, String payload) implements Outcome {
    /** The payload of a share of a proof that has been searched to its end. */
    public static final String COVERED = "covered";

    public static boolean isCovered(Result share) {
        return share.evidence().payload().equals(COVERED);
    }

    /** As the final job gets it, among the results of the parts: without a verdict, so that no proof can rest on it. */
    public Result asPartResult() {
        return Result.unknown(Reason.INCOMPLETE, detail)
                .plusStats(stats)
                .withEvidence(Evidence.NONE.withPayload(payload));
    }
}
