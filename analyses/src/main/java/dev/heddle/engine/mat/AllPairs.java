package dev.heddle.engine.mat;

import dev.heddle.limits.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Step 4 of the paper's Figure 3: the token can pass between any two shared accesses of different threads. */
record AllPairs(List<TokenPair> passes, Map<String, Long> counts) {
    static AllPairs of(Dependencies dependencies, Deadline deadline) {
        Steps steps = dependencies.steps();
        TokenEncoding.checkSize(steps.allPairs(), dependencies);
        List<TokenPair> passes = new ArrayList<>();
        for (ThreadPair pair : ThreadPairs.of(dependencies, deadline)) {
            addPasses(pair.lower(), pair.higher(), steps, passes);
            addPasses(pair.higher(), pair.lower(), steps, passes);
        }
        long tokenPairs =
                passes.stream().filter(pass -> joinsAccesses(pass, steps)).count();
        return new AllPairs(passes, Map.of("tokenPairs", tokenPairs, "forkJoinPairs", passes.size() - tokenPairs));
    }

    private static void addPasses(ThreadPair.Side from, ThreadPair.Side to, Steps steps, List<TokenPair> passes) {
        for (int fromStep = 0; fromStep <= from.last(); fromStep++) {
            for (int toStep = 0; toStep <= to.last(); toStep++) {
                TokenPair pass = from.pass(fromStep, to, toStep);
                if (joinsAccesses(pass, steps) || from.canPass(fromStep, to, toStep)) {
                    passes.add(pass);
                }
            }
        }
    }

    private static boolean joinsAccesses(TokenPair pass, Steps steps) {
        return pass.from(steps).access() != null && pass.to(steps).access() != null;
    }
}
