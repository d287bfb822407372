package dev.heddle.worker.witness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.hash.Hashing;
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
import dev.heddle.worker.task.Limits;
import dev.heddle.worker.task.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

/** Witnesses of real replays. A waypoint is shown with an {@code @} at its column in its line. */
class YamlWitnessTest {
    private static final String NAME = "a: #\"\u0001b.c";
    private static final String HEAD = """
            #include <assert.h>
            #include <pthread.h>
            #include <stdlib.h>
            int __VERIFIER_nondet_int(void); void reach_error(void);
            int x, y, *p, big = 2147483647; pthread_t t;
            """;
    private static final Instant NOW = Instant.parse("2030-01-02T03:04:05.678Z");

    private static Task task(Property property) {
        return new Task(
                NAME,
                new ProgramSource(List.of(NAME), List.of(), List.of(), DataModel.ILP32),
                new Query(
                        property,
                        property == Property.MEMORY,
                        property == Property.TERMINATION ? "auto" : "explicit",
                        Options.DEFAULT),
                Limits.DEFAULT,
                null);
    }

    private static SourceFiles files(String program) {
        return name -> Optional.of((HEAD + program).getBytes(UTF_8)).filter(unused -> name.equals(NAME));
    }

    private static JsonNode witness(Property property, String program) {
        Task task = task(property);
        Result result = (Result) Analyses.run(
                Job.whole(task.query()),
                Analyses.load(task.source(), files(program)),
                new JobContext(Deadline.after(Duration.ofMinutes(2))));
        assertThat(result.trace()).as(result.detail()).isNotNull();
        return entry(WitnessFormat.YAML.ofViolation(task, result.trace(), files(program), NOW));
    }

    private static JsonNode entry(String document) {
        List<?> entries = new Yaml().load(document);
        assertThat(entries).hasSize(1);
        return new ObjectMapper().valueToTree(entries.get(0));
    }

    private static List<String> segments(Property property, String program) {
        List<String> lines = (HEAD + program).lines().toList();
        List<String> segments = new ArrayList<>();
        for (JsonNode segment : witness(property, program).get("content")) {
            List<String> waypoints = new ArrayList<>();
            for (JsonNode item : segment.get("segment")) {
                JsonNode waypoint = item.get("waypoint");
                assertThat(waypoint.at("/location/file_name").asText()).isEqualTo(NAME);
                StringBuilder line = new StringBuilder(
                        lines.get(waypoint.at("/location/line").intValue() - 1));
                line.insert(waypoint.at("/location/column").intValue() - 1, '@');
                waypoints.add("%s %s %s%s: %s"
                        .formatted(
                                waypoint.get("thread_id"),
                                waypoint.get("action").asText(),
                                waypoint.get("type").asText(),
                                waypoint.has("constraint")
                                        ? " " + waypoint.at("/constraint/value").asText()
                                        : "",
                                line.toString().strip()));
            }
            segments.add(String.join(" | ", waypoints));
        }
        return segments;
    }

    @Test
    void tellsInputsThreadStartsAndTheSchedule() {
        assertThat(segments(Property.ASSERTION, """
                void *writer(void *unused) {
                \tx = 1;
                  return 0;
                }
                int main(void) {
                  if (__VERIFIER_nondet_int() != 1) return 0;
                  pthread_create(&t, NULL,
                      writer, (0));
                  if (x == 1)
                    /* here */ reach_error();
                }
                """))
                .containsExactly(
                        "0 follow function_return \\result == 1: if (__VERIFIER_nondet_int(@) != 1) return 0;",
                        "0 follow function_enter: writer, (0)@);",
                        "1 follow assumption 1: @x = 1;",
                        "0 follow assumption 1: @if (x == 1)",
                        "0 follow target: /* here */ @reach_error();");
    }

    @Test
    void aRaceEndsInOneSegmentWithBothAccesses() {
        List<String> segments = segments(Property.RACE, """
                void *idle(void *unused) { return 0; }
                void *writer(void *unused) { y = 1; x = 1; return 0; }
                int main(void) {
                  pthread_create(&t, 0, idle, 0); pthread_create(&t, 0, writer, 0);
                  for (int i = 0; i < x; i++) {}
                }
                """);

        assertThat(segments)
                .hasSize(3)
                .startsWith(
                        "0 follow function_enter: pthread_create(&t, 0, idle, 0@); pthread_create(&t, 0, writer, 0);",
                        "0 follow function_enter: pthread_create(&t, 0, idle, 0); pthread_create(&t, 0, writer, 0@);");
        assertThat(segments.get(2).split(" \\| ", -1))
                .containsExactlyInAnyOrder(
                        "2 follow target: void *writer(void *unused) { y = 1; @x = 1; return 0; }",
                        "0 follow target: for (int i = 0; @i < x; i++) {}");
    }

