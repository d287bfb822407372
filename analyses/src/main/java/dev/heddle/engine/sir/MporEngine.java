package dev.heddle.engine.sir;

import dev.heddle.encoding.Goal;
import dev.heddle.encoding.SynchronousEncoding;
import dev.heddle.engine.BoundedCheck;
import dev.heddle.engine.Engine;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Property;
import dev.heddle.engine.Result;
import dev.heddle.engine.WarningJobs;
import dev.heddle.facts.Facts;
import dev.heddle.model.Program;
import java.util.Set;

/** Bounded model checking with monotonic partial-order reduction; a race task is one job for each warning. */
public final class MporEngine implements Engine {
    @Override
    public String name() {
        return "mpor";
    }

    @Override
    public Set<Property> properties() {
        return Set.of(Property.ASSERTION, Property.RACE);
    }

    @Override
    public Outcome run(Job job, Program program, JobContext context) {
        Options options = job.query().options();
        return WarningJobs.runSafety(job, program, context, (facts, goal) -> reach(facts, goal, options, context));
    }

    /** Decides whether a run reaches the goal. */
    public static Result reach(Facts facts, Goal goal, Options options, JobContext context) {
        return Measurements.of(
                context,
                () -> new BoundedCheck(
                                facts,
                                goal,
                                context,
                                (program, deadline) ->
                                        new SynchronousEncoding(program, new MonotonicScheduler(program), deadline))
                        .run(options));
    }
}
