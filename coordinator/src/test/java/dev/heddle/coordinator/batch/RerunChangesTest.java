package dev.heddle.coordinator.batch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.PlannedTask;
import dev.heddle.worker.task.RejectedTask;
import dev.heddle.worker.task.Settings;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskPlanner;
import dev.heddle.worker.task.TaskRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A changed task must be the one that a request with the changed settings would have made. */
class RerunChangesTest {
    private static final Map<String, String> FILES =
            Map.of("a.c", "", "q.smt2", "", "race.prp", "CHECK( init(main()), LTL(G ! data-race) )", "t.yml", """
          input_files: a.c
          properties: [{property_file: race.prp, expected_verdict: true}]
          options: {language: C, data_model: ILP32}""");

    private static PlannedTask plan(String file, String property, String settings) {
        return new TaskPlanner(
                        name -> Optional.ofNullable(FILES.get(name)).map(text -> text.getBytes(StandardCharsets.UTF_8)))
                .plan(new TaskRequest(
                        null,
                        List.of(file),
                        List.of(property),
                        null,
                        Json.read("{" + settings.replace('\'', '"') + "}", Settings.class)))
                .get(0);
    }

    private static RerunChanges toEngine(String engine) {
        return new RerunChanges(null, engine, null, null, null, null);
    }

    @Test
    void whatIsNotNamedStays() {
        String rest = "'spread': false, 'failures': true, 'memory': '1G', 'defines': ['N=2']";
        PlannedTask task = plan("a.c", "race", "'wallTimeout': '5s', " + rest);

        assertThat(task).isInstanceOf(Task.class).isEqualTo(RerunChanges.NONE.applyTo(task));
        assertThat(new RerunChanges(null, null, "9s", null, null, null).applyTo(task))
                .isEqualTo(plan("a.c", "race", "'timeout': '9s', 'wallTimeout': '5s', " + rest));
        assertThat(new RerunChanges(null, null, null, "7s", null, null).applyTo(task))
                .isEqualTo(plan("a.c", "race", "'wallTimeout': '7s', " + rest));
    }

    @ParameterizedTest
    @CsvSource({
        "a.c, auto, mpor",
        "a.c, auto, external:x",
        "t.yml, auto, external:x",
        "t.yml, external:x, auto",
        "t.yml, external:x, external:y"
    })
    void anotherEngineGetsTheTaskThatARequestWouldGiveIt(String file, String before, String after) {
        assertThat(toEngine(after).applyTo(plan(file, "race", "'engine': '" + before + "'")))
                .isInstanceOf(Task.class)
                .isEqualTo(plan(file, "race", "'engine': '" + after + "'"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            a.c    | race | 'options': {'unroll': 2}                  | external:x | external:x cannot take unroll
            a.c    | race | 'failures': true                          | external:x | external:x cannot take failures
            a.c    | race | 'engine': 'external:x', 'arguments': '-v' | auto       | only an external verifier takes arguments
            a.c    | none | 'engine': 'external:x'                    | auto       | none of Heddle's properties
            q.smt2 | race | 'engine': 'external:x'                    | auto       | not a kind of file that Heddle reads
            """)
    void whatTheOtherEngineCannotTakeIsAnError(
            String file, String property, String settings, String engine, String message) {
        PlannedTask task = plan(file, property, settings);

        assertThat(task).isInstanceOf(Task.class);
        assertThat(toEngine(engine).applyTo(task))
                .isInstanceOfSatisfying(
                        RejectedTask.class,
                        rejected -> assertThat(rejected.error().message()).contains(message));
    }
}
