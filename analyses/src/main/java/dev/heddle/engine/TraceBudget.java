package dev.heddle.engine;

import dev.heddle.trace.Gap;
import dev.heddle.trace.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Room for the traces of one result. A thousand warnings with a trace each would make a result of hundreds of megabytes, so
 * those that do not fit keep their verdict and lose their trace.
 */
public final class TraceBudget {
    private static final long ROOM_BYTES = 1L << 20;

    /** About what JSON adds to the texts of a step, to an event or a call with its wording, and to a number. */
    private static final int STEP_BYTES = 88;

    private static final int EVENT_BYTES = 36;
    private static final int NUMBER_BYTES = 4;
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

    /** The result with its own trace, and with those of its warnings that fit. */
    public static Result fit(Result result) {
        TraceBudget budget = new TraceBudget();
        return keeping(result, trace -> !trace.steps().isEmpty() && budget.admits(trace));
    }

    /** Ever smaller forms of a result that is too large to hand in. Each has its verdict. */
    public static List<Result> reductions(Result result) {
        Result plain = keeping(result, trace -> false);
        plain = noted(
                plain.withEvidence(plain.evidence().withExports(List.of())),
                "The result was too large, so exports and further schedules are left out.");
        Result bare = noted(
                withoutSteps(result)
                        .withWarnings(List.of())
                        .withEvidence(result.evidence()
                                .withExports(List.of())
                                .withFindings(List.of())
                                .withParts(List.of())
                                .withNotes(List.of())),
                "The result was too large, so its evidence is left out.");
        return List.of(plain, bare);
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

    private static Result keeping(Result result, Predicate<Trace> kept) {
        List<WarningResult> warnings = new ArrayList<>();
        boolean dropped = false;
        for (WarningResult warning : result.warnings()) {
            boolean drops = warning.trace() != null && !kept.test(warning.trace());
            warnings.add(drops ? warning.withoutTrace() : warning);
            dropped |= drops;
        }
        return dropped ? noted(result.withWarnings(warnings), NOTE) : result;
    }

    private static Result noted(Result result, String note) {
        return result.withEvidence(result.evidence().plusNote(note));
    }

    private static long bytes(List<Trace.Step> steps) {
        long bytes = 0;
        for (Trace.Step step : steps) {
            bytes += STEP_BYTES + step.file().length() + step.source().length();
            bytes += Stream.concat(step.values().stream(), step.stack().stream())
                    .mapToLong(text -> EVENT_BYTES + 2L * text.length())
                    .sum();
            Gap gap = step.gap();
            bytes += gap == null
                    ? 0
                    : bytes(gap.steps()) + (long) NUMBER_BYTES * gap.order().size();
        }
        return bytes;
    }
}
