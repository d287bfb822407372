package dev.heddle.worker.trace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Analyses;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.limits.Deadline;
import dev.heddle.model.DataModel;
import dev.heddle.trace.Trace;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.Limits;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.witness.WitnessFormat;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A counterexample that needs a weak memory model, outside the core. */
class WeakTraceTest {
    private static final String PROGRAM = """
            #include <assert.h>
            #include <pthread.h>
            int x, y;
            void *other(void *unused) {
              __atomic_store_n(&x, 1, __ATOMIC_RELAXED);
              __atomic_thread_fence(__ATOMIC_RELEASE);
              __atomic_store_n(&y, 1, __ATOMIC_RELAXED);
              return 0;
            }
            int main(void) {
              pthread_t t;
              pthread_create(&t, 0, other, 0);
              if (__atomic_load_n(&y, __ATOMIC_RELAXED))
                assert(__atomic_load_n(&x, __ATOMIC_RELAXED));
            }
            """;

    private static final Task TASK = new Task(
            "a.c",
            new ProgramSource(List.of("a.c"), List.of(), List.of(), DataModel.LP64),
            new Query(Property.ASSERTION, false, "auto", Options.DEFAULT),
            Limits.DEFAULT,
            null);

    private final Trace trace = ((Result) Analyses.run(
                    Job.whole(TASK.query()),
                    Analyses.load(TASK.source(), name -> Optional.of(PROGRAM.getBytes(StandardCharsets.UTF_8))),
                    new JobContext(Deadline.after(Duration.ofMinutes(2)))))
            .trace();

    @Test
    void itHasWordsAndSurvivesItsJson() {
        assertThat(IntStream.range(0, trace.steps().size())
                        .boxed()
                        .flatMap(step -> Wording.values(trace, step).stream()))
                .containsSubsequence(
                        "release fence",
                        "reads y = 1",
                        "sees step 4",
                        "the load is relaxed and needs acquire",
                        "reads x = 0",
                        "sees the initial value, which is stale");
        assertThat(Json.text(trace)).contains("{\"type\":\"readsfrom\",\"step\":3,\"stale\":false}");
        assertThat(Json.read(Json.bytes(trace), Trace.class)).isEqualTo(trace);
    }

    @Test
    void itIsNoWitnessForAValidatorOfInterleavings() {
        assertThat(WitnessFormat.GRAPHML.objection(TASK, trace))
                .get()
                .asString()
                .contains("weak memory model");
    }
}
