package dev.heddle.engine.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FairTerminationTest {
    private static final String TWO_THREADS = """
            #define L(m) pthread_mutex_lock(&m)
            #include <stdatomic.h>
            #include <time.h>
            #define U(m) pthread_mutex_unlock(&m)
            #define JOIN pthread_join(t, 0)
            _Atomic int x, y;
            int rounds;
            pthread_mutex_t a, b;
            pthread_cond_t c;
            void *other(void *unused) { %s return 0; }
            int main(void) { pthread_t t; pthread_create(&t, 0, other, 0); %s }""";

    private static Result check(String other, String main, String engine) {
        return Tasks.check(
                Programs.ofText(TWO_THREADS.formatted(other, main)),
                new Query(Property.TERMINATION, false, engine, Options.DEFAULT.withFairness()),
                Tasks.AMPLE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x = 1;                                     | while (!x) rounds++;
            for (;;) x = !x;                           | return 0;
            L(a); x = 1; U(a);                         | for (int seen = 0; !seen;) { L(a); seen = x; U(a); }
            L(a); x = 1; pthread_cond_signal(&c); U(a); | L(a); while (!x) pthread_cond_wait(&c, &a); U(a); JOIN;
            L(a); L(b); U(b); U(a);                    | exit(0);
            while (!x) {} y = 1;                       | x = 1; while (!y) {} JOIN;
            x = 1;                                     | int n = __VERIFIER_nondet_int(); while (n > 0) n--;
            x = 1;                                     | for (int e = 1; !atomic_compare_exchange_weak(&x, &e, 2);) e = 1;
            """)
    void holdsIfOnlyAnUnfairSchedulerKeepsItRunning(String other, String main) {
        Result result = check(other, main, "auto");
        assertThat(result.verdict()).as(result.detail()).isEqualTo(Verdict.HOLDS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Lasso    | x = 1; x = 0;                                 | while (!x) rounds++;
            Lasso    | do { x = 1; if (!y) break; x = 0; } while (1); x = 0; | do { y = 1; if (!x) break; y = 0; } while (1); y = 0; JOIN;
            Lasso    | for (;;) x = !x;                              | while (!x) {}
            Lasso    | L(a); x = 1; U(a);                            | L(a); while (!x) {}
            Lasso    | y = 1;                                        | while (__VERIFIER_nondet_bool()) {}
            Lasso    | x = 1; exit(0);                               | __VERIFIER_atomic_begin(); while (x) {} __VERIFIER_atomic_end();
            Lasso    | L(a); pthread_cond_wait(&c, &a); x = 1; U(a); | while (!x) {}
            Lasso    | y = 1;                                        | for (int e = 1; !atomic_compare_exchange_weak(&x, &e, 2);) e = 1;
            Lasso    | y = 1;                                        | int e = 0; if (!atomic_compare_exchange_weak(&x, &e, 2)) while (!x) {}
            Lasso    | y = 1;                                        | struct timespec s = {0}; L(a); while (!x) pthread_cond_timedwait(&c, &a, &s);
            Lasso    | y = 1;                                        | struct timespec s = {0}; L(a); while (pthread_cond_timedwait(&c, &a, &s)) {}
            Lasso    | y = 1;                                        | rounds = time(0); while (!x) {}
            Deadlock | L(a); L(b); U(b); U(a);                       | L(b); L(a); U(a); U(b); JOIN;
            Deadlock | pthread_cond_signal(&c);                      | L(a); pthread_cond_wait(&c, &a);
            """)
    void findsFairRunsThatNeverEnd(String kind, String other, String main) {
        Result result = check(other, main, "auto");
        assertThat(result.verdict()).as(result.detail()).isEqualTo(Verdict.VIOLATED);
        assertThat(Objects.requireNonNull(Objects.requireNonNull(result.trace()).fault())
                        .getClass()
                        .getSimpleName())
                .isEqualTo(kind);
        assertThat(result.detail()).doesNotContain("passes over");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time_t start = time(0); while (time(0) == start) {}",
                "clock_t start = clock(); while (clock() == start) {}",
                "struct timespec s; do clock_gettime(CLOCK_MONOTONIC, &s); while (s.tv_sec < 5);",
                "struct timespec s = {0}; L(a); while (!pthread_cond_timedwait(&c, &a, &s)) {}"
            })
    void aLoopThatWaitsForTimeToPassIsNoViolation(String main) {
        Result result = check("", main, "auto");
        assertThat(result.verdict()).isEqualTo(Verdict.UNKNOWN);
        assertThat(result.detail()).contains("once time has passed");
    }

    @Test
    void anUnfairLoopIsNoViolationWhereTheSearchCannotEnd() {
        assertThat(check("x = 1;", "int n = __VERIFIER_nondet_int(); while (n == 77 * 3 + y && !x) {}", "auto")
                        .verdict())
                .isEqualTo(Verdict.UNKNOWN);
    }

    @Test
    void anEngineThatKnowsNoFairnessGivesNoVerdict() {
        assertThat(check("x = 1;", "while (!x) {}", "redcomp").detail()).contains("fair");
    }
}
