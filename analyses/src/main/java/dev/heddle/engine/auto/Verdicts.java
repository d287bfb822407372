package dev.heddle.engine.auto;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.explicit.Findings;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Assumption;
import dev.heddle.model.Checks;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The latest result of each method, and what they show together. */
final class Verdicts {
    private static final Result NO_METHOD = Result.unknown(Reason.CANCELLED, "no method has had a turn");

    private final Checks checks;
    private final Findings findings;
    private final Deadline deadline;
    private final Map<Method, Result> latest = new HashMap<>();

    Verdicts(Problem problem) {
        checks = problem.program.checks();
        findings = problem.findings;
        deadline = problem.context.deadline();
    }

    void note(Method method, Result result) {
        latest.put(
                method,
                result.verdict() == Verdict.HOLDS
                        ? result.withAssumptions(method.proof().assumptions()).unlessUncovered(checks)
                        : result);
    }

    /** A proof that assumes that there is no undefined behaviour falls once a run has met some. */
    Optional<Result> of(Method method) {
        return Optional.ofNullable(latest.get(method))
                .map(result -> result.assumptions().contains(Assumption.NO_UNDEFINED_BEHAVIOUR)
                        ? findings.undefinedBehaviour()
                                .map(undefined -> undefined.plusStats(result.stats()))
                                .orElse(result)
                        : result);
    }

    /** What the methods besides the search have shown about all that it has not found. */
    Result rest() {
        return merged(method -> !method.equals(Method.SEARCH));
    }

    Result merged() {
        return latest.isEmpty() && deadline.hasPassed() ? Result.OUT_OF_TIME : merged(method -> true);
    }

    private Result merged(Predicate<Method> counts) {
        return Method.ALL.stream()
                .filter(counts)
                .flatMap(method -> of(method).stream())
                .reduce(Verdicts::better)
                .orElse(NO_METHOD);
    }

    /** A verdict comes first. An unsupported construct that a run has reached says more than a limit met later. */
    private static Result better(Result earlier, Result later) {
        boolean keepsEarlier = earlier.decisive() || (!later.decisive() && earlier.reason() == Reason.UNSUPPORTED);
        Result kept = keepsEarlier ? earlier : later;
        Map<String, Long> others = new TreeMap<>((keepsEarlier ? later : earlier).stats());
        others.keySet().removeAll(kept.stats().keySet());
        return kept.plusStats(others);
    }
}
