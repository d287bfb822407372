package dev.heddle.engine.modular;

import dev.heddle.encoding.Goal;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.ProofMethod;
import dev.heddle.engine.Result;
import dev.heddle.facts.Facts;
import dev.heddle.facts.SitePair;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.OutOfTimeException;
import dev.heddle.limits.TooLargeException;
import dev.heddle.solver.UndecidedException;
import dev.heddle.solver.horn.Clause;
import dev.heddle.solver.horn.HornAnswer;
import dev.heddle.solver.horn.HornSolver;
import dev.heddle.solver.horn.IntegerSolver;
import dev.heddle.system.Extent;
import dev.heddle.terms.integer.Variable;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Looks for a thread-modular invariant that excludes a goal. It first tries the quick analyses at each strength, and
 * then Spacer at those that may still have one.
 */
public final class ModularProof {
    /** Of the time that is left, for one attempt. */
    private static final double SHARE = 0.6;

    private final Facts facts;
    private final List<SitePair> pairs;
    private final Map<Strength, Problem> problems = new EnumMap<>(Strength.class);
    private final Set<Strength> ruledOut = EnumSet.noneOf(Strength.class);
    private final Set<Strength> needSpacer = EnumSet.noneOf(Strength.class);

    private record Problem(Views views, List<Clause> clauses) {
        /** Problems of one shape keep track of the same. */
        List<List<Variable>> shape() {
            return clauses.stream()
                    .flatMap(Clause::atoms)
                    .map(atom -> atom.relation().parameters())
                    .toList();
        }
    }

    public ModularProof(Facts facts, Goal goal) {
        this.facts = facts;
        pairs = goal instanceof Goal.Race race ? race.pairs() : List.of();
        if (facts.obstacle().isPresent()
                || facts.readsSummaries()
                || facts.pointsTo().isCoarse()) {
            ruledOut.addAll(List.of(Strength.values()));
        }
    }

    /** Whether every strength has been shown to fail. */
    public boolean isExhausted() {
        return ruledOut.size() == Strength.values().length;
    }

    /** Gives {@code holds}, if it finds a proof in time. A further call skips what has been shown to fail. */
    public Optional<Result> attempt(JobContext context) {
        return attemptEach(context, false).or(() -> attemptEach(context, true));
    }

    private Optional<Result> attemptEach(JobContext context, boolean withSpacer) {
        for (Strength strength : Strength.values()) {
            if (ruledOut.contains(strength) || needSpacer.contains(strength) != withSpacer) {
                continue;
            }
            try {
                Optional<Result> proof = problemAt(strength, context.deadline())
                        .flatMap(problem -> solve(problem, strength, withSpacer, context));
                if (proof.isPresent()) {
                    return proof;
                }
            } catch (TooLargeException | UndecidedException hopeless) {
                ruledOut.add(strength);
            } catch (OutOfTimeException turnIsOver) {
                // Another strength may have a simpler invariant.
            }
        }
        return Optional.empty();
    }

    private Optional<Problem> problemAt(Strength strength, Deadline deadline) {
        if (!problems.containsKey(strength)) {
            Optional<Problem> made = strength.templates(
                            facts, Extent.FIRST.watching(pairs).watched(), deadline)
                    .map(templates -> new Views(facts, templates, strength, deadline))
                    .map(views -> new Problem(
                            views,
                            Stream.concat(
                                            ModularRule.of(views, deadline).stream(),
                                            RaceQueries.of(views, pairs, deadline).stream())
                                    .toList()))
                    .filter(problem -> problems.values().stream()
                            .noneMatch(earlier -> earlier.shape().equals(problem.shape())));
            made.ifPresentOrElse(problem -> problems.put(strength, problem), () -> ruledOut.add(strength));
        }
        return Optional.ofNullable(problems.get(strength));
    }

    private Optional<Result> solve(Problem problem, Strength strength, boolean withSpacer, JobContext context) {
        Deadline deadline = context.deadline();
        try (IntegerSolver smt = new IntegerSolver(deadline, context.solverTime())) {
            HornSolver solver =
                    new HornSolver(problem.clauses, problem.views, smt, deadline.share(SHARE), context.solverTime());
            Optional<HornAnswer> answer = withSpacer ? Optional.of(solver.solve()) : solver.solveWithoutSpacer();
            if (answer.orElse(null) instanceof HornAnswer.Solution solution
                    && problem.clauses.stream().allMatch(clause -> smt.isValid(clause, solution.formulas()))) {
                return Optional.of(Result.holds(
                                ProofMethod.INTEGERS,
                                strength.argument() + ", and each of its " + problem.clauses.size()
                                        + " clauses was checked")
                        .plusStats(Map.of("clausesChecked", (long) problem.clauses.size())));
            }
            (answer.isPresent() ? ruledOut : needSpacer).add(strength);
            return Optional.empty();
        }
    }
}
