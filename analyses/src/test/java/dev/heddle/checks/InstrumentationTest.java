package dev.heddle.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.model.Assumption;
import dev.heddle.model.Failure;
import dev.heddle.model.Program;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import dev.heddle.trace.Event;
import dev.heddle.trace.Trace;
import dev.heddle.trace.Violation;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A search meets most faults by itself, so each program also goes to a solver, which sees only what the checks say. */
class InstrumentationTest {
    private static final Duration BRIEFLY = Duration.ofMillis(Long.getLong("heddle.millis", 100));
    private static final List<String> OTHER_ENGINES =
            List.of(System.getProperty("heddle.engines", "explicit,mpor").split(",", -1));
    private static final String HEADERS = """
            #include <alloca.h>
            #include <inttypes.h>
            #include <limits.h>
            #include <setjmp.h>
            #include <stdarg.h>
            #include <stdatomic.h>
            #include <stdio.h>
            #include <string.h>
            #include <sys/mman.h>
            #include <unistd.h>
            #define any __VERIFIER_nondet_bool
            """;

    @TestFactory
    Stream<DynamicTest> decidesMemory() {
        return rows("memory", Property.MEMORY, false);
    }

    @TestFactory
    Stream<DynamicTest> decidesValidMemsafety() {
        return rows("valid-memsafety", Property.MEMORY, true);
    }

    @TestFactory
    Stream<DynamicTest> decidesOverflow() {
        return rows("overflow", Property.OVERFLOW, false);
    }

    @Test
    void showsWhereTheObjectWasMadeDiedAndWasUsed() {
        Program program = Programs.ofText("""
                void *drop(void *block) {
                  free(block);
                  return 0;
                }
                int main(void) {
                  int *other = malloc(4);
                  int *block = malloc(4);
                  free(other);
                  pthread_t thread;
                  pthread_create(&thread, 0, drop, block);
                  *block = 1;
                }""");
        Trace trace = Objects.requireNonNull(
                Tasks.check(program, Property.MEMORY, "auto").trace());

        assertThat(linesOf(Event.Made.class, trace)).containsExactly(7);
        assertThat(linesOf(Event.Died.class, trace)).containsExactly(2);
        assertThat(linesOf(Event.Fail.class, trace)).containsExactly(11);
        assertThat(trace.fault())
                .isInstanceOfSatisfying(
                        Violation.Fault.class, fault -> assertThat(fault.kind()).isEqualTo(Failure.DEREFERENCE));
    }

    @Test
    void aFaultThatRestsOnALooseResultHidesNoOtherWhereLeaksCount() {
        Program program = Programs.ofText(HEADERS + """
                int *g; void *block;
                int main(void) {
                  for (int i = 0; i < 2; i++) { block = malloc(4); free(block); }
                  if (any()) { block = 0; block = 0; block = 0; block = 0; *g = 2; }
                  else if (printf("%p", block) == 0) *g = 1;
                }""");

        Result result =
                Tasks.check(program, new Query(Property.MEMORY, true, "explicit", Options.DEFAULT), Tasks.AMPLE);
        assertThat(result.detail()).startsWith("valid-deref");
    }

    @Test
    void aProofDoesNotAssumeWhatItProves() {
        Program program = Programs.ofText("int a[4]; int main(void) { for (int i = 0; i < 4; i++) a[i] = i + 1; }");

        assertThat(Tasks.check(program, Property.MEMORY, "mpor").assumptions())
                .contains(Assumption.NO_OTHER_UNDEFINED_BEHAVIOUR, Assumption.SIGNED_ARITHMETIC_WRAPS)
                .doesNotContain(Assumption.NO_UNDEFINED_BEHAVIOUR);
        assertThat(Tasks.check(program, Property.OVERFLOW, "explicit").assumptions())
                .containsExactly(Assumption.POINTERS_STAY_IN_BOUNDS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "explicit", "mpor", "redcomp"})
    void aResultSaysWhetherUndefinedBehaviourIsInItsWay(String engine) {
        String text = """
                int x, *p; void unknown(int *);
                void *other(void *unused) { if (x) x = 2; return 0; }
                int main(void) { pthread_t t; pthread_create(&t, 0, other, 0); %s; x = 1; assert(x); }""";
        for (Property property : List.of(Property.ASSERTION, Property.RACE)) {
            Result undefined = Tasks.check(
                    Programs.ofText(text.formatted("int *q = malloc(4); free(q); free(q)")), property, engine);
            Result unmodelled = Tasks.check(Programs.ofText(text.formatted("unknown(&x)")), property, engine);

            assertThat(undefined.metUndefinedBehaviour()).as(undefined.detail()).isTrue();
            assertThat(unmodelled.reason()).as(unmodelled.detail()).isEqualTo(Reason.UNSUPPORTED);
            assertThat(unmodelled.metUndefinedBehaviour()).isFalse();
        }
    }

    private static Stream<Integer> linesOf(Class<? extends Event> kind, Trace trace) {
        return trace.steps().stream()
                .filter(step -> step.events().stream().anyMatch(kind::isInstance))
                .map(step -> step.position().line());
    }

    private static Stream<DynamicTest> rows(String table, Property property, boolean asInSvComp) {
        return new String(Programs.resource("checks/" + table + ".txt").orElseThrow(), UTF_8)
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> line.split("\\|", 3))
                .map(row -> DynamicTest.dynamicTest(
                        row[2], () -> check(row[0].strip(), row[1].strip(), row[2], property, asInSvComp)));
    }

    private static void check(String label, String words, String text, Property property, boolean asInSvComp) {
        Program program = Programs.ofText(
                HEADERS + (text.contains("---") ? text.replace("---", "int main(void) {") + "}" : text));
        boolean mayStayOpen = label.startsWith("not ");
        Verdict truth = label.contains("holds") != mayStayOpen ? Verdict.HOLDS : Verdict.VIOLATED;
        for (String engine :
                Stream.concat(OTHER_ENGINES.stream(), Stream.of("auto")).toList()) {
            boolean mustAnswer = engine.equals("auto") ? !mayStayOpen : engine.equals("mpor") && label.endsWith("!");
            Result result = Tasks.check(
                    program,
                    new Query(property, asInSvComp, engine, Options.DEFAULT),
                    mustAnswer ? Tasks.AMPLE : BRIEFLY);
            String story = engine + ": " + result.detail();
            assertThat(result.reason()).as(story).isNotEqualTo(Reason.CRASH);
            assertThat(result.verdict()).as(story).isIn(mustAnswer ? List.of(truth) : List.of(truth, Verdict.UNKNOWN));
            if (result.verdict() == Verdict.VIOLATED) {
                assertThat(Objects.requireNonNull(result.trace()).fault())
                        .as(story)
                        .isInstanceOf(Violation.Fault.class);
            }
            if (mustAnswer) {
                assertThat(result.detail()).as(engine).contains(words);
            }
        }
    }
}
