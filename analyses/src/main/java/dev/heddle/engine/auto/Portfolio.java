package dev.heddle.engine.auto;

import dev.heddle.encoding.Goal;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.ProofMethod;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningJobs;
import dev.heddle.engine.WarningReport;
import dev.heddle.engine.WarningResult;
import dev.heddle.engine.modular.ModularProof;
import dev.heddle.engine.redcomp.RedCompEngine;
import dev.heddle.engine.sir.MporEngine;
import dev.heddle.facts.Facts;
import dev.heddle.facts.LockOrder;
import dev.heddle.facts.RaceWarning;
import dev.heddle.facts.SitePair;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Instruction;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The order in which {@code auto} tries its methods on one program, and the time that each gets. */
final class Portfolio {
    /** Most programs need little time from the right method, so each method first gets a short turn. */
    private static final Duration GLANCE = Duration.ofMillis(250);

    private static final Duration FIRST_RUN = Duration.ofSeconds(1);
    private static final Duration FIRST_SEARCH = Duration.ofMillis(1500);
    private static final Duration FIRST_PROOF = Duration.ofSeconds(4);
    private static final Duration FIRST_SOLVING = Duration.ofSeconds(3);
    private static final double FIRST_TURN_SHARE = 0.2;

    /** Of the time that is left, while the search can still end in a proof, and once it can only find violations. */
    private static final double EXHAUSTIVE_SHARE = 0.9;

    private static final double SAMPLING_SHARE = 0.25;
    private static final double PROOF_SHARE = 0.4;
    private static final double RUN_SHARE = 0.6;

    /** Of the solvers' time; Horn clauses get the rest. */
    private static final double BOUNDED_SHARE = 0.4;

    /** With so many warnings confirmed and open, only the search goes on, for this share of the time that is left. */
    private static final int FLOOD_CONFIRMED = 20;

    private static final int FLOOD_OPEN = 100;
    private static final double FLOOD_SHARE = 0.04;

    private static final List<Turn> SEARCH_FIRST = List.of(
            Turn.SHORT_RUN,
            Turn.SHORT_SEARCH,
            Turn.SHORT_PROOF,
            Turn.LONG_RUN,
            Turn.SOLVING,
            Turn.LONG_SEARCH,
            Turn.LONG_PROOF);
    private static final List<Turn> PROOF_FIRST = List.of(
            Turn.SHORT_RUN,
            Turn.SHORT_PROOF,
            Turn.SHORT_SEARCH,
            Turn.LONG_RUN,
            Turn.SOLVING,
            Turn.LONG_SEARCH,
            Turn.LONG_PROOF);

    private static final Result KEPT_APART = Result.holds(
            ProofMethod.FACTS, "ownership, the locks of elements, or the indices of a pool keep the accesses apart");
    private static final Result NOT_CHECKED = Result.unknown(Reason.CANCELLED, "the search ended at another violation");
    private static final Result TOO_MANY =
            Result.unknown(Reason.CANCELLED, "not checked, since many other races are confirmed");

    private final Facts plainFacts;
    private final Facts facts;
    private final Job job;
    private final Deadline deadline;
    private final JobContext context;

    /** A proof is by thread-modular invariants, which assume that no run has undefined behaviour. */
    private enum Turn {
        SHORT_RUN,
        LONG_RUN,
        SHORT_SEARCH,
        LONG_SEARCH,
        SHORT_PROOF,
        LONG_PROOF,
        SOLVING
    }

    /** What the search has shown, and what the other methods have shown about all that it has not found. */
    private record Standing(Result searched, Result solved) {}

    Portfolio(Facts facts, Job job, JobContext context) {
        this.job = job;
        this.context = context;
        deadline = context.deadline();
        plainFacts = facts;
        this.facts = facts.sharpened(deadline);
    }

    Result checkAssertions() {
        Searches searches = new Searches(facts, job.query(), List.of(), context);
        boolean canFail = facts.pointsTo().points().anyMatch(point -> point.instruction() instanceof Instruction.Fail);
        if (!canFail && facts.obstacle().isEmpty()) {
            return searches.confirm(Result.holds(ProofMethod.FACTS, "no path leads to a failing assertion"), deadline);
        }
        Standing standing = takeTurns(searches, Goal.Failure::new, Result::decisive);
        Result result = better(standing.searched, standing.solved);
        if (!result.decisive()) {
            result = better(standing.searched, searches.unlessUndefined(solve(new Goal.Failure(), deadline)));
        }
        if (result.decisive() || deadline.hasPassed()) {
            return result;
        }
        return Optional.of(searches.run(deadline)).filter(Result::decisive).orElse(result);
    }

