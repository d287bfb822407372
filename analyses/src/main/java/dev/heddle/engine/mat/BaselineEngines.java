package dev.heddle.engine.mat;

import dev.heddle.encoding.Interleavings;
import dev.heddle.engine.BoundedCheck;
import dev.heddle.engine.Counter;
import dev.heddle.engine.Engine;
import dev.heddle.engine.Options;
import dev.heddle.engine.QueryExports;
import dev.heddle.engine.WarningJobs;
import dev.heddle.limits.Deadline;
import dev.heddle.unroll.UnrolledProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The two engines that the paper compares with. A race task is one job for each warning. */
public final class BaselineEngines {
    private static final Set<Options.Name> OPTIONS =
            Set.of(Options.Name.UNROLL, Options.Name.CONTEXT_BOUND, Options.Name.EXPORT);
    private static final List<Counter> COUNTERS = Counter.join(
            BoundedCheck.COUNTERS,
            Counter.maximum("sharedAccesses"),
            Counter.maximum("sharedVariables"),
            Counter.maximum("allPairs"));

    /** The token-passing model with constraints between all pairs of accesses: column B of the paper's Table 1. */
    public static final Engine TOKEN = WarningJobs.engine(
                    "token",
                    OPTIONS,
                    Counter.join(
                            COUNTERS,
                            Counter.maximum("tokenPairs").asCost(),
                            Counter.maximum("forkJoinPairs"),
                            Counter.sum("serialAnswers")),
                    checking(BaselineEngines::allPairs))
            .withSolvers(BoundedCheck.SOLVERS);

    /** The synchronous model with peephole partial-order reduction: column Ext. */
    public static final Engine PEEPHOLE = WarningJobs.engine(
                    "peephole",
                    OPTIONS,
                    Counter.join(COUNTERS, Counter.maximum("depth")),
                    checking(PeepholeEncoding::new))
            .withSolvers(BoundedCheck.SOLVERS);

    private interface Encoder {
        Interleavings encode(UnrolledProgram program, @Nullable Integer contextBound, Deadline deadline);
    }

    private BaselineEngines() {}

    private static WarningJobs.Reach checking(Encoder encoder) {
        return (facts, goal, job, context) -> {
            Options options = job.query().options();
            BoundedCheck.Encoder bounded =
                    (program, deadline) -> encoder.encode(program, options.contextBound(), deadline);
            return new BoundedCheck(facts, goal, context, bounded)
                    .exporting(QueryExports.of(job.part().label(), options))
                    .run(options);
        };
    }

    static TokenEncoding allPairs(UnrolledProgram program, @Nullable Integer contextBound, Deadline deadline) {
        Dependencies dependencies = new Dependencies(program, deadline);
        List<TokenPair> passes = allPasses(dependencies, deadline);
        long tokenPairs = passes.stream()
                .filter(pass -> joinsAccesses(pass, dependencies.steps()))
                .count();
        Map<String, Long> counts = Map.of("tokenPairs", tokenPairs, "forkJoinPairs", passes.size() - tokenPairs);
        return new TokenEncoding(dependencies, passes, counts, contextBound, deadline);
    }

    /** Step 4 of the paper's Figure 3: the token can pass between any two shared accesses of different threads. */
    static List<TokenPair> allPasses(Dependencies dependencies, Deadline deadline) {
        Steps steps = dependencies.steps();
        TokenEncoding.checkSize(steps.allPairs(), dependencies);
        List<TokenPair> passes = new ArrayList<>();
        for (ThreadPair pair : ThreadPairs.of(dependencies, deadline)) {
            addPasses(pair.lower(), pair.higher(), steps, passes);
            addPasses(pair.higher(), pair.lower(), steps, passes);
        }
        return passes;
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
