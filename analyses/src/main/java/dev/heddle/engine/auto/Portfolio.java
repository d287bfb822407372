package dev.heddle.engine.auto;

import dev.heddle.engine.Outcome;
import dev.heddle.engine.Part;
import dev.heddle.engine.Property;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.SpareSlotWatch;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningJobs;
import dev.heddle.engine.WarningReport;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Decides the first job of a task with the {@linkplain Method methods} that suit it. */
final class Portfolio {
    /** With so many warnings confirmed and open, only the search goes on, for so many seconds of work. */
    private static final int FLOOD_CONFIRMED = 20;

    private static final int FLOOD_OPEN = 100;
    private static final double FLOOD_WORK = 2;

    /** {@code redcomp} is alone with termination, so little is gained by starting it small. */
    private static final double TERMINATION_SCALE = 12;

    private static final Result NOT_CHECKED = Result.unknown(Reason.CANCELLED, "the search ended at another violation");
    private static final Result TOO_MANY =
            Result.unknown(Reason.CANCELLED, "not checked, since many other races are confirmed");

    private final Problem problem;
    private final Verdicts verdicts;
    private final Turns turns;

    Portfolio(Problem problem) {
        this.problem = problem;
        verdicts = new Verdicts(problem);
        turns = new Turns(problem, verdicts, this::isDecided);
    }

    Outcome decide() {
        if (problem.query.property() == Property.TERMINATION) {
            return decideTermination();
        }
        // The glance that follows a static proof is bounded by its states.
        turns.give(Method.FACTS, 1);
        Optional<Result> byFacts = verdicts.of(Method.FACTS);
        if (byFacts.isPresent()) {
            return reported(byFacts.get(), byFacts.get().verdict() == Verdict.VIOLATED ? NOT_CHECKED : byFacts.get());
        }
        problem.warnings.stream()
                .filter(warning -> !problem.isPossible(warning))
                .forEach(warning -> problem.findings.settle(warning, Attempts.KEPT_APART));
        if (problem.isLarge()) {
            return decideLarge();
        }
        SpareSlotWatch watch = new SpareSlotWatch(problem.context);
        turns.interruptWhenDue(watch);
        turns.open();
        turns.repeat(scale -> {
            turns.give(TurnOrder.resuming(scale, problem.searchMayProve()));
            // Once only solvers can refute warnings, each warning is better off with a job of its own.
            boolean staysWhole = problem.warnings.isEmpty() || problem.searchMayProve();
            if (staysWhole) {
                turns.give(TurnOrder.solving(scale));
                turns.give(TurnOrder.specialists(scale));
            }
            // No solver gets past a dead end, as the steered runs can.
            return (staysWhole && !paysToSplitChecks())
                    || (turns.isAlive(Method.STEERED_RUNS) && problem.hasDeadEnds());
        });
        if (watch.hasFired() && !isDecided() && !problem.findings.isFinished()) {
            Result soFar = soFar();
            List<Part> errands =
                    new RacePlan(problem, turns, watch.slots(), WarningReport.openNumbers(soFar.warnings())).parts();
            if (!errands.isEmpty()) {
                return MethodRace.split(problem.query, errands, soFar);
            }
        }
        if (paysToSplitChecks()) {
            return CheckJobs.split(problem.program, soFar(), problem.context.deadline());
        }
        return problem.warnings.isEmpty() ? counted(verdicts.merged()) : withOpenWarnings();
    }

    private boolean paysToSplitChecks() {
        return !problem.searchMayProve()
                && problem.findings.undefinedBehaviour().isEmpty()
                && CheckJobs.pay(problem.program, verdicts.merged(), problem.context.deadline());
    }

    /** It stays one job, since each further one would first have to compute the static facts again. */
    private Result decideLarge() {
        turns.repeat(scale -> {
            turns.give(TurnOrder.ofLargeProgram(scale, problem.searchMayProve()));
            return true;
        });
        Result searched = verdicts.of(Method.SEARCH).orElse(WarningReport.OPEN);
        if (problem.warnings.isEmpty()) {
            return counted(verdicts.merged());
        } else if (isSettled(searched)) {
            return counted(searched);
        }
        return PartResults.forUsers(soFar(
                isFlood(searched)
                        ? TOO_MANY
                        : problem.context.deadline().hasPassed()
                                ? Result.OUT_OF_TIME
                                : problem.findings.hasGap() ? problem.findings.exhausted() : WarningReport.OPEN));
    }

    Result decideTermination() {
        turns.repeat(scale -> {
            turns.give(TurnOrder.solving(TERMINATION_SCALE * scale));
            return true;
        });
        return verdicts.merged().plusStats(turns.stats());
    }

    private Outcome withOpenWarnings() {
        Result searched = verdicts.of(Method.SEARCH).orElse(WarningReport.OPEN);
        if (isSettled(searched)) {
            return counted(searched);
        } else if (isFlood(searched)) {
            turns.take(Method.SEARCH, FLOOD_WORK);
            return reported(verdicts.merged(), TOO_MANY);
        } else if (verdicts.rest().verdict() == Verdict.HOLDS) {
            return reported(verdicts.merged(), verdicts.rest());
        }
        boolean isLate = problem.context.deadline().hasPassed();
        Result soFar = soFar(isLate ? Result.OUT_OF_TIME : WarningReport.OPEN);
        return isLate
                        || WarningReport.isFinal(soFar, problem.query.options())
                        || WarningReport.openNumbers(soFar.warnings()).isEmpty()
                ? PartResults.forUsers(soFar)
                : WarningJobs.split(
                        problem.job,
                        problem.warnings,
                        PartResults.forUsers(soFar),
                        PartResults.forParts(soFar),
                        problem.context);
    }

    /** What the task's parts start from. */
    private Result soFar() {
        return soFar(WarningReport.OPEN);
    }

    private Result soFar(Result forOpenWarnings) {
        Result merged = verdicts.merged();
        Result result = problem.warnings.isEmpty()
                ? merged
                : WarningReport.overall(
                        problem.report(forOpenWarnings),
                        problem.findings.violation().orElse(merged));
        return PartResults.withUndefinedBehaviour(
                counted(result.withStats(merged.stats())), problem.findings.undefinedBehaviour());
    }

    private boolean isDecided() {
        return verdicts.rest().decisive()
                || problem.findings.isSatisfied()
                || verdicts.of(Method.SEARCH)
                        .filter(searched -> isSettled(searched) || isFlood(searched))
                        .isPresent();
    }

    private boolean isSettled(Result searched) {
        return searched.decisive() && (problem.findings.isFinished() || count(searched, Verdict.UNKNOWN) == 0);
    }

    /** Whether the program has so many races that a solver for each open warning would tell its user nothing new. */
    private static boolean isFlood(Result searched) {
        return count(searched, Verdict.VIOLATED) >= FLOOD_CONFIRMED && count(searched, Verdict.UNKNOWN) > FLOOD_OPEN;
    }

    private static long count(Result result, Verdict verdict) {
        return result.warnings().stream()
                .filter(warning -> warning.verdict() == verdict)
                .count();
    }

    private Result reported(Result result, Result forOpenWarnings) {
        return counted(result.withWarnings(problem.report(forOpenWarnings)));
    }

    private Result counted(Result result) {
        return problem.coverage()
                .map(coverage -> coverage.statedIn(result, problem.warnings))
                .orElse(result)
                .notingUndefinedBehaviour(problem.findings.undefinedBehaviour().isPresent())
                .plusStats(turns.stats())
                .plusStats(problem.query.property() == Property.RACE ? WarningJobs.count(problem.warnings) : Map.of());
    }
}