    Outcome checkRaces() {
        List<RaceWarning> warnings = plainFacts.raceWarnings(deadline);
        Searches searches = new Searches(facts, job.query(), warnings, context);
        boolean factsCoverAll = facts.obstacle().isEmpty();
        Set<SitePair> possible = (factsCoverAll ? facts.raceWarnings(deadline) : warnings)
                .stream().flatMap(warning -> warning.pairs().stream()).collect(Collectors.toSet());
        Map<RaceWarning, Result> settled = searches.exploration().settled();
        if (possible.isEmpty() && factsCoverAll) {
            Result result = searches.confirm(warnings.isEmpty() ? WarningJobs.withoutWarnings() : KEPT_APART, deadline);
            return result.withWarnings(WarningReport.of(
                            facts.program(),
                            warnings,
                            settled,
                            result.verdict() == Verdict.VIOLATED ? NOT_CHECKED : result))
                    .plusStats(WarningJobs.count(warnings));
        }
        warnings.stream()
                .filter(warning -> warning.pairs().stream().noneMatch(possible::contains))
                .forEach(warning -> searches.exploration().refute(warning, KEPT_APART));
        Supplier<Goal> open = () -> new Goal.Race(warnings.stream()
                .filter(warning -> !settled.containsKey(warning))
                .flatMap(warning -> warning.pairs().stream())
                .filter(possible::contains)
                .toList());
        Standing standing = takeTurns(searches, open, result -> isSettled(result, searches) || isFlood(result));
        Result searched = standing.searched;
        if (isSettled(searched, searches)) {
            return searched.plusStats(WarningJobs.count(warnings));
        } else if (isFlood(searched)) {
            return searches.run(deadline.share(FLOOD_SHARE))
                    .withWarnings(WarningReport.of(facts.program(), warnings, settled, TOO_MANY))
                    .plusStats(WarningJobs.count(warnings));
        } else if (standing.solved.verdict() == Verdict.HOLDS) {
            return better(searched, standing.solved)
                    .withWarnings(WarningReport.of(facts.program(), warnings, settled, standing.solved))
                    .plusStats(WarningJobs.count(warnings));
        }
        Result found = better(searched, standing.solved);
        return warnings.isEmpty()
                ? found.decisive() ? found : better(searched, searches.unlessUndefined(solve(open.get(), deadline)))
                : WarningJobs.split(job, facts.program(), warnings, settled, found.decisive() ? found : searched);
    }

    /** Whether the program has so many races that a solver for each open warning would tell its user nothing new. */
    private static boolean isFlood(Result searched) {
        Map<Verdict, Long> counts = searched.warnings().stream()
                .collect(Collectors.groupingBy(WarningResult::verdict, Collectors.counting()));
        return counts.getOrDefault(Verdict.VIOLATED, 0L) >= FLOOD_CONFIRMED
                && counts.getOrDefault(Verdict.UNKNOWN, 0L) > FLOOD_OPEN;
    }

    Result checkWarning() {
        return solve(WarningJobs.goalOf(job), deadline);
    }

    Result checkDeadlocks() {
        Searches searches = new Searches(facts, job.query(), List.of(), context);
        if (facts.obstacle().isEmpty() && LockOrder.excludesDeadlock(facts.pointsTo(), deadline)) {
            return searches.confirm(
                    Result.holds(ProofMethod.FACTS, "threads wait only for locks and joins, and in one order"),
                    deadline);
        }
        Result glanced = searches.run(firstTurn(GLANCE));
        return glanced.decisive()
                ? glanced
                : searches.proveByOneRun(deadline.share(RUN_SHARE)).orElseGet(() -> searches.run(deadline));
    }

    /** Gives the methods their turns, until the search's result is final or another has decided what is open. */
    private Standing takeTurns(Searches searches, Supplier<Goal> open, Predicate<Result> isFinal) {
        Result searched = searches.run(firstTurn(GLANCE));
        Result solved = Result.unknown(Reason.CANCELLED, "no solver was needed");
        Map<Goal, ModularProof> proofs = new HashMap<>();
        Function<Deadline, Optional<Result>> prove =
                until -> searches.exploration().undefinedBehaviour().isPresent()
                        ? Optional.empty()
                        : proofs.computeIfAbsent(open.get(), goal -> new ModularProof(facts, goal))
                                .attempt(context.until(until));
        for (Turn turn : searches.mayProve() ? SEARCH_FIRST : PROOF_FIRST) {
            if (isFinal.test(searched) || solved.decisive()) {
                break;
            }
            switch (turn) {
                case SHORT_RUN ->
                    solved = searches.proveByOneRun(firstTurn(FIRST_RUN))
                            .or(() -> searches.runToTheEnd(firstTurn(FIRST_RUN)))
                            .orElse(solved);
                case LONG_RUN ->
                    solved = searches.proveByOneRun(deadline.share(RUN_SHARE)).orElse(solved);
                case SHORT_SEARCH -> searched = searches.run(firstTurn(FIRST_SEARCH));
                case LONG_SEARCH ->
                    searched = searches.run(deadline.share(searches.mayProve() ? EXHAUSTIVE_SHARE : SAMPLING_SHARE));
                case SHORT_PROOF -> solved = prove.apply(firstTurn(FIRST_PROOF)).orElse(solved);
                case LONG_PROOF ->
                    solved = prove.apply(deadline.share(PROOF_SHARE)).orElse(solved);
                case SOLVING -> solved = searches.unlessUndefined(solve(open.get(), firstTurn(FIRST_SOLVING)));
            }
        }
        return new Standing(searched, solved);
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

    /** A verdict comes first. An unsupported construct that a run has reached says more than a limit met later. */
    private static Result better(Result earlier, Result later) {
        boolean keepsEarlier = earlier.decisive() || (!later.decisive() && earlier.reason() == Reason.UNSUPPORTED);
        Result kept = keepsEarlier ? earlier : later;
        Map<String, Long> others = new TreeMap<>((keepsEarlier ? later : earlier).stats());
        others.keySet().removeAll(kept.stats().keySet());
        return kept.plusStats(others);
    }
}
