package dev.heddle.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Analyses;
import dev.heddle.model.Program;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Corners of the semantics, on each engine that can run any bounded program. */
class SemanticsTest {
    private static final String START = "int main(void) { pthread_t h; pthread_create(&h, 0, t, 0); ";

    record Case(String name, Property property, String expected, String text) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static final List<Case> CASES = List.of(
            new Case(
                    "bytes of a shared word",
                    Property.ASSERTION,
                    "violated",
                    "union { unsigned i; unsigned char c[4]; } u; void *t(void *a) { u.c[1] = 2; return 0; }" + START
                            + "u.c[0] = 1; assert(u.i != 0x201); }"),
            new Case(
                    "bytes of a private word",
                    Property.ASSERTION,
                    "holds",
                    "int main(void) { unsigned v = 0x01020304; unsigned char *c = (unsigned char *)&v; int i = __VERIFIER_nondet_bool(); c[i] = 0; assert(v == (i ? 0x01020004 : 0x01020300)); }"),
            new Case(
                    "unwritten memory keeps its value",
                    Property.ASSERTION,
                    "holds",
                    "int main(void) { char *p = malloc(2); int i = __VERIFIER_nondet_bool(); char c = p[i]; assert(c == p[0] || c == p[1]); }"),
            new Case(
                    "unwritten memory is arbitrary",
                    Property.ASSERTION,
                    "violated",
                    "int main(void) { char *p = malloc(1); assert(*p != 77); }"),
            new Case(
                    "a thread's result",
                    Property.ASSERTION,
                    "holds",
                    "void *t(void *a) { pthread_exit((void *)5); }" + START
                            + "void *r; pthread_join(h, &r); assert((long)r == 5); }"),
            new Case(
                    "a heap object made by a thread",
                    Property.ASSERTION,
                    "holds",
                    "void *t(void *a) { int *p = malloc(4); *p = 3; return p; }" + START
                            + "void *r; pthread_join(h, &r); assert(*(int *)r == 3); free(r); }"),
            new Case(
                    "recursion",
                    Property.ASSERTION,
                    "holds",
                    "int f(int n) { return n ? n * f(n - 1) : 1; } int main(void) { assert(f(5) == 120); }"),
            new Case(
                    "a routine chosen at run time",
                    Property.ASSERTION,
                    "violated",
                    "int x; void *t(void *a) { x = 1; return 0; } void *u(void *a) { x = 2; return 0; }"
                            + "int main(void) { pthread_t h; pthread_create(&h, 0, __VERIFIER_nondet_bool() ? t : u, 0); assert(x != 2); }"),
            new Case(
                    "an abort inside an atomic section hides its writes",
                    Property.ASSERTION,
                    "holds",
                    "int x; void *t(void *a) { __VERIFIER_atomic_begin(); x = 1; abort(); }" + START
                            + "assert(x == 0); }"),
            new Case(
                    "a failure inside an atomic section",
                    Property.ASSERTION,
                    "violated",
                    "int x; void *t(void *a) { __VERIFIER_atomic_begin(); x++; assert(x == 1); __VERIFIER_atomic_end(); return 0; }"
                            + START + "x = 5; }"),
            new Case(
                    "an atomic section races with a plain access",
                    Property.RACE,
                    "violated",
                    "int x, y; void *t(void *a) { __VERIFIER_atomic_begin(); y = 1; x = 1; __VERIFIER_atomic_end(); return 0; }"
                            + START + "return x; }"),
            new Case(
                    "a failed compare-and-swap only reads",
                    Property.RACE,
                    "holds",
                    "int x; void *t(void *a) { __sync_bool_compare_and_swap(&x, 1, 2); return 0; }" + START
                            + "return x; }"),
            new Case(
                    "a free races like a write",
                    Property.RACE,
                    "violated",
                    "int *p; void *t(void *a) { free(p); return 0; } int main(void) { pthread_t h; p = calloc(2, 4); pthread_create(&h, 0, t, 0); return p[1]; }"),
            new Case(
                    "an unsupported construct that no run reaches",
                    Property.ASSERTION,
                    "holds",
                    "void unknown(void); int x; void *t(void *a) { x = 1; return 0; }" + START
                            + "pthread_join(h, 0); if (x != 1) unknown(); assert(x); }"),
            new Case(
                    "an unsupported construct that a run reaches",
                    Property.RACE,
                    "unsupported test.c:2: .*unknown.*",
                    "void unknown(void); int x; void *t(void *a) { return 0; }\n" + START + "unknown(); }"),
            new Case(
                    "an access out of bounds",
                    Property.ASSERTION,
                    "unsupported .*undefined behaviour.*",
                    "int a[2]; int main(void) { a[1 + __VERIFIER_nondet_bool()] = 1; assert(a[0] == 0); }"),
            new Case(
                    "a use after free",
                    Property.ASSERTION,
                    "unsupported .*undefined behaviour.*",
                    "int *p; void *t(void *a) { free(p); return 0; } int main(void) { pthread_t h; p = calloc(1, 4); pthread_create(&h, 0, t, 0); pthread_join(h, 0); assert(*p == 0); }"),
            new Case(
                    "an unlock without a lock",
                    Property.ASSERTION,
                    "unsupported .*undefined behaviour.*",
                    "pthread_mutex_t m; int main(void) { pthread_mutex_unlock(&m); }"),
            new Case(
                    "a hash of an address",
                    Property.ASSERTION,
                    "unsupported .*numeric value of an address.*",
                    "int x; int main(void) { assert((unsigned long)&x % 4096 == 0); }"),
            new Case(
                    "a lost wake-up",
                    Property.DEADLOCK,
                    "violated",
                    "pthread_mutex_t m; pthread_cond_t c; void *t(void *a) { pthread_cond_signal(&c); return 0; }"
                            + START + "pthread_mutex_lock(&m); pthread_cond_wait(&c, &m); }"),
            new Case(
                    "a wait in a loop",
                    Property.DEADLOCK,
                    "holds",
                    "pthread_mutex_t m; pthread_cond_t c; int go; void *t(void *a) { pthread_mutex_lock(&m); go = 1; pthread_cond_signal(&c); pthread_mutex_unlock(&m); return 0; }"
                            + START
                            + "pthread_mutex_lock(&m); while (!go) pthread_cond_wait(&c, &m); pthread_mutex_unlock(&m); pthread_join(h, 0); }"),
            new Case(
                    "a thread that waits while the program ends",
                    Property.DEADLOCK,
                    "holds",
                    "pthread_mutex_t m; void *t(void *a) { pthread_mutex_lock(&m); return 0; }" + START
                            + "pthread_mutex_trylock(&m); }"),
            new Case(
                    "a lock cycle while another thread runs",
                    Property.DEADLOCK,
                    "violated",
                    "pthread_mutex_t m; void *t(void *a) { pthread_mutex_lock(&m); pthread_mutex_lock(&m); return 0; }"
                            + START + "while (1) {} }"));

