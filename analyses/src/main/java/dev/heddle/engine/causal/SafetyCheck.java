package dev.heddle.engine.causal;

import dev.heddle.engine.JobContext;
import dev.heddle.engine.causal.Decision.Counterexample;
import dev.heddle.limits.Deadline;
import dev.heddle.solver.interpolation.InterpolatingSolver;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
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

    /** Neither a proof nor a run. */
    static final class RejectedException extends RuntimeException {
        private static final long serialVersionUID = 1;

        RejectedException(String fault) {
            super("internal error: the checker rejects the tableau: " + fault);
        }
    }

    SafetyCheck(Strategy strategy, JobContext context) {
        this.strategy = strategy;
        this.context = context;
        Stream.of("vertices", "coverings", "solverCalls").forEach(name -> stats.put(name, 0L));
    }

    /** A run to an error, or else nothing, once the checker has accepted a tableau. */
    Optional<Counterexample> decide(SafetyProblem problem) {
        Deadline deadline = context.deadline();
        try (InterpolatingSolver solver = new InterpolatingSolver(deadline, context.solverTime())) {
            try {
                Optional<Counterexample> run = search(problem, solver);
                if (run.isEmpty()) {
                    TableauChecker.fault(problem, tableau, solver, deadline).ifPresent(fault -> {
                        throw new RejectedException(fault);
                    });
                }
                return run;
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
