package dev.heddle.coordinator.compare;

import dev.heddle.worker.task.TaskResult;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The counters of work that are the same in every run of one build on one task. */
final class SteadyCounters {
    /** Not {@code auto}, {@code causal} and {@code cpds}: they share time out, so their work depends on the machine. */
    private static final Set<String> ENGINES =
            Set.of("explicit", "token", "mat", "peephole", "mpor", "sir", "pa", "pa-explicit", "comp", "redcomp");

    private static final Set<String> COUNTERS = Set.of(
            "formulaSize",
            "solverSteps",
            "solverCalls",
            "bddNodes",
            "historyTuples",
            "states",
            "transitions",
            "transactions",
            "tokenPairs",
            "clauses");

    private SteadyCounters() {}

    static Map<String, Long> of(TaskResult result) {
        Map<String, Long> stats = result.stats();
        // Which jobs had ended when the others were cancelled or ran out of time is a matter of timing.
        boolean allJobsEnded =
                !(result.options() != null && result.options().firstRace()) && Run.openQueries(result) == 0;
        if (result.engine() == null || !ENGINES.contains(result.engine()) || !allJobsEnded) {
            return Map.of();
        }
        return COUNTERS.stream()
                .filter(stats::containsKey)
                .collect(Collectors.toUnmodifiableMap(name -> name, name -> stats.getOrDefault(name, 0L)));
    }
}
