package dev.heddle.engine.mat;

import dev.heddle.engine.BoundedCheck;
import dev.heddle.engine.Evidence;
import dev.heddle.limits.Deadline;
import dev.heddle.unroll.UnrolledProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Step 5 of the paper's Figure 3: runs GenMAT on each pair of threads, and merges their token-passing pairs into one model. */
final class MatEncoder implements BoundedCheck.Encoder {
    private final @Nullable Integer contextBound;
    private List<Evidence.PartStats> counts = List.of();

    /** What GenMAT has found for one pair of threads. */
    private record Found(List<TokenPair> passes, Map<String, Long> counts) {}

    MatEncoder(@Nullable Integer contextBound) {
        this.contextBound = contextBound;
    }

    @Override
    public TokenEncoding encode(UnrolledProgram program, Deadline deadline) {
        return encode(new Dependencies(program, deadline), List.of(), deadline);
    }

    /** The model with only those of its schedules that keep the precedences. Its counts are those of the whole model. */
    TokenEncoding encode(Dependencies dependencies, List<Precedence> precedences, Deadline deadline) {
        List<TokenPair> passes = new ArrayList<>();
        List<Evidence.PartStats> parts = new ArrayList<>();
        Map<String, Long> totals = new TreeMap<>(Map.of("mats", 0L, "tokenPairs", 0L, "forkJoinPairs", 0L));
        for (ThreadPair pair : ThreadPairs.of(dependencies, deadline)) {
            Found found = generate(pair, deadline);
            passes.addAll(found.passes());
            parts.add(new Evidence.PartStats(pair.label(), new TreeMap<>(found.counts())));
            totals.replaceAll((name, total) -> total + found.counts().getOrDefault(name, 0L));
            TokenEncoding.checkSize(passes.size(), dependencies);
        }
        if (!precedences.isEmpty()) {
            ScheduleCut cut = ScheduleCut.of(dependencies, precedences);
            passes.removeIf(pass -> !cut.allows(pass));
        }
        TokenEncoding encoding = new TokenEncoding(dependencies, passes, totals, contextBound, deadline);
        precedences.forEach(encoding::require);
        counts = parts;
        return encoding;
    }

    /** The counts of each pair of threads in the unrolling that was encoded last. */
    List<Evidence.PartStats> counts() {
        return counts;
    }

    private static Found generate(ThreadPair pair, Deadline deadline) {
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
        return new Found(
                passes,
                Map.of(
                        "conflicts",
                        conflicts,
                        "allPairs",
                        2L * pair.lower().accesses() * pair.higher().accesses(),
                        "mats",
                        (long) generated.mats().size(),
                        "tokenPairs",
                        tokenPairs,
                        "forkJoinPairs",
                        passes.size() - tokenPairs));
    }
}
