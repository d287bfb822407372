package dev.heddle.engine.mat;

import dev.heddle.engine.Evidence;
import dev.heddle.limits.Deadline;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What GenMAT has found for one pair of threads. */
record PairPasses(List<TokenPair> passes, Evidence.PartStats counts) {
    /** The counters that add up to those of the task. */
    static final List<String> TOTALS = List.of("mats", "tokenPairs", "forkJoinPairs");

    static PairPasses of(ThreadPair pair, Deadline deadline) {
        GenMat generated = new GenMat(pair, deadline);
        List<TokenPair> passes = generated.passes();
        long tokenPairs = passes.stream()
                .filter(pass -> pass.fromThread() < pass.toThread()
                        ? pair.areConcurrent(pass.fromStep(), pass.toStep())
                        : pair.areConcurrent(pass.toStep(), pass.fromStep()))
                .count();
        long conflicts = IntStream.range(0, pair.conflicts().size())
                .mapToLong(step -> pair.conflicts().get(step).stream()
                        .filter(lowerStep -> pair.areConcurrent(lowerStep, step))
                        .count())
                .sum();
        return new PairPasses(
                passes,
                new Evidence.PartStats(
                        pair.label(),
                        new TreeMap<>(Map.of(
                                "conflicts",
                                conflicts,
                                "allPairs",
                                2L * pair.lower().accesses() * pair.higher().accesses(),
                                "mats",
                                (long) generated.mats().size(),
                                "tokenPairs",
                                tokenPairs,
                                "forkJoinPairs",
                                passes.size() - tokenPairs))));
    }
}