    static Stream<Arguments> cases() {
        return Stream.of("explicit", "mpor", "sir", "mat", "auto")
                .flatMap(engine -> CASES.stream()
                        .filter(example -> Analyses.engine(engine)
                                .orElseThrow()
                                .properties()
                                .contains(example.property()))
                        .map(example -> Arguments.of(engine, example)));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("cases")
    void decides(String engine, Case example) {
        Result result = Tasks.check(Programs.ofText(example.text()), example.property(), engine);

        assertThat(result.decisive() ? result.verdict().toString() : result.reason() + " " + result.detail())
                .matches(example.expected());
    }

    @ParameterizedTest
    @ValueSource(strings = {"mpor", "sir", "mat", "token", "peephole", "redcomp", "causal"})
    void aSolverComputesWithFloatingConstantsAndGuessesNothingElse(String engine) {
        String halves = "double d = 1; void *t(void *a) { d /= 2; return 0; }" + START + "assert(d %s); }";
        Program constant =
                Programs.ofText("int main(void) { double d = 3; d = d / 2 - 2; assert((int)(d * 4) == -2); }");

        assertThat(Tasks.check(constant, Property.ASSERTION, engine).verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(Tasks.check(Programs.ofText(halves.formatted("> 0.4")), Property.ASSERTION, engine)
                        .verdict())
                .isNotEqualTo(Verdict.VIOLATED);
        assertThat(Tasks.check(Programs.ofText(halves.formatted("> 0.6")), Property.ASSERTION, engine)
                        .verdict())
                .isNotEqualTo(Verdict.HOLDS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"explicit", "mpor", "mat", "auto"})
    void aFailureWithoutArgumentsIsFoundInAProgramThatCanTakeSome(String engine) {
        Program program = Programs.ofText(
                "int main(int argc, char **argv) { int n = 2; if (argc == 2) n = atoi(argv[1]); assert(n != 2); }");

        assertThat(Tasks.check(program, Property.ASSERTION, engine).verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void aBoundThatCutsARunGivesUnknown() {
        Query query = new Query(Property.ASSERTION, false, "mpor", new Options(68, false));

        Result result = Tasks.check(Programs.ofResource("cases/late_failure.c"), query, Tasks.AMPLE);

        assertThat(result.reason()).isEqualTo(Reason.BOUND);
        assertThat(result.detail()).contains("late_failure.c:5");
    }

    @Test
    void aSampledInputProvesNothing() {
        Program program =
                Programs.ofText("int main(void) { int n = __VERIFIER_nondet_int(); assert(n * 3 != 370371); }");

        assertThat(Tasks.check(program, Property.ASSERTION, "explicit").reason())
                .isEqualTo(Reason.INCOMPLETE);
        assertThat(Tasks.check(program, Property.ASSERTION, "auto").verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void onlyErrorCallsCountForUnreachCall() {
        Query query = new Query(Property.ASSERTION, true, "auto", Options.DEFAULT);

        assertThat(Tasks.check(
                                Programs.ofText(
                                        "void reach_error(void) {} int main(void) { assert(0); reach_error(); }"),
                                query,
                                Tasks.AMPLE)
                        .verdict())
                .isEqualTo(Verdict.HOLDS);
        assertThat(Tasks.check(
                                Programs.ofText("void reach_error(void) {} int main(void) { reach_error(); }"),
                                query,
                                Tasks.AMPLE)
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void aRaceTaskIsOneJobForEachWarningAndEachHasItsOwnVerdict() {
        Program program = Programs.ofText("""
                int payload, ready;
                void *t(void *a) {
                  payload = 1;
                  ready = 1;
                  return 0;
                }
                """ + START + "\nif (ready)\n  return payload; }");
        Query query = new Query(Property.RACE, false, "mpor", Options.DEFAULT);

        Outcome first = Analyses.run(Job.whole(query), program, new JobContext(Tasks.ampleTime()));
        Result result = Tasks.check(program, query, Tasks.AMPLE);

        assertThat(((Split) first).parts()).extracting(Part::kind).containsExactly("warning", "warning");
        assertThat(result.warnings().stream()
                        .map(warning -> warning.variable() + " " + warning.verdict() + " " + (warning.trace() != null)))
                .containsExactlyInAnyOrder("payload holds false", "ready violated true");
    }
}
