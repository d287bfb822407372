package dev.heddle.worker.task;

import dev.heddle.Analyses;
import dev.heddle.engine.Counter;
import dev.heddle.engine.Result;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.Build;
import dev.heddle.worker.job.Platform;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which counters of a finished task are costs without noise, so that a comparison needs only one run of them. */
public final class SteadyCounters {
    /** What was steady before engines described their counters. Stored batches need these two sets, so they never change. */
    private static final Set<String> FORMER_ENGINES =
            Set.of("explicit", "token", "mat", "peephole", "mpor", "sir", "pa", "pa-explicit", "comp", "redcomp");

    private static final Set<String> FORMER_COUNTERS = Set.of(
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

    /** What the engine's description says. That is true of this build only, so it is null if another has run a job. */
    static @Nullable Set<String> described(String engine, Collection<Platform> platforms) {
        if (platforms.isEmpty()
                || platforms.stream()
                        .anyMatch(platform ->
                                platform.build() == null || !platform.build().equals(Build.current()))) {
            return null;
        }
        return Analyses.engine(engine).stream()
                .flatMap(known -> known.counters().stream())
                .filter(counter -> counter.steady() && counter.cost())
                .map(Counter::name)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Only its worker knows an external verifier's counters, so its result carries the names of the steady ones. */
    public static Result declaring(Result result, List<String> steady) {
        return result.withEvidence(result.evidence().withPayload(String.join("\n", steady)));
    }

    /** Those that the task has reported, by name. */
    static List<String> of(String engine, TaskEnd end) {
        if (EngineNames.isExternal(engine) && end.answer() instanceof Answer.Concluded concluded) {
            return concluded.result().evidence().payload().lines().sorted().toList();
        }
        Set<String> steady = Objects.requireNonNullElse(
                end.steadyCounters(), FORMER_ENGINES.contains(engine) ? FORMER_COUNTERS : Set.of());
        return end.answer().stats().keySet().stream().filter(steady::contains).toList();
    }
}
