package dev.heddle.engine.causal;

import dev.heddle.encoding.Goal;
import dev.heddle.engine.Engine;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Property;
import dev.heddle.engine.Result;
import dev.heddle.engine.WarningJobs;
import dev.heddle.facts.Facts;
import dev.heddle.model.Program;
import java.util.Set;
import java.util.function.BiFunction;

/** Causality-based verification; a race task is one job for each warning. */
final class CausalEngine implements Engine {
    @Override
    public String name() {
        return "causal";
    }

    @Override
    public Set<Property> properties() {
        return Set.of(Property.ASSERTION, Property.RACE);
    }

    @Override
    public Outcome run(Job job, Program program, JobContext context) {
        BiFunction<Facts, Goal, Result> reach =
                (facts, goal) -> CausalEngines.reach(facts, goal, job.query().options(), context);
        return WarningJobs.runSafety(job, program, context, reach);
    }
}
