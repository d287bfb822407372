package dev.heddle.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Analyses;
import dev.heddle.engine.Contribution;
import dev.heddle.engine.Counter;
import dev.heddle.engine.Engine;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Part;
import dev.heddle.engine.PartKind;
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
import java.util.stream.Stream;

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
        checkDescribed(job, outcome);
        if (!(outcome instanceof Split split)) {
            return outcome instanceof Contribution done ? done.asPartResult() : (Result) outcome;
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

    /** Every job that a test runs must keep to its engine's description. */
    private static void checkDescribed(Job job, Outcome outcome) {
        Engine engine = Analyses.engine(job.query().engine()).orElseThrow();
        assertThat(outcome.stats().keySet())
                .as("the counters of %s", engine.name())
                .isSubsetOf(engine.counters().stream().map(Counter::name).toList());
        if (outcome instanceof Split split) {
            assertThat(Stream.concat(split.parts().stream(), Stream.of(split.finish()))
                            .map(Part::kind))
                    .as("the parts of %s", engine.name())
                    .isSubsetOf(engine.parts().stream().map(PartKind::name).toList());
        }
    }
}
