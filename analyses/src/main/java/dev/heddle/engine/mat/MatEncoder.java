package dev.heddle.engine.mat;

import dev.heddle.engine.BoundedCheck;
import dev.heddle.engine.Evidence;
import dev.heddle.limits.Deadline;
import dev.heddle.unroll.UnrolledProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Step 5 of the paper's Figure 3: merges the token-passing pairs of all pairs of threads into one model. */
final class MatEncoder implements BoundedCheck.Encoder {
    private final PairJobs jobs;
    private final @Nullable Integer contextBound;
    private final List<Evidence.PartStats> counts = new ArrayList<>();

    MatEncoder(PairJobs jobs, @Nullable Integer contextBound) {
        this.jobs = jobs;
        this.contextBound = contextBound;
    }

    @Override
    public TokenEncoding encode(UnrolledProgram program, Deadline deadline) {
        Dependencies dependencies = new Dependencies(program, deadline);
        List<TokenPair> passes = new ArrayList<>();
        List<Evidence.PartStats> parts = new ArrayList<>();
        for (ThreadPair pair : ThreadPairs.of(dependencies, deadline)) {
            PairPasses found = jobs.passesOf(pair, deadline);
            passes.addAll(found.passes());
            parts.add(found.counts());
            TokenEncoding.checkSize(passes.size(), dependencies);
        }
        Map<String, Long> totals = PairPasses.TOTALS.stream()
                .collect(Collectors.toMap(
                        name -> name,
                        name -> parts.stream()
                                .mapToLong(part -> part.stats().getOrDefault(name, 0L))
                                .sum()));
        TokenEncoding encoding = new TokenEncoding(dependencies, passes, totals, contextBound, deadline);
        counts.clear();
        counts.addAll(parts);
        return encoding;
    }

    /** The counts of each pair of threads in the unrolling that was encoded last. */
    List<Evidence.PartStats> counts() {
        return List.copyOf(counts);
    }
}
