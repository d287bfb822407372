package dev.heddle.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Comparators;
import dev.heddle.Analyses;
import dev.heddle.TaskProgram;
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
import dev.heddle.engine.SpareSlots;
import dev.heddle.engine.Split;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningResult;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Program;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a task and all jobs that it splits into, one after the other, in the test's own process. */
public final class Tasks {
    /** Far more than any test needs, so that a slow machine changes no result. */
    public static final Duration AMPLE = Duration.ofMinutes(2);

    /** Racing methods run one after another here, so a slow one would use all of its share before the winner starts. */
    private static final Duration FOR_A_RACE = Duration.ofSeconds(15);

    private final TaskProgram program;
    private final @Nullable Random random;

    private Tasks(TaskProgram program, @Nullable Random random) {
        this.program = program;
        this.random = random;
    }

    public static Deadline ampleTime() {
        return Deadline.after(AMPLE);
    }

    public static Result check(Program program, Property property, String engine) {
        return check(program, new Query(property, false, engine, Options.DEFAULT), AMPLE);
    }

    public static Result check(Program program, Query query, Duration time) {
        return run(Job.whole(query), program, time);
    }

    public static Result run(Job job, Program program, Duration time) {
        return new Tasks(new TaskProgram(program, job.query()), null).finish(job, 0, Deadline.after(time));
    }

    /** The same where the first job and some of the others are offered idle slots at once, and parts run in any order. */
    public static Result spread(Job job, Program program, Duration time, long seed) {
        return new Tasks(new TaskProgram(program, job.query()), new Random(seed)).finish(job, 0, Deadline.after(time));
    }

    private Result finish(Job job, int depth, Deadline deadline) {
        int offered = random != null && (depth == 0 || (depth == 1 && random.nextInt(8) == 0)) ? 1 : 0;
        Outcome outcome = Analyses.run(
                job,
                program,
                new JobContext(deadline)
                        .with(new SpareSlots(
                                () -> offered, Comparators.min(deadline.remaining(), FOR_A_RACE), Duration.ZERO)));
        checkDescribed(job, outcome);
        if (!(outcome instanceof Split split)) {
            return outcome instanceof Contribution done ? done.asPartResult() : (Result) outcome;
        }
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, split.parts().size()).boxed().toList());
        if (random != null) {
            Collections.shuffle(order, random);
        }
        Map<Integer, Result> results = new TreeMap<>();
        for (int index : order) {
            Part part = split.parts().get(index);
            results.put(
                    index,
                    isNeedless(part, split, results.values())
                            ? Result.unknown(Reason.CANCELLED, "another part has decided")
                            : finish(new Job(job.query(), part, List.of()), depth + 1, deadline));
        }
        return finish(
                new Job(job.query(), split.finish(), List.copyOf(results.values())),
                depth,
                deadline.hasPassed() ? Deadline.after(Duration.ofSeconds(1)) : deadline);
    }

    private static boolean isNeedless(Part part, Split split, Collection<Result> siblings) {
        List<Integer> settled = siblings.stream()
                .flatMap(result -> result.warnings().stream())
                .filter(warning -> warning.verdict() != Verdict.UNKNOWN)
                .map(WarningResult::id)
                .toList();
        return siblings.stream().anyMatch(split.until()::isMetBy)
                || (!part.warnings().isEmpty() && settled.containsAll(part.warnings()));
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
