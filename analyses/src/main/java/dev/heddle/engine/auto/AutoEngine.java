package dev.heddle.engine.auto;

import com.google.common.collect.Iterables;
import dev.heddle.engine.Counter;
import dev.heddle.engine.Engine;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.MemoryModel;
import dev.heddle.engine.Options;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.PartKind;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningJobs;
import dev.heddle.engine.Weakening;
import dev.heddle.engine.auto.search.Search;
import dev.heddle.engine.causal.CausalEngine;
import dev.heddle.engine.mat.MatEngine;
import dev.heddle.engine.pa.AtomicityEngine;
import dev.heddle.engine.redcomp.RedCompEngine;
import dev.heddle.engine.sir.MporEngine;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Program;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Picks the methods for each property, the cheapest first. Idle slots make them race, and race warnings and checks that stay open become jobs of their own. */
public final class AutoEngine {
    private static final List<Counter> COUNTERS = Counter.join(
            Stream.of(
                            MporEngine.ENGINE,
                            RedCompEngine.REDCOMP,
                            MatEngine.ENGINE,
                            CausalEngine.ENGINE,
                            AtomicityEngine.PA)
                    .flatMap(engine -> engine.counters().stream())
                    .toList(),
            Turns.WORK,
            WeakPortfolio.EXECUTIONS,
            Counter.sum("states").asCost(),
            Counter.maximum("randomRuns"),
            Counter.maximum("steeredRuns"),
            Counter.maximum("singleRunInstructions").asCost());

    public static final Engine ENGINE = new Engine(
            "auto",
            EnumSet.allOf(Property.class),
            EnumSet.allOf(MemoryModel.class),
            EnumSet.complementOf(EnumSet.of(Options.Name.CONTEXT_BOUND, Options.Name.WARNING)),
            Stream.of(
                            WarningJobs.PARTS,
                            AtomicityEngine.PA.parts(),
                            List.of(
                                    CheckJobs.CHECK,
                                    CheckJobs.MERGE,
                                    Errand.KIND,
                                    MethodRace.CONCLUDE,
                                    SearchShares.SHARE,
                                    SearchShares.JOIN,
                                    SearchShares.CONCLUDE,
                                    Weakening.VERDICT,
                                    Weakening.PLAN,
                                    Weakening.OPERATION,
                                    Weakening.LIST))
                    .<PartKind<?>>flatMap(List::stream)
                    .toList(),
            COUNTERS,
            AutoEngine::run);

    private static final Duration TURN = Duration.ofMillis(100);

    private AutoEngine() {}

    private static Outcome run(Job job, Program program, JobContext context) {
        if (job.query().property() == Property.ATOMICITY) {
            return ConfirmedAtomicity.run(job, program, context);
        } else if (program.linker() != null) {
            return LinkedSearch.decide(program.linker(), job.query(), context, LinkedSearch.ANY_WORK);
        } else if (job.query().asksForFairTermination()) {
            return FairTermination.decide(job, program, context);
        } else if (WarningJobs.isWarning(job)) {
            long seed = -Iterables.getFirst(job.part().warnings(), 0);
            return new PartPortfolio(new Problem(job, program, context, seed)).decideWarning();
        } else if (CheckJobs.CHECK.isOf(job)) {
            return CheckJobs.run(job, program, context);
        } else if (CheckJobs.MERGE.isOf(job)) {
            return CheckJobs.merge(job, context.deadline());
        } else if (Errand.KIND.isOf(job)) {
            return runErrand(job, program, context);
        } else if (MethodRace.CONCLUDE.isOf(job)) {
            return MethodRace.conclude(job, program, context);
        } else if (SearchShares.SHARE.isOf(job)) {
            return SearchShares.run(job, program, context);
        } else if (SearchShares.JOIN.isOf(job)) {
            return SearchShares.join(job);
        } else if (SearchShares.CONCLUDE.isOf(job)) {
            return SearchShares.conclude(job);
        }
        Problem problem = new Problem(job, program, context);
        return WeakPortfolio.suits(job.query(), program, context.deadline())
                ? new WeakPortfolio(problem).decide()
                : new Portfolio(problem).decide();
    }

    private static Outcome runErrand(Job job, Program program, JobContext context) {
        KeptFrontier.drop(program);
        Errand errand = Errand.KIND.argumentOf(job);
        Optional<Outcome> shares =
                errand.slots() > 0 ? SearchShares.split(new Problem(job, program, context), errand) : Optional.empty();
        return shares.orElseGet(() -> new PartPortfolio(new Problem(job, program, context, errand.seed())).run(errand));
    }

    /** Whether no execution under a weak memory model has undefined behaviour. The program has no failures. */
    public static boolean showsAllRunsDefined(Program program, MemoryModel model, Deadline deadline) {
        Options options = new Options(null, false, null, List.of(), null, false, null, model);
        Job job = Job.whole(new Query(Property.ASSERTION, false, "auto", options));
        return new WeakPortfolio(new Problem(job, program, new JobContext(deadline))).showsAllRunsDefined();
    }

    /** Whether a search shows that no run has undefined behaviour. The program has no failures. */
    public static boolean showsAllRunsDefined(Program program, Deadline deadline) {
        Query query = new Query(Property.ASSERTION, false, "auto", Options.DEFAULT);
        Search search = new Problem(Job.whole(query), program, new JobContext(deadline)).search();
        Result result;
        do {
            result = search.run(deadline.afterWork(TURN), () -> {});
        } while (result.reason() == Reason.TIMEOUT && search.mayProve() && !deadline.hasPassed());
        return result.verdict() == Verdict.HOLDS;
    }
}
