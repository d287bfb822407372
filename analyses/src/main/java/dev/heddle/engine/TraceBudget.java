package dev.heddle.engine;

import dev.heddle.trace.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Room for the traces of one result. A thousand warnings with a trace each would make a result of hundreds of megabytes, so
 * those that do not fit keep their verdict and lose their trace.
 */
public final class TraceBudget {
    private static final long ROOM_BYTES = 1L << 20;

    /** About what JSON needs for a step, an event or a call, besides files and sources. It has a call twice, once in words. */
    private static final int ITEM_BYTES = 80;

    private static final String NOTE = "Some confirmed warnings come without their schedule, to keep the result small.";

    private long usedBytes;

    /** Whether the trace is to be kept. The first always is, and none after the first that does not fit. */
    public boolean admits(Trace trace) {
        boolean first = usedBytes == 0;
        if (usedBytes <= ROOM_BYTES) {
            usedBytes += bytes(trace.steps());
        }
        return first || usedBytes <= ROOM_BYTES;
    }

    /** The result with as many of its traces as there is still room for. */
    public Result admit(Result result) {
        Trace own = result.trace();
        Result kept = own == null || admits(own) ? result : withoutSteps(result);
        return keeping(kept, this::admits);
    }

    /** The result with its own trace, and with those of its warnings that fit. */
    public static Result fit(Result result) {
        TraceBudget budget = new TraceBudget();
        return keeping(result, trace -> !trace.steps().isEmpty() && budget.admits(trace));
    }

    /** The result with a trace that only names the violation. */
    public static Result withoutSteps(Result result) {
        Trace trace = result.trace();
        return trace == null
                ? result
                : Result.violated(trace.withoutSteps())
                        .withWarnings(result.warnings())
                        .plusStats(result.stats())
                        .withEvidence(result.evidence());
    }

    /** The result with those traces of its warnings that are kept. */
    public static Result keeping(Result result, Predicate<Trace> kept) {
        List<WarningResult> warnings = new ArrayList<>();
        boolean dropped = false;
        for (WarningResult warning : result.warnings()) {
            boolean drops = warning.trace() != null && !kept.test(warning.trace());
            warnings.add(drops ? warning.withoutTrace() : warning);
            dropped |= drops;
        }
        return dropped
                ? result.withWarnings(warnings).withEvidence(result.evidence().plusNote(NOTE))
                : result;
    }

    private static long bytes(List<Trace.Step> steps) {
        long bytes = 0;
        for (Trace.Step step : steps) {
            bytes += ITEM_BYTES * (1L + step.events().size())
                    + step.file().length()
                    + step.source().length();
            bytes += step.calls().stream()
                    .mapToLong(call -> ITEM_BYTES + 2L * call.file().length())
                    .sum();
            List<Trace.Step> gap = step.gap();
            bytes += gap == null ? 0 : bytes(gap.stream().distinct().toList()) + 4L * gap.size();
        }
        return bytes;
    }
}
