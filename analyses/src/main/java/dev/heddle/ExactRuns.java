package dev.heddle;

import dev.heddle.engine.Outcome;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningResult;
import dev.heddle.facts.Relevance;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Instruction;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Looks again for a violation among the runs that make no loose choice. An engine stops at the first violation that it
 * finds, and if that one rests on a result which may not occur, it would hide those that do not.
 */
final class ExactRuns {
    private ExactRuns() {}

    /** The violation that {@code check} finds in those runs, or else the result so far. */
    static Result retry(Result open, Program program, Deadline deadline, Function<Program, Outcome> check) {
        Set<Site> loose = open.reason() == Reason.UNSUPPORTED ? Relevance.looseChoices(program, deadline) : Set.of();
        if (loose.isEmpty()) {
            return open;
        }
        Program exact = program.mapInstructions(
                (site, instruction) -> loose.contains(site) ? new Instruction.Assume(Constant.FALSE) : instruction);
        if (!(check.apply(exact) instanceof Result found) || found.verdict() != Verdict.VIOLATED) {
            return open;
        }
        // Fewer runs can have fewer warnings, so the first list keeps its numbers.
        List<WarningResult> warnings = open.warnings().stream()
                .map(warning -> found.warnings().stream()
                        .filter(other -> other.verdict() == Verdict.VIOLATED
                                && other.variable().equals(warning.variable())
                                && other.first().equals(warning.first())
                                && other.second().equals(warning.second()))
                        .findFirst()
                        .map(other -> new WarningResult(
                                warning.id(),
                                other.variable(),
                                other.first(),
                                other.second(),
                                other.verdict(),
                                null,
                                other.detail(),
                                other.trace()))
                        .orElse(warning))
                .toList();
        return found.withWarnings(warnings);
    }
}
