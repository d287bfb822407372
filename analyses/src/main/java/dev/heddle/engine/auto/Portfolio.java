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
import dev.heddle.engine.redcomp.RedCompEngine;
import dev.heddle.engine.sir.MporEngine;
import dev.heddle.facts.Facts;
import dev.heddle.facts.RaceWarning;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Instruction;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The order in which {@code auto} tries its methods on one program, and the time that each gets. */
final class Portfolio {
    /** Most programs need little time from the right method, so each method first gets a short turn. */
    private static final Duration FIRST_SEARCH = Duration.ofSeconds(2);

    private static final Duration FIRST_SOLVING = Duration.ofSeconds(4);
    private static final double FIRST_TURN_SHARE = 0.15;
    private static final double SEARCH_SHARE = 0.5;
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
        Result result = searches.run(firstTurn(FIRST_SEARCH));
        if (result.reason() == Reason.TIMEOUT) {
            result = better(result, solve(new Goal.Failure(), firstTurn(FIRST_SOLVING)));
            result = result.decisive() ? result : searches.run(deadline.share(SEARCH_SHARE));
        }
        return result.decisive() ? result : better(result, solve(new Goal.Failure(), deadline));
    }

    Outcome checkRaces() {
        List<RaceWarning> warnings = facts.raceWarnings(deadline);
        Searches searches = new Searches(facts, job.query(), warnings, deadline);
        if (warnings.isEmpty() && facts.obstacle().isEmpty()) {
            return searches.confirm(WarningJobs.withoutWarnings(), deadline).plusStats(WarningJobs.count(warnings));
        }
        Goal anyRace = new Goal.Race(
                warnings.stream().flatMap(warning -> warning.pairs().stream()).toList());
        Result result = searches.run(firstTurn(FIRST_SEARCH));
        if (result.reason() == Reason.TIMEOUT) {
            Result solved = solve(anyRace, firstTurn(FIRST_SOLVING));
            if (solved.verdict() == Verdict.HOLDS) {
                return solved.withWarnings(WarningReport.of(facts.program(), warnings, Map.of(), solved))
                        .plusStats(WarningJobs.count(warnings));
            }
        }
        if (!isSettled(result, searches)) {
            result = searches.run(deadline.share(SEARCH_SHARE));
        }
        if (isSettled(result, searches)) {
            return result.plusStats(WarningJobs.count(warnings));
        }
        return warnings.isEmpty()
                ? better(result, solve(anyRace, deadline))
                : WarningJobs.split(
                        job, facts.program(), warnings, searches.exploration().confirmed(), result.stats());
    }

    Result checkWarning() {
        return solve(WarningJobs.goalOf(job), deadline);
    }

    Result checkDeadlocks() {
        return new Searches(facts, job.query(), List.of(), deadline).run(deadline);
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
