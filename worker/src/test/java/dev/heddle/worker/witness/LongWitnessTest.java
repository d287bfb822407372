package dev.heddle.worker.witness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Analyses;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.limits.Deadline;
import dev.heddle.model.DataModel;
import dev.heddle.trace.Event;
import dev.heddle.trace.Story;
import dev.heddle.trace.Trace;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.Limits;
import dev.heddle.worker.task.Task;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class LongWitnessTest {
    private static final String PROGRAM = """
            extern _Bool __VERIFIER_nondet_bool(void); extern void reach_error(void);
            volatile int x, y;
            int main(void) {
                while (x < ROUNDS) {
                    y = x;
                    if (y == 3000 && !__VERIFIER_nondet_bool()) return 0;
                    x = y + 1;
                }
                reach_error();
            }
            """;
    private static final SourceFiles FILES = name -> Optional.of(PROGRAM.getBytes(StandardCharsets.UTF_8));

    private static Task task(int rounds) {
        return new Task(
                "long.c",
                new ProgramSource(List.of("long.c"), List.of(), List.of("ROUNDS=" + rounds), DataModel.LP64),
                new Query(Property.ASSERTION, false, "explicit", Options.DEFAULT),
                Limits.DEFAULT,
                null);
    }

    /** As it comes out of a store. */
    private static Trace trace(Task task) {
        Result result = (Result) Analyses.run(
                Job.whole(task.query()),
                Analyses.load(task.source(), FILES),
                new JobContext(Deadline.after(Duration.ofMinutes(2))));
        return Json.read(Json.bytes(result.trace()), Trace.class);
    }

    @Test
    void hasTheStepsAndInputsThatTheTraceLeavesOut() {
        Task task = task(8_000);
        Trace trace = trace(task);

        String witness = ViolationWitness.of(task, trace, FILES, Instant.EPOCH);

        assertThat(trace.steps())
                .hasSize(10_000)
                .noneMatch(step -> step.events().stream().anyMatch(Event.Input.class::isInstance));
        assertThat(Pattern.compile("\"startline\">7<").matcher(witness).results())
                .hasSize(8_000);
        assertThat(witness).containsOnlyOnce("\\result == 1;");
    }

    @Test
    void isRefusedForARunOfWhichStepsAreLost() {
        Task task = task(Story.MAX_LEFT_OUT / 3);

        assertThat(WitnessFormat.GRAPHML.objection(task, trace(task)))
                .get()
                .asString()
                .contains("too long");
    }
}
