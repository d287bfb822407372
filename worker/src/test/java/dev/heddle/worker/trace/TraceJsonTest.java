package dev.heddle.worker.trace;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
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
import dev.heddle.trace.Event;
import dev.heddle.trace.Trace;
import dev.heddle.trace.Violation;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.task.Limits;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.witness.ViolationWitness;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The JSON files beside this test are traces as release 0.1.0 wrote them, in words alone. */
class TraceJsonTest {
    private static final Task TASK = new Task(
            "failure.c",
            new ProgramSource(List.of("failure.c"), List.of(), List.of(), DataModel.LP64),
            new Query(Property.ASSERTION, false, "explicit", Options.DEFAULT),
            Limits.DEFAULT,
            null);

    private static Optional<byte[]> resource(String name) {
        try (InputStream bytes = TraceJsonTest.class.getResourceAsStream(name)) {
            return bytes == null ? Optional.empty() : Optional.of(bytes.readAllBytes());
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static <T> T stored(String name, Class<T> type) {
        return Json.read(resource(name + ".json").orElseThrow(), type);
    }

    private static Trace replayed() {
        JobContext context = new JobContext(Deadline.after(Duration.ofMinutes(2)));
        return ((Result) Analyses.run(
                        Job.whole(TASK.query()), Analyses.load(TASK.source(), TraceJsonTest::resource), context))
                .trace();
    }

    private static String witness(Trace trace) {
        return ViolationWitness.of(TASK, trace, TraceJsonTest::resource, Instant.EPOCH);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            failure   | {15=fails}
            race      | {4=race, 6=race}
            deadlock  | {4=blocked, 5=blocked, 6=blocked}
            lasso     | {1=repeats}
            atomicity | {1=access 1, 4=access 2, 5=access 3}
            """)
    void anOldTraceGetsItsMarksAndKeepsItsWords(String name, String marks) {
        Trace trace = stored(name, Trace.class);
        ObjectNode written = (ObjectNode) Json.read(Json.bytes(trace), JsonNode.class);

        assertThat(Marks.of(trace)).hasToString(marks);
        assertThat(trace.steps()).flatMap(Trace.Step::events).doesNotHaveAnyElementsOfTypes(Event.Doubt.class);
        assertThat(Json.read(Json.bytes(written), Trace.class)).isEqualTo(trace);
        written.remove("fault");
        written.get("steps").forEach(step -> ((ObjectNode) step).remove(List.of("events", "calls")));
        assertThat(written).isEqualTo(stored(name, JsonNode.class));
    }

    @Test
    void anOldLassoKnowsWhoIsPassedOver() {
        assertThat(stored("lasso", Trace.class).fault())
                .isEqualTo(new Violation.Lasso(List.of(new Violation.At(1, 1)), 1, List.of(1)));
    }

    @Test
    void anOldTraceGivesTheWitnessOfANewOne() {
        assertThat(witness(stored("failure", Trace.class)))
                .contains("call(reach_error())", "\\result == 1;", ">helper<")
                .isEqualTo(witness(replayed()));
    }

    @Test
    void neitherWitnessNorMarksDependOnTheWording() {
        Trace trace = replayed();
        ObjectNode json = Json.fields(trace).put("violation", "deadlock: nothing is called");
        for (JsonNode step : json.get("steps")) {
            for (String field : List.of("values", "stack")) {
                ((ArrayNode) step.get(field)).removeAll().add("starts nobody #9");
            }
        }
        json.findParents("message").forEach(failure -> ((ObjectNode) failure).put("message", "other is called"));
        Trace scrambled = Json.read(Json.bytes(json), Trace.class);

        assertThat(witness(scrambled)).isEqualTo(witness(trace));
        assertThat(Marks.of(scrambled)).containsValue("fails").isEqualTo(Marks.of(trace));
    }
}
