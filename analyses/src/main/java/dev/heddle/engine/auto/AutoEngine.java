package dev.heddle.engine.auto;

import dev.heddle.engine.Engine;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Property;
import dev.heddle.engine.WarningJobs;
import dev.heddle.engine.pa.AtomicityEngine;
import dev.heddle.engine.redcomp.RedCompEngine;
import dev.heddle.facts.Facts;
import dev.heddle.model.Program;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Supplier;

/** Picks the methods for each property, the cheapest first. Race warnings that stay open become one job each. */
public final class AutoEngine implements Engine {
    @Override
    public String name() {
        return "auto";
    }

    @Override
    public Set<Property> properties() {
        return EnumSet.allOf(Property.class);
    }

    @Override
    public Outcome run(Job job, Program program, JobContext context) {
        Supplier<Facts> facts = () -> Facts.of(program, context.deadline());
        return switch (job.query().property()) {
            case ASSERTION -> new Portfolio(facts.get(), job, context).checkAssertions();
            case RACE ->
                WarningJobs.isMerge(job)
                        ? WarningJobs.merge(job)
                        : checkRaces(job, new Portfolio(facts.get(), job, context));
            case DEADLOCK -> new Portfolio(facts.get(), job, context).checkDeadlocks();
            case TERMINATION ->
                RedCompEngine.terminates(facts.get(), job.query().options(), context);
            case ATOMICITY -> new AtomicityEngine().run(job, program, context);
        };
    }

    private static Outcome checkRaces(Job job, Portfolio portfolio) {
        return WarningJobs.isWarning(job) ? portfolio.checkWarning() : portfolio.checkRaces();
    }
}
