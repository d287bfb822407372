package dev.heddle.engine.auto;

import dev.heddle.encoding.Goal;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningJobs;
import dev.heddle.engine.WarningReport;
import dev.heddle.engine.modular.ModularProof;
import dev.heddle.engine.redcomp.RedCompEngine;
import dev.heddle.engine.sir.MporEngine;
import dev.heddle.facts.Facts;
import dev.heddle.facts.LockOrder;
import dev.heddle.facts.RaceWarning;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Instruction;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The order in which {@code auto} tries its methods on one program, and the time that each gets. */
final class Portfolio {
    /** Most programs need little time from the right method, so each method first gets a short turn. */
    private static final Duration GLANCE = Duration.ofMillis(250);

    private static final Duration FIRST_SEARCH = Duration.ofMillis(1500);
    private static final Duration FIRST_PROOF = Duration.ofSeconds(4);
    private static final Duration FIRST_SOLVING = Duration.ofSeconds(3);
    private static final double FIRST_TURN_SHARE = 0.2;

    /** Of the time that is left, while the search can still end in a proof, and once it can only find violations. */
    private static final double EXHAUSTIVE_SHARE = 0.9;

    private static final double SAMPLING_SHARE = 0.25;
    private static final double PROOF_SHARE = 0.4;

    /** Of the solvers' time; Horn clauses get the rest. */
    private static final double BOUNDED_SHARE = 0.4;

    private final Facts facts;
    private final Job job;
    private final Deadline deadline;
    private final JobContext context;

    Portfolio(Facts facts, Job job, JobContext context) {
        this.facts = facts;
        this.job = job;
        this.context = context;
        deadline = context.deadline();
    }

    Result checkAssertions() {
        Searches searches = new Searches(facts, job.query(), List.of(), deadline);
        boolean canFail = facts.pointsTo().points().anyMatch(point -> point.instruction() instanceof Instruction.Fail);
        if (!canFail && facts.obstacle().isEmpty()) {
            return searches.confirm(Result.holds("no path leads to a failing assertion"), deadline);
        }
        Goal goal = new Goal.Failure();
        ModularProof modular = new ModularProof(facts, goal);
        Result searched = searchFirst(searches, Result::decisive);
        if (searched.decisive()) {
            return searched;
        }
        Optional<Result> proof = prove(modular, searches, firstTurn(FIRST_PROOF));
        if (proof.isPresent()) {
            return proof.get();
        }
        Result result = better(searched, solve(goal, firstTurn(FIRST_SOLVING)));
        if (result.decisive()) {
            return result;
        }
        searched = searchOn(searches);
        if (searched.decisive()) {
            return searched;
        }
        Result last = searched;
        Result solved = prove(modular, searches, deadline.share(PROOF_SHARE))
                .orElseGet(() -> better(last, solve(goal, deadline)));
        if (solved.decisive() || deadline.hasPassed()) {
            return solved;
        }
        searched = searches.run(deadline);
        return searched.decisive() ? searched : solved;
    }

    Outcome checkRaces() {
        List<RaceWarning> warnings = facts.raceWarnings(deadline);
        Searches searches = new Searches(facts, job.query(), warnings, deadline);
        if (warnings.isEmpty() && facts.obstacle().isEmpty()) {
            return searches.confirm(WarningJobs.withoutWarnings(), deadline).plusStats(WarningJobs.count(warnings));
        }
        Result searched = searchFirst(searches, result -> isSettled(result, searches));
        if (isSettled(searched, searches)) {
            return searched.plusStats(WarningJobs.count(warnings));
        }
        Map<RaceWarning, Result> confirmed = Map.copyOf(searches.exploration().confirmed());
        Goal open = new Goal.Race(warnings.stream()
                .filter(warning -> !confirmed.containsKey(warning))
                .flatMap(warning -> warning.pairs().stream())
                .toList());
        ModularProof modular = new ModularProof(facts, open);
        Result solved =
                prove(modular, searches, firstTurn(FIRST_PROOF)).orElseGet(() -> solve(open, firstTurn(FIRST_SOLVING)));
        if (!solved.decisive()) {
            searched = searchOn(searches);
            if (isSettled(searched, searches)) {
                return searched.plusStats(WarningJobs.count(warnings));
            }
            solved = prove(modular, searches, deadline.share(PROOF_SHARE)).orElse(solved);
        }
        if (solved.verdict() == Verdict.HOLDS) {
            Result overall = searched.decisive() ? searched : solved;
            return overall.withWarnings(WarningReport.of(facts.program(), warnings, confirmed, solved))
                    .plusStats(WarningJobs.count(warnings));
        }
        return warnings.isEmpty()
                ? better(searched, solve(open, deadline))
                : WarningJobs.split(
                        job, facts.program(), warnings, searches.exploration().confirmed(), searched.stats());
    }

    Result checkWarning() {
        return solve(WarningJobs.goalOf(job), deadline);
    }

    Result checkDeadlocks() {
        Searches searches = new Searches(facts, job.query(), List.of(), deadline);
        return facts.obstacle().isEmpty() && LockOrder.excludesDeadlock(facts.pointsTo(), deadline)
                ? searches.confirm(Result.holds("threads wait only for locks and joins, and in one order"), deadline)
                : searches.run(deadline);
    }

    private Result searchFirst(Searches searches, Predicate<Result> isFinal) {
        Result glanced = searches.run(firstTurn(GLANCE));
        return isFinal.test(glanced) || !searches.mayProve() ? glanced : searches.run(firstTurn(FIRST_SEARCH));
    }

    private Result searchOn(Searches searches) {
        return searches.run(deadline.share(searches.mayProve() ? EXHAUSTIVE_SHARE : SAMPLING_SHARE));
    }

    /** The proof assumes that no run has undefined behaviour, so it does not count once the search has seen one. */
    private Optional<Result> prove(ModularProof modular, Searches searches, Deadline until) {
        return modular.attempt(context.until(until))
                .filter(proof -> searches.exploration().undefinedBehaviour().isEmpty());
    }

    private static boolean isSettled(Result result, Searches searches) {
        return result.decisive()
                && (searches.exploration().isFinished()
                        || result.warnings().stream().noneMatch(warning -> warning.verdict() == Verdict.UNKNOWN));
    }

    private Deadline firstTurn(Duration most) {
        return deadline.share(FIRST_TURN_SHARE).atMost(most);
    }

    private Result solve(Goal goal, Deadline until) {
        Options options = job.query().options();
        Result bounded = MporEngine.reach(facts, goal, options, context.until(until.share(BOUNDED_SHARE)));
        return bounded.decisive()
                ? bounded
                : better(bounded, RedCompEngine.reach(facts, goal, options, context.until(until)));
    }

    /** An unsupported construct that a run has reached tells the user more than a limit that was met later. */
    private static Result better(Result earlier, Result later) {
        boolean keepsEarlier = !later.decisive() && earlier.reason() == Reason.UNSUPPORTED;
        Result kept = keepsEarlier ? earlier : later;
        Map<String, Long> others = new TreeMap<>((keepsEarlier ? later : earlier).stats());
        others.keySet().removeAll(kept.stats().keySet());
        return kept.plusStats(others);
    }
}
