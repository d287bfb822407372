package dev.heddle.engine.causal;

import dev.heddle.encoding.Goal;
import dev.heddle.engine.Engine;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Result;
import dev.heddle.facts.Facts;
import java.util.List;

/** The engines of this package. */
public final class CausalEngines {
    private CausalEngines() {}

    public static List<Engine> all() {
        return List.of(new CausalEngine());
    }

    /** Decides whether a run reaches the goal, which is a failure or a race. */
    public static Result reach(Facts facts, Goal goal, Options options, JobContext context) {
        return new ProgramCheck(facts, goal, SafetyCheck.Strategy.DEFAULT, context).run(options);
    }
}
