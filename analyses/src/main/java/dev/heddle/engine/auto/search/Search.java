package dev.heddle.engine.auto.search;

import dev.heddle.engine.Property;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.explicit.Findings;
import dev.heddle.facts.Facts;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Program;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The search of all states and the random runs on one program. They take turns that are measured in instructions, so
 * that what they find does not depend on the speed of the computer.
 */
public final class Search {
    private static final long FIRST_TURN = 30_000;
    private static final long TURN = 20_000;
    /** Of a turn's length, the part that random runs get while the other search may give a proof, and after that. */
    private static final double RUNS_BEFORE_PROOF = 0.15;

    private static final double RUNS_WITHOUT_PROOF = 2;
    /** What random runs get to try further inputs, once the states for the sampled ones are all known. */
    private static final long LAST_RUNS = 3_000_000;

    private final Findings findings;
    private final Deepening deepening;
    private final Supplier<RandomRuns> firstRuns;
    private @Nullable RandomRuns randomRuns;

    /** Prepares to search {@code program}, which makes the same moves as the one that the facts are of. */
    public Search(Program program, Facts facts, Property property, Findings findings, Deadline deadline) {
        this.findings = findings;
        Routines routines = new Routines(program, new Commutation(facts, property, deadline));
        Samples samples = new Samples(program);
        InputClasses classes = new InputClasses(program);
        Strides strides = new Strides(routines, findings, property, false);
        deepening = new Deepening(strides, new Inputs(strides, samples, classes, findings), findings);
        firstRuns =
                () -> new RandomRuns(() -> new Strides(routines, findings, property, true), samples, classes, findings);
    }

    /** Looks at the first states only. */
    public void glance(int states) {
        deepening.run(FIRST_TURN, states);
    }

    /** Searches on, and says what that shows about every violation that has not been found. */
    public Result run(Deadline deadline) {
        deepening.run(FIRST_TURN, Long.MAX_VALUE);
        while (!findings.isFinished()) {
            Result end = deepening.end().orElse(null);
            if (end != null && end.reason() != Reason.MEMORY) {
                if (findings.hasSampled()) {
                    randomRuns().run(LAST_RUNS, deadline);
                }
                return findings.exhausted();
            } else if (deadline.hasPassed()) {
                return end != null
                        ? end
                        : Result.unknown(
                                Reason.TIMEOUT, "the time limit was reached after " + deepening.states() + " states");
            }
            randomRuns().run((long) (TURN * (mayProve() ? RUNS_BEFORE_PROOF : RUNS_WITHOUT_PROOF)), deadline);
            deepening.run(TURN, Long.MAX_VALUE);
        }
        return Result.unknown(Reason.CANCELLED, "the search ended at another violation");
    }

    /** Whether more time may still give a proof, and not only a violation. */
    public boolean mayProve() {
        return deepening.mayProve();
    }

    public Map<String, Long> stats() {
        return Map.of("states", deepening.states(), "randomRuns", randomRuns == null ? 0 : randomRuns.runs());
    }

    private RandomRuns randomRuns() {
        if (randomRuns == null) {
            randomRuns = firstRuns.get();
        }
        return randomRuns;
    }
}
