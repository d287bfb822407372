package dev.heddle.testing;

import dev.heddle.Analyses;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Part;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Split;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Program;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Runs a task and all jobs that it splits into, one after the other, in the test's own process. */
public final class Tasks {
    /** Far more than any test needs, so that a slow machine changes no result. */
    public static final Duration AMPLE = Duration.ofMinutes(2);

    private Tasks() {}

    public static Deadline ampleTime() {
        return Deadline.after(AMPLE);
    }

    public static Result check(Program program, Property property, String engine) {
        return check(program, new Query(property, false, engine, Options.DEFAULT), AMPLE);
    }

    public static Result check(Program program, Query query, Duration time) {
        return finish(Job.whole(query), program, Deadline.after(time));
    }

    private static Result finish(Job job, Program program, Deadline deadline) {
        Outcome outcome = Analyses.run(job, program, new JobContext(deadline));
        if (!(outcome instanceof Split split)) {
            return (Result) outcome;
        }
        List<Result> results = new ArrayList<>();
        for (Part part : split.parts()) {
            boolean needless = results.stream().anyMatch(result -> split.until().isMetBy(result.verdict()));
            results.add(
                    needless
                            ? Result.unknown(Reason.CANCELLED, "another part has decided")
                            : finish(new Job(job.query(), part, List.of()), program, deadline));
        }
        return finish(
                new Job(job.query(), split.finish(), results),
                program,
                deadline.hasPassed() ? Deadline.after(Duration.ofSeconds(1)) : deadline);
    }
}
