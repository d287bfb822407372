package dev.heddle.engine.sir;

import dev.heddle.engine.Engine;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Property;
import dev.heddle.engine.WarningJobs;
import dev.heddle.model.Program;
import java.util.Set;

/**
 * Bounded model checking with schedule insensitivity reduction, after Kahlon, "Exploiting Schedule Insensitivity for
 * Enhancing Concurrent Program Verification"; a race task is one job for each warning.
 */
public final class SirEngine implements Engine {
    @Override
    public String name() {
        return "sir";
    }

    @Override
    public Set<Property> properties() {
        return Set.of(Property.ASSERTION, Property.RACE);
    }

    @Override
    public Outcome run(Job job, Program program, JobContext context) {
        Options options = job.query().options();
        String name = job.part().label().split(":", 2)[0].replace(' ', '-');
        return WarningJobs.runSafety(
                job, program, context, (facts, goal) -> new SirCheck(name, facts, options, context).reach(goal));
    }
}
