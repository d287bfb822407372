package dev.heddle.engine;

import dev.heddle.limits.Deadline;
import dev.heddle.model.Assumption;
import dev.heddle.model.Checks;
import dev.heddle.model.Program;
import dev.heddle.trace.InexactException;
import dev.heddle.trace.Replay;
import dev.heddle.trace.ReplayException;
import dev.heddle.trace.Trace;
import dev.heddle.trace.Witness;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A verdict with its evidence.
 *
 * @param reason present exactly when the verdict is unknown
 * @param detail one sentence: what is violated, how it was proved, or what stood in the way
 * @param trace present exactly when the verdict is violated
 * @param warnings for a race task, each static warning with its own verdict
 * @param assumptions what a proof rests on, or what a violation takes for granted of code that is not there
 * @param metUndefinedBehaviour whether a run on the way to it has been found to have some
 */
public record Result(
        Verdict verdict,
        @Nullable Reason reason,
        String detail,
        @Nullable Trace trace,
        List<WarningResult> warnings,
        Map<String, Long> stats,
        Evidence evidence,
        List<Assumption> assumptions,
        boolean metUndefinedBehaviour)
        implements Outcome {
    public static final Result OUT_OF_TIME = unknown(Reason.TIMEOUT, "the time limit was reached");

    public Result {
        if ((verdict == Verdict.UNKNOWN) != (reason != null) || (verdict == Verdict.VIOLATED) != (trace != null)) {
            throw new IllegalArgumentException("the verdict " + verdict + " does not fit its evidence");
        }
        warnings = List.copyOf(warnings);
        assumptions = assumptions.stream().distinct().sorted().toList();
        stats = Collections.unmodifiableMap(new TreeMap<>(stats));
    }

    /** A proof by a method that is not Heddle's, or one whose assumptions are added later. */
    public static Result holds(String detail) {
        return new Result(Verdict.HOLDS, null, detail, null, List.of(), Map.of(), Evidence.NONE, List.of(), false);
    }

    public static Result holds(ProofMethod method, String detail) {
        return holds(detail).withAssumptions(method.assumptions());
    }

    public static Result violated(Trace trace) {
        return new Result(
                Verdict.VIOLATED, null, trace.violation(), trace, List.of(), Map.of(), Evidence.NONE, List.of(), false);
    }

    /** Violated if the interpreter accepts the witness, and otherwise an internal error. */
    public static Result replayed(Program program, Witness witness, Deadline deadline) {
        try {
            return violated(Replay.of(program, witness, deadline.withGrace()));
        } catch (ReplayException mismatch) {
            return unknown(Reason.CRASH, "internal error: a counterexample does not replay: " + mismatch.getMessage());
        } catch (InexactException doubt) {
            return unknown(Reason.UNSUPPORTED, String.valueOf(doubt.getMessage()));
        }
    }

    public static Result unknown(Reason reason, String detail) {
        return new Result(Verdict.UNKNOWN, reason, detail, null, List.of(), Map.of(), Evidence.NONE, List.of(), false);
    }

    /** This result, unless it is a proof by a method that would not notice a fault for which the program has no check. */
    public Result unlessUncovered(Checks checks) {
        return verdict == Verdict.HOLDS
                        && checks.needsRuns()
                        && !assumptions.containsAll(ProofMethod.SEARCH.assumptions())
                ? unknown(
                                Reason.INCOMPLETE,
                                checks.uncovered() + ": only a search of all runs can rule out a memory error here")
                        .withStats(stats)
                : this;
    }

    public boolean decisive() {
        return verdict != Verdict.UNKNOWN;
    }

    /** This result, marked if the condition holds or if it was. */
    public Result notingUndefinedBehaviour(boolean met) {
        return new Result(
                verdict, reason, detail, trace, warnings, stats, evidence, assumptions, met || metUndefinedBehaviour);
    }

    public Result withWarnings(List<WarningResult> replacement) {
        return new Result(
                verdict, reason, detail, trace, replacement, stats, evidence, assumptions, metUndefinedBehaviour);
    }

    public Result withEvidence(Evidence replacement) {
        return new Result(
                verdict, reason, detail, trace, warnings, stats, replacement, assumptions, metUndefinedBehaviour);
    }

    public Result withAssumptions(Collection<Assumption> replacement) {
        return new Result(
                verdict,
                reason,
                detail,
                trace,
                warnings,
                stats,
                evidence,
                List.copyOf(replacement),
                metUndefinedBehaviour);
    }

    public Result withStats(Map<String, Long> replacement) {
        return new Result(
                verdict, reason, detail, trace, warnings, replacement, evidence, assumptions, metUndefinedBehaviour);
    }

    /** This result with further counters; those of one name are added up. */
    public Result plusStats(Map<String, Long> more) {
        Map<String, Long> sum = new TreeMap<>(stats);
        more.forEach((name, count) -> sum.merge(name, count, Long::sum));
        return new Result(verdict, reason, detail, trace, warnings, sum, evidence, assumptions, metUndefinedBehaviour);
    }
}
