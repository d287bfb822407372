package dev.heddle.engine.auto;

import dev.heddle.encoding.Goal;
import dev.heddle.engine.Engine;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Property;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningJobs;
import dev.heddle.engine.redcomp.RedCompEngine;
import dev.heddle.engine.sir.MporEngine;
import dev.heddle.facts.Facts;
import dev.heddle.facts.RaceWarning;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Instruction;
import dev.heddle.model.Program;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Tries the cheapest method first: the static facts, then searches on the interpreter, then bounded model checking,
 * then Horn clauses. Race warnings that the searches leave open become one job each.
 */
public final class AutoEngine implements Engine {
    /** The part of a task's time that searches get when a solver can come after them. */
    private static final double SEARCH_SHARE = 0.5;

    /** The part of the solvers' time that bounded model checking gets. */
    private static final double BOUNDED_SHARE = 0.4;

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public Set<Property> properties() {
        return Set.of(Property.ASSERTION, Property.RACE, Property.DEADLOCK, Property.TERMINATION);
    }

    @Override
    public Outcome run(Job job, Program program, JobContext context) {
        if (WarningJobs.isMerge(job)) {
            return WarningJobs.merge(job);
        }
        Facts facts = Facts.of(program, context.deadline());
        if (WarningJobs.isWarning(job)) {
            return solve(facts, WarningJobs.goalOf(job), job, context);
        }
        return switch (job.query().property()) {
            case RACE -> checkRaces(facts, job, context);
            case ASSERTION -> checkAssertions(facts, job, context);
            case TERMINATION -> RedCompEngine.terminates(facts, job.query().options(), context);
            default ->
                search(new Searches(facts, job.query(), List.of(), context.deadline()), List.of(), context.deadline());
        };
    }

    private static Result checkAssertions(Facts facts, Job job, JobContext context) {
        boolean canFail = facts.pointsTo().points().anyMatch(point -> point.instruction() instanceof Instruction.Fail);
        Searches searches = new Searches(facts, job.query(), List.of(), context.deadline());
        if (!canFail && facts.obstacle().isEmpty()) {
            return searches.confirm(Result.holds("no path leads to a failing assertion"), context.deadline());
        }
        Result searched = search(searches, List.of(), context.deadline().share(SEARCH_SHARE));
        return searched.decisive() ? searched : better(searched, solve(facts, new Goal.Failure(), job, context));
    }

    private static Outcome checkRaces(Facts facts, Job job, JobContext context) {
        List<RaceWarning> warnings = facts.raceWarnings(context.deadline());
        Searches searches = new Searches(facts, job.query(), warnings, context.deadline());
        if (warnings.isEmpty() && facts.obstacle().isEmpty()) {
            return searches.confirm(WarningJobs.withoutWarnings(), context.deadline())
                    .plusStats(WarningJobs.count(warnings));
        }
        Result searched = search(searches, warnings, context.deadline().share(SEARCH_SHARE))
                .plusStats(WarningJobs.count(warnings));
        boolean allSettled = searched.warnings().stream().noneMatch(warning -> warning.verdict() == Verdict.UNKNOWN);
        if (searched.decisive() && (allSettled || searches.exploration().isFinished())) {
            return searched;
        }
        return allSettled
                ? better(searched, solve(facts, new Goal.Race(List.of()), job, context))
                : WarningJobs.split(
                        job, facts.program(), warnings, searches.exploration().confirmed(), searches.stats());
    }

    private static Result search(Searches searches, List<RaceWarning> warnings, Deadline deadline) {
        return searches.exploration().result(searches.run(deadline), warnings).plusStats(searches.stats());
    }

    private static Result solve(Facts facts, Goal goal, Job job, JobContext context) {
        Options options = job.query().options();
        Result bounded = MporEngine.reach(
                facts, goal, options, context.until(context.deadline().share(BOUNDED_SHARE)));
        return bounded.decisive() ? bounded : better(bounded, RedCompEngine.reach(facts, goal, options, context));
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
