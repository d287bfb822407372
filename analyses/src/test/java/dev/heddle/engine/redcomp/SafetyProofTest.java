package dev.heddle.engine.redcomp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningResult;
import dev.heddle.model.Program;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import dev.heddle.trace.Event;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SafetyProofTest {
    private static final String TWO_THREADS = """
            int main(void) {
              pthread_t a, b; n = __VERIFIER_nondet_int(); __VERIFIER_assume(n >= 0);
              pthread_create(&a, 0, work, 0); pthread_create(&b, 0, work, 0); pthread_join(a, 0); pthread_join(b, 0);
              assert(%s);
            }""";

    private static Result check(String work, String property) {
        Program program = Programs.ofText("pthread_mutex_t m; int n, sum; void *work(void *arg) { " + work
                + " return 0; }\n" + TWO_THREADS.formatted(property));
        return Tasks.check(program, Property.ASSERTION, "redcomp");
    }

    @Test
    void agreesWithExplicitOnProgramsThatSpinBlockAndAbort() {
        int first = Integer.getInteger("heddle.firstSeed", 0);
        for (int seed = first; seed < first + Integer.getInteger("heddle.seeds", 15); seed++) {
            String text = LoopingPrograms.text(seed, true);
            Program program = Programs.ofText(text);
            for (Property property : List.of(Property.ASSERTION, Property.RACE)) {
                Result result = Tasks.check(program, property, "redcomp");
                assertThat(result.verdict())
                        .as("seed %d, %s: %s%n%s", seed, property, result.detail(), text)
                        .isNotEqualTo(Verdict.UNKNOWN)
                        .isEqualTo(Tasks.check(program, property, "explicit").verdict());
            }
        }
    }

    @Test
    void summarizesALoopInsideABlock() {
        Result result = check(
                "pthread_mutex_lock(&m); for (int i = 0; i < n; i++) sum++; pthread_mutex_unlock(&m);", "sum == 2 * n");

        assertThat(result.verdict()).as(result.detail()).isEqualTo(Verdict.HOLDS);

        assertThat(result.evidence().notes())
                .anyMatch(note -> note.startsWith("block of work#1") && note.contains("sum'"));
        assertThat(result.evidence().notes())
                .anyMatch(note -> note.startsWith("invariant") && note.contains("sum") && note.contains("*n"));
    }

    @Test
    void turnsSpacersRefutationThroughSuchALoopIntoASchedule() {
        Result result = check(
                "pthread_mutex_lock(&m); for (int i = 0; i < n; i++) sum++; pthread_mutex_unlock(&m);", "sum + n != 9");

        assertThat(result.verdict()).as(result.detail()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.trace().steps()).anyMatch(step -> step.events().contains(new Event.Write("sum", "6")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "unsigned u = n; u -= 1; sum = u > 5;                          | n != 0 ? 1 : sum          | HOLDS",
                "signed char c = n; sum = c;                                   | sum >= 0                  | VIOLATED",
                "unsigned short s = n; sum = s;                                | sum >= 0 && sum <= 65535  | HOLDS",
                "sum = -n / 2 * 2 + -n % 2;                                    | sum == -n                 | HOLDS",
                "struct { int a[3]; } s = {{1, 2, 3}}; sum = *(s.a + n % 3);   | sum != 3                  | VIOLATED",
                "int a[3] = {1, 2, 3}; sum = a[n % 3];                         | sum > 0                   | HOLDS"
            })
    void keepsTheMeaningOfCsArithmeticAndMemory(String work, String property, Verdict expected) {
        assertThat(check(work, property).verdict()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "int a[3] = {1, 2, 3}; sum = a[n % 4];                            | 1         | UNSUPPORTED",
                "if (n == 5) pthread_mutex_unlock(&m);                            | 1         | UNSUPPORTED",
                "int *p = malloc(4); *p = 1; if (n) free(p); sum = *p;            | 1         | UNSUPPORTED",
                "__VERIFIER_atomic_begin(); while (n) n--; __VERIFIER_atomic_end(); | 1       | UNSUPPORTED",
                "sum = n * n;                                                     | sum != 2  | INCOMPLETE"
            })
    void givesNoVerdictBeyondWhatItModels(String work, String property, Reason expected) {
        assertThat(check(work, property).reason()).isEqualTo(expected);
    }

    @Test
    void followsRecursionFurtherWhileARunReachesItsBound() {
        Program program = Programs.ofText(
                "int sum(int n) { return n ? n + sum(n - 1) : 0; } int main(void) { assert(sum(6) == 21); }");
        Query bounded = new Query(Property.ASSERTION, false, "redcomp", new Options(3, false));

        assertThat(Tasks.check(program, bounded, Tasks.AMPLE).reason()).isEqualTo(Reason.BOUND);
        assertThat(Tasks.check(program, Property.ASSERTION, "redcomp").verdict())
                .isEqualTo(Verdict.HOLDS);
    }

    @Test
    void findsARaceAmongEndlesslyManyThreadsBehindAWarningThatStaysOpen() {
        Program program = Programs.ofText("""
                int never, guarded, raced;
                void *work(void *arg) { if (arg) guarded = 1;
                  raced = 1; return 0; }
                int main(void) { pthread_t t; never = 1; never = 0; while (1) pthread_create(&t, 0, work, (void *) (long) never); }""");

        Result result =
                Tasks.check(program, new Query(Property.RACE, false, "redcomp", new Options(null, true)), Tasks.AMPLE);

        assertThat(result.warnings())
                .extracting(WarningResult::verdict)
                .containsExactly(Verdict.UNKNOWN, Verdict.VIOLATED);
        assertThat(result.warnings().get(0).reason()).isEqualTo(Reason.CANCELLED);
    }

    @Test
    void exportsAllSevenRules() {
        Program program = Programs.ofText(
                "pthread_mutex_t m; int n, sum; void *work(void *arg) { pthread_mutex_lock(&m); for (int i = 0; i < n; i++) sum++; pthread_mutex_unlock(&m); return 0; }"
                        + TWO_THREADS.formatted("sum >= 0"));
        Query query = new Query(
                Property.ASSERTION,
                false,
                "redcomp",
                new Options(null, false, null, List.of(), null, true, null, null));

        assertThat(Tasks.check(program, query, Tasks.AMPLE).evidence().exports())
                .singleElement()
                .satisfies(file -> {
                    assertThat(file.name()).isEqualTo("assertion.smt2");
                    assertThat(file.text())
                            .contains("; S1", "; S2", "; S3", "; S4", "; S5", "; S6", "; S7", "IStep:work#2");
                });
    }
}
