package dev.heddle.engine.mat;

import dev.heddle.encoding.Goal;
import dev.heddle.encoding.Interleavings;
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
import dev.heddle.limits.Deadline;
import dev.heddle.model.Program;
import dev.heddle.unroll.UnrolledProgram;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** An engine that the paper compares with. It solves in one job, or for a race task in one for each warning. */
abstract class BaselineEngine implements Engine {
    abstract Interleavings encode(UnrolledProgram program, @Nullable Integer contextBound, Deadline deadline);

    @Override
    public final Set<Property> properties() {
        return Set.of(Property.ASSERTION, Property.RACE);
    }

    @Override
    public final Outcome run(Job job, Program program, JobContext context) {
        Options options = job.query().options();
        BiFunction<Facts, Goal, Result> reach = (facts, goal) -> new BoundedCheck(
                        facts,
                        goal,
                        context,
                        (unrolled, deadline) -> encode(unrolled, options.contextBound(), deadline))
                .run(options);
        return WarningJobs.runSafety(job, program, context, reach);
    }
}
