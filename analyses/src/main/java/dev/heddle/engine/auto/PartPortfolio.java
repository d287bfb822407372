package dev.heddle.engine.auto;

import dev.heddle.engine.Outcome;
import dev.heddle.engine.ProofMethod;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Split;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningReport;
import dev.heddle.engine.WarningResult;
import java.util.List;
import java.util.Map;

/** Takes the turns of a part: the next one of an {@link Errand}, or all on one warning or on some checks. */
final class PartPortfolio {
    private static final Result NO_VERDICT = Result.unknown(Reason.INCOMPLETE, "the method has found no verdict");

    private final Problem problem;
    private final Verdicts verdicts;
    private final Turns turns;

    PartPortfolio(Problem problem) {
        this.problem = problem;
        verdicts = new Verdicts(problem);
        turns = new Turns(problem, verdicts, this::isDecided);
    }

    /** The verdict is that of the job's own warning; the result lists the others that its runs have confirmed. */
    Result decideWarning() {
        turns.repeat(scale -> {
            turns.give(problem.warnings.isEmpty() ? TurnOrder.solving(scale) : TurnOrder.ofWarning(scale));
            return true;
        });
        if (problem.warnings.isEmpty()) {
            return verdicts.merged().plusStats(turns.stats());
        }
        Result own = problem.findings.settled().getOrDefault(problem.wanted.get(0), unsettled());
        List<WarningResult> confirmed = problem.report(WarningReport.OPEN).stream()
                .filter(warning -> warning.verdict() == Verdict.VIOLATED && !isWanted(warning))
                .toList();
        return own.withWarnings(confirmed).withStats(stats());
    }

    Result decideChecks() {
        turns.repeat(scale -> {
            turns.give(TurnOrder.ofChecks(scale));
            return true;
        });
        return verdicts.merged().plusStats(turns.stats());
    }

    /** A search keeps its slot while it may end in a proof, since its states would be lost. */
    Outcome run(Errand errand) {
        Turn turn = errand.next();
        do {
            turns.give(List.of(turn));
        } while (turn.method().equals(Method.SEARCH)
                && errand.turns().stream().allMatch(any -> any.method().equals(Method.SEARCH))
                && turns.isAlive(Method.SEARCH)
                && problem.searchMayProve()
                && !isDecided()
                && !problem.context.deadline().hasPassed());
        boolean isAlive = turns.isAlive(turn.method());
        Result result = afterEarlierTurns(verdictOf(turn.method(), isAlive));
        Errand rest = errand.rest().only(method -> isAlive || !method.equals(turn.method()));
        if (isDecided() || rest.turns().isEmpty() || problem.context.deadline().hasPassed()) {
            return result;
        }
        return Split.later(
                rest.asPart(WarningReport.openNumbers(result.warnings())).knowing(result), result.stats());
    }

    private Result verdictOf(Method method, boolean isAlive) {
        Result fallback = isAlive ? Result.OUT_OF_TIME : NO_VERDICT;
        if (problem.warnings.isEmpty()) {
            return verdicts.of(method).orElse(fallback).withStats(stats());
        }
        Result rest = verdicts.of(method).isPresent() ? unsettled() : fallback;
        List<WarningResult> report =
                problem.report(rest).stream().filter(this::isWanted).toList();
        return WarningReport.overall(report, verdicts.merged())
                .withAssumptions(rest.assumptions())
                .withStats(stats());
    }

    private Result afterEarlierTurns(Result result) {
        Result own = PartResults.withUndefinedBehaviour(result, problem.findings.undefinedBehaviour());
        Result known = problem.job.part().known();
        return known == null || known.stats().isEmpty() ? own : PartResults.together(known, List.of(own));
    }

    /** What the methods have shown about the warnings that no run has confirmed. A race of another warning says nothing. */
    private Result unsettled() {
        Result rest = verdicts.rest();
        Result searched = verdicts.of(Method.SEARCH)
                .flatMap(search -> search.warnings().stream()
                        .filter(warning ->
                                !problem.findings.settled().containsKey(problem.warnings.get(warning.id() - 1)))
                        .findFirst())
                .map(warning -> warning.reason() == null
                        ? Result.holds(ProofMethod.SEARCH, warning.detail())
                        : Result.unknown(warning.reason(), warning.detail()))
                .orElse(WarningReport.OPEN);
        boolean prefersSearch =
                searched.decisive() || rest.verdict() == Verdict.VIOLATED || rest.reason() == Reason.CANCELLED;
        return prefersSearch ? searched : rest;
    }

    private boolean isDecided() {
        return problem.warnings.isEmpty()
                ? verdicts.merged().decisive()
                : problem.openWarnings().isEmpty()
                        || problem.findings.isFinished()
                        || verdicts.rest().decisive()
                        || unsettled().decisive();
    }

    private boolean isWanted(WarningResult warning) {
        return problem.job.part().warnings().contains(warning.id());
    }

    private Map<String, Long> stats() {
        return verdicts.merged().plusStats(turns.stats()).stats();
    }
}
