package dev.heddle.engine.causal;

import dev.heddle.engine.JobContext;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.causal.Decision.Counterexample;
import dev.heddle.engine.causal.proof.Prover;
import dev.heddle.engine.causal.proof.SafetyProblem;
import dev.heddle.engine.causal.proof.Tableau;
import dev.heddle.engine.causal.proof.TableauChecker;
import dev.heddle.limits.Deadline;
import dev.heddle.solver.interpolation.InterpolatingSolver;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;

/** Decides a safety problem: with the paper's Refine while the tableau stays small, and then with the guided one. */
final class SafetyCheck {
    private static final int CONFLICT_SOLVER_CALLS = 100;
    private static final double CONFLICT_SHARE = 0.2;

    private final Strategy strategy;
    private final JobContext context;
    private final Map<String, Long> stats = new TreeMap<>();
    private Tableau tableau = new Tableau(List.of());
    private long created;

    /**
     * How to search.
     *
     * @param conflictBudget the vertices and uncoverings that {@link ConflictRefinement} gets
     * @param samples whether {@link GuidedRefinement} starts with the states of random runs
     */
    record Strategy(long conflictBudget, boolean samples) {
        static final Strategy DEFAULT = new Strategy(500, true);
    }

    SafetyCheck(Strategy strategy, JobContext context) {
        this.strategy = strategy;
        this.context = context;
        Stream.of("vertices", "coverings", "solverCalls").forEach(name -> stats.put(name, 0L));
    }

    /** What {@code explain} makes of a run to an error, or else nothing, once the checker has accepted a tableau. */
    Optional<Result> decide(SafetyProblem problem, Function<Counterexample, Result> explain) {
        Deadline deadline = context.deadline();
        try (InterpolatingSolver solver = new InterpolatingSolver(deadline, context.solverTime())) {
            try {
                return search(problem, solver)
                        .map(explain)
                        .or(() -> TableauChecker.fault(problem, tableau, solver, deadline)
                                .map(fault -> Result.unknown(
                                        Reason.CRASH, "internal error: the checker rejects the tableau: " + fault)));
            } finally {
                stats.merge("solverCalls", solver.calls(), Long::sum);
            }
        }
    }

    /** That of the latest search, finished or not. */
    Tableau tableau() {
        return tableau;
    }

    Map<String, Long> stats() {
        return stats;
    }

    private Optional<Counterexample> search(SafetyProblem problem, InterpolatingSolver solver) {
        Deadline deadline = context.deadline();
        Prover prover = new Prover(solver);
        TableauSearch search =
                new TableauSearch(problem, new ConflictRefinement(problem, prover, solver), prover, deadline);
        Deadline share = deadline.share(CONFLICT_SHARE);
        BooleanSupplier enough = () -> solver.calls() > CONFLICT_SOLVER_CALLS || share.hasPassed();
        if (run(search, strategy.conflictBudget(), enough) != TableauSearch.End.GIVEN_UP) {
            return search.counterexample();
        }
        KnownStates known = new KnownStates(problem, prover, deadline);
        try {
            if (strategy.samples()) {
                known.sample();
            }
            search = new TableauSearch(problem, new GuidedRefinement(problem, prover, known), prover, deadline);
            run(search, Long.MAX_VALUE, () -> false);
            return search.counterexample();
        } finally {
            stats.put("knownStates", (long) known.size());
        }
    }

    private TableauSearch.End run(TableauSearch search, long budget, BooleanSupplier enough) {
        try {
            return search.run(budget, enough);
        } finally {
            tableau = search.tableau();
            created += search.created();
            stats.put("vertices", (long) tableau.vertices().size());
            stats.put("coverings", tableau.coverings());
            stats.put("discardedVertices", created - tableau.vertices().size());
            stats.merge("uncoverings", search.uncoverings(), Long::sum);
        }
    }
}
