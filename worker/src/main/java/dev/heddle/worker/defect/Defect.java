package dev.heddle.worker.defect;

import dev.heddle.engine.Evidence;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningResult;
import dev.heddle.trace.Trace;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a result reports against a program: a race warning that is not refuted, an atomicity finding, or else its
 * violation.
 *
 * @param fingerprint the same as long as the lines that make it have the same text, wherever they move
 * @param question its result's
 * @param names the memory, functions and files that it is about
 */
public record Defect(
        String fingerprint,
        String question,
        String message,
        Set<String> names,
        @Nullable WarningResult warning,
        Evidence.@Nullable Finding finding,
        @Nullable Trace trace) {
    /** Whether it is more than a warning that is still open. */
    public boolean confirmed() {
        return warning == null || warning.verdict() == Verdict.VIOLATED;
    }
}
