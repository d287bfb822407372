package dev.heddle;

import dev.heddle.engine.Engine;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Split;
import dev.heddle.engine.TraceBudget;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.auto.AutoEngine;
import dev.heddle.engine.causal.CausalEngine;
import dev.heddle.engine.explicit.ExplicitEngine;
import dev.heddle.engine.mat.BaselineEngines;
import dev.heddle.engine.mat.MatEngine;
import dev.heddle.engine.pa.AtomicityEngine;
import dev.heddle.engine.redcomp.RedCompEngine;
import dev.heddle.engine.sir.MporEngine;
import dev.heddle.engine.sir.SirEngine;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.frontend.c.CFrontEnd;
import dev.heddle.frontend.java.JavaFrontEnd;
import dev.heddle.limits.OutOfTimeException;
import dev.heddle.limits.TooLargeException;
import dev.heddle.model.Program;
import java.util.List;
import java.util.Optional;

/** The way into the analysis core: load a program, run a job on it. */
public final class Analyses {
    private static final List<Engine> ENGINES = List.of(
            AutoEngine.ENGINE,
            ExplicitEngine.ENGINE,
            BaselineEngines.TOKEN,
            MatEngine.ENGINE,
            BaselineEngines.PEEPHOLE,
            MporEngine.ENGINE,
            SirEngine.ENGINE,
            AtomicityEngine.PA,
            AtomicityEngine.PA_EXPLICIT,
            AtomicityEngine.CPDS,
            RedCompEngine.COMP,
            RedCompEngine.REDCOMP,
            CausalEngine.ENGINE);

    private Analyses() {}

    /** Every engine, {@code auto} first. */
    public static List<Engine> engines() {
        return ENGINES;
    }

    public static Optional<Engine> engine(String name) {
        return ENGINES.stream().filter(engine -> engine.name().equals(name)).findFirst();
    }

    /**
     * Builds a program's model. Deeply nested input needs a thread with a large stack.
     *
     * @throws InputException if the input is not a valid program
     */
    public static Program load(ProgramSource source, SourceFiles files) {
        return JavaFrontEnd.reads(source) ? JavaFrontEnd.load(source, files) : CFrontEnd.load(source, files);
    }

    /** Reads from {@code files} what {@link #load} would, so that a client can learn what to upload. */
    public static void readDependencies(ProgramSource source, SourceFiles files) {
        if (JavaFrontEnd.reads(source)) {
            source.files().forEach(files::read);
            source.scenario().classPath().forEach(files::read);
        } else {
            CFrontEnd.readDependencies(source, files);
        }
    }

    /** Runs one job. An engine that does not decide the property, or runs out of time, answers unknown. */
    public static Outcome run(Job job, Program program, JobContext context) {
        return run(job, new TaskProgram(program, job.query()), context);
    }

    /** The same on a program whose facts earlier jobs of the task may have computed. */
    public static Outcome run(Job job, TaskProgram prepared, JobContext context) {
        try {
            return engine(job.query().engine())
                    .flatMap(engine -> WeakeningJobs.run(job, engine, prepared, context))
                    .orElseGet(() -> decide(job, prepared, context));
        } catch (OutOfTimeException timeout) {
            return Result.unknown(Reason.TIMEOUT, String.valueOf(timeout.getMessage()));
        }
    }

    static Outcome decide(Job asked, TaskProgram prepared, JobContext context) {
        Query query = asked.query();
        Engine engine = engine(query.engine())
                .orElseThrow(() -> new IllegalArgumentException("there is no engine " + query.engine()));
        engine.checkVariant(query.options());
        if (!engine.properties().contains(query.property())) {
            return Result.unknown(
                    Reason.UNSUPPORTED, "the engine " + engine.name() + " does not decide " + query.property());
        } else if (query.asksForFairTermination() && !engine.options().contains(Options.Name.FAIR)) {
            return Result.unknown(
                    Reason.UNSUPPORTED, "the engine " + engine.name() + " does not decide fair termination");
        }
        try {
            Program counted = prepared.program(context.deadline());
            if (counted.bytecode() != null) {
                return JavaTasks.run(asked, counted, counted.bytecode(), engine, context);
            }
            Job job = new Job(query.forEngine(), asked.part(), asked.partResults());
            Outcome outcome = engine.run(job, counted, Surroundings.statedIn(context, counted));
            if (!(outcome instanceof Result result)) {
                return outcome instanceof Split split ? Surroundings.stated(split, counted) : outcome;
            }
            if (job.partResults().isEmpty()
                    && query.property() != Property.ATOMICITY
                    && !context.deadline().hasPassed()) {
                result = Retries.of(result, engine, job, counted, context);
            }
            result = Proofs.review(result, job, counted, context.deadline());
            return TraceBudget.fit(
                    result.verdict() == Verdict.HOLDS
                            ? result
                            : Surroundings.stated(result.withAssumptions(List.of()), counted));
        } catch (TooLargeException tooLarge) {
            return Result.unknown(Reason.BOUND, "the program is too large, as " + tooLarge.getMessage());
        } catch (OutOfTimeException timeout) {
            return Result.unknown(Reason.TIMEOUT, String.valueOf(timeout.getMessage()));
        }
    }
}