    @Test
    void aThreadThatGoesOnWithinAStatementDoesNotEnterItAgain() {
        assertThat(segments(Property.ASSERTION, """
                void *adder(void *unused) {
                  x = x + 1;
                  return 0;
                }
                int main(void) {
                  pthread_create(&t, 0, adder, 0);
                  x = x + 2;
                  pthread_join(t, 0);
                  assert(x == 3);
                }
                """))
                .containsOnlyOnce("1 follow assumption 1: @x = x + 1;", "0 follow assumption 1: @x = x + 2;")
                .endsWith("0 follow target: @assert(x == 3);");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MEMORY    | G valid-deref             | x = 1; if (x) @*p = 2;
            MEMORY    | G valid-deref             | int *q = 0, r = @*q;
            MEMORY    | G valid-free              | p = &x; @free(p);
            MEMORY    | G valid-memtrack          | @malloc(1);
            OVERFLOW  | G ! overflow              | for (x = 0; x < 1; x = 1) @y = big * 2;
            OVERFLOW  | G ! overflow              | while (@big + 1) x = 1;
            ASSERTION | G ! call(reach_error())   | if (!x) @reach_error(); else x = 1;
            ASSERTION | G ! call(__assert_fail()) | y = 1; @assert(x);
            """)
    void theTargetIsTheStatementOrFullExpressionThatFails(Property property, String formula, String line) {
        String program = "int main(void) {\n" + line.replace("@", "") + "\nx = 5;\n}";

        assertThat(segments(property, program)).containsExactly("0 follow target: " + line);
        assertThat(witness(property, program).at("/metadata/task/specification").asText())
                .isEqualTo("CHECK( init(main()), LTL(" + formula + ") )");
    }

    @Test
    void aBlockThatIsLostAtTheEndOfAFunctionHasItsLastStatementAsTarget() {
        assertThat(segments(Property.MEMORY, "int main(void) {\nint *q = malloc(4);\n*q = 1;\n}"))
                .containsExactly("0 follow target: @*q = 1;");
    }

    @Test
    void anEndlessRunEndsInACycle() {
        assertThat(segments(Property.TERMINATION, """
                int main(void) {
                  x = 1;
                  while (x) ;
                }
                """)).containsExactly("0 cycle assumption 1: while (x) @;");
        assertThat(segments(Property.TERMINATION, """
                int main(void) {
                  y = 1;
                  while (__VERIFIER_nondet_int() == 1) {
                    x = 1;
                  }
                }
                """))
                .filteredOn(segment -> segment.contains(" cycle "))
                .containsExactlyInAnyOrder(
                        "0 cycle function_return \\result == 1: while (__VERIFIER_nondet_int(@) == 1) {",
                        "0 cycle assumption 1: @x = 1;");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            OVERFLOW    | x++; big++;                                    | :7: several statements
            MEMORY      | int *q = malloc(4);~if (x) return 0;~*q = 1;  | :10: the violation is at no statement
            TERMINATION | while (1) while (!x) ;                         | no statement that each round
            TERMINATION | again: while (x) ; goto again;                 | no statement that each round
            TERMINATION | static pthread_mutex_t m; while (1) pthread_mutex_lock(&m); | ends in a deadlock
            ASSERTION   | #define GO pthread_create(&t, 0, f, 0)~GO; reach_error(); | :8: the call that starts a thread
            ASSERTION   | #define TWO x = 1; reach_error()~TWO;          | :8: the violation is at no statement
            """)
    void refusesWhatItCannotPlace(Property property, String lines, String reason) {
        String program = "void *f(void *a) { return 0; } int main(void) {\n" + lines.replace('~', '\n') + "\n}";

        assertThatThrownBy(() -> witness(property, program))
                .isInstanceOf(NoWitnessException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aProofIsAnEmptySetOfInvariants() {
        JsonNode entry = entry(WitnessFormat.YAML.ofProof(task(Property.RACE), List.of("a", "b"), files(""), NOW));

        assertThat(entry.get("entry_type").asText()).isEqualTo("invariant_set");
        assertThat(entry.get("content")).hasToString("[]");
        JsonNode metadata = entry.get("metadata");
        assertThat(metadata.get("format_version").textValue()).isEqualTo("2.2");
        assertThat(UUID.fromString(metadata.get("uuid").textValue()).version()).isEqualTo(4);
        assertThat(metadata.get("creation_time").textValue()).isEqualTo("2030-01-02T03:04:05Z");
        assertThat(metadata.at("/producer/description").textValue()).isEqualTo("Assumes: a; b.");
        assertThat(metadata.at("/task/input_files/0").textValue()).isEqualTo(NAME);
        assertThat(metadata.at("/task/input_file_hashes").get(NAME).textValue())
                .isEqualTo(Hashing.sha256().hashString(HEAD, UTF_8).toString());
        assertThat(metadata.at("/task/specification").textValue()).contains("G ! data-race");
        assertThat(metadata.at("/task/data_model").textValue()).isEqualTo("ILP32");
        assertThatThrownBy(() -> WitnessFormat.YAML.ofProof(task(Property.DEADLOCK), List.of(), files(""), NOW))
                .hasMessage("the YAML format has no witnesses for deadlock");
    }
}
