package dev.heddle.engine.mat;

import dev.heddle.encoding.Goal;
import dev.heddle.engine.BoundedCheck;
import dev.heddle.engine.Counter;
import dev.heddle.engine.Engine;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.MemoryModel;
import dev.heddle.engine.Options;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Part;
import dev.heddle.engine.PartKind;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Split;
import dev.heddle.engine.WarningJobs;
import dev.heddle.facts.Facts;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.TooLargeException;
import dev.heddle.model.Program;
import dev.heddle.unroll.UnrolledProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * The token-passing model with the pairs of mutually atomic transactions: column B+M of the paper's Table 1. A task is
 * one job for each pair of threads in the first unrolling, and a final job that merges their pairs, solves and deepens.
 */
public final class MatEngine {
    private static final PartKind<Void> SOLVE = PartKind.finalJob("solve");

    public static final Engine ENGINE = new Engine(
            "mat",
            BaselineEngines.TOKEN.properties(),
            Set.of(MemoryModel.SC),
            BaselineEngines.TOKEN.options(),
            List.of(PairJobs.PAIR, SOLVE),
            Counter.join(BaselineEngines.TOKEN.counters(), Counter.maximum("mats"), Counter.maximum("conflicts")),
            MatEngine::run);

    /** Past this many, handing out the jobs costs more than their work. */
    private static final int MAX_PAIR_JOBS = 500;

    /** A race warning gets an even share of the time left, but at least this much of it. */
    private static final double MIN_SHARE = 0.25;

    private MatEngine() {}

    private static Outcome run(Job job, Program program, JobContext context) {
        if (PairJobs.PAIR.isOf(job)) {
            return PairJobs.run(PairJobs.PAIR.argumentOf(job), context.deadline());
        }
        Facts facts = Facts.of(program, context.deadline());
        List<Part> parts = SOLVE.isOf(job) ? List.of() : pairJobs(job.query(), facts, context.deadline());
        return parts.isEmpty()
                ? solve(job, facts, context)
                : new Split(parts, Split.Until.ALL, SOLVE.finish("merge the pairs and solve", null), Map.of());
    }

    private static List<Part> pairJobs(Query query, Facts facts, Deadline deadline) {
        if (query.property() == Property.RACE && facts.raceWarnings(deadline).isEmpty()) {
            return List.of();
        }
        try {
            UnrolledProgram unrolled = UnrolledProgram.of(facts, BoundedCheck.firstBounds(query.options()), deadline);
            int threads = unrolled.threads().size();
            return threads * (threads - 1) / 2 > MAX_PAIR_JOBS
                    ? List.of()
                    : ThreadPairs.of(new Dependencies(unrolled, deadline), deadline).stream()
                            .map(pair -> PairJobs.PAIR.part(pair.label(), pair))
                            .toList();
        } catch (TooLargeException reportedBySolve) {
            return List.of();
        }
    }

    private static Result solve(Job job, Facts facts, JobContext context) {
        Options options = job.query().options();
        PairJobs encoder = new PairJobs(job.partResults(), options.contextBound());
        BiFunction<Goal, JobContext, Result> reach =
                (goal, limits) -> new BoundedCheck(facts, goal, limits, encoder).run(options);
        Result result = job.query().property() == Property.RACE
                ? settleWarnings(job.query(), facts, context, reach)
                : reach.apply(new Goal.Failure(), context);
        return result.withEvidence(result.evidence().withParts(encoder.counts()));
    }

    /** Checks the warnings here and in turn, because they all use the same pairs. */
    private static Result settleWarnings(
            Query query, Facts facts, JobContext context, BiFunction<Goal, JobContext, Result> reach) {
        Outcome outcome = WarningJobs.run(
                Job.whole(query), facts.program(), context, (unused, goal) -> reach.apply(goal, context));
        if (!(outcome instanceof Split split)) {
            return (Result) outcome;
        }
        List<Result> results = new ArrayList<>();
        for (Part warning : split.parts()) {
            double share = Math.max(MIN_SHARE, 1.0 / (split.parts().size() - results.size()));
            results.add(
                    results.stream().anyMatch(result -> split.until().isMetBy(result.verdict()))
                            ? Result.unknown(Reason.CANCELLED, "another warning is confirmed")
                            : reach.apply(
                                    WarningJobs.goalOf(new Job(query, warning, List.of())),
                                    context.until(context.deadline().share(share))));
        }
        return WarningJobs.merge(new Job(query, split.finish(), results), ENGINE.counters());
    }
}
