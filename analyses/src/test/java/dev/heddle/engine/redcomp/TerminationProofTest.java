package dev.heddle.engine.redcomp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Property;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.model.Program;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import dev.heddle.trace.Deadlocks;
import dev.heddle.trace.Fingerprint;
import dev.heddle.trace.Interpreter;
import dev.heddle.trace.State;
import dev.heddle.trace.StepResult;
import dev.heddle.trace.Trace;
import dev.heddle.trace.Violation;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerminationProofTest {
    private static Result check(String first, String second) {
        return Tasks.check(
                Programs.ofText("""
                pthread_mutex_t m; pthread_cond_t c; int x, y;
                void *first(void *arg) { %s return 0; }
                void *second(void *arg) { %s return 0; }
                int main(void) {
                  pthread_t a, b; x = __VERIFIER_nondet_int();
                  pthread_create(&a, 0, first, 0); pthread_create(&b, 0, second, 0); pthread_join(a, 0); pthread_join(b, 0);
                }""".formatted(first, second)
                        .replace("LOCK", "pthread_mutex_lock(&m)")
                        .replace("FREE", "pthread_mutex_unlock(&m)")),
                Property.TERMINATION,
                "redcomp");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "for (int i = 0; i < x; i++) for (int j = i; j > 0; j--) {}            |                                                | HOLDS",
                "for (unsigned u = x; u != 0; u /= 2) {}                               |                                                | HOLDS",
                "if (x > 0) for (int i = 100; i > 0; i -= x) {}                        |                                                | HOLDS",
                "for (int i = 100; i > 0; i -= x) { if (x < 0) break; }                |                                                | VIOLATED",
                "for (unsigned char i = 0; i < 300; i += 64) {}                        |                                                | VIOLATED",
                "unsigned rounds = 0; while (1) rounds++;                              |                                                | VIOLATED",
                "while (!y) {}                                                         | y = 1;                                         | VIOLATED",
                "LOCK; while (!y) pthread_cond_wait(&c, &m); FREE;                     | LOCK; y = 1; FREE; pthread_cond_signal(&c);    | HOLDS",
                "LOCK; while (!y) pthread_cond_wait(&c, &m); FREE;                     | y = 1; pthread_cond_signal(&c);                | VIOLATED",
                "LOCK; if (!y) pthread_cond_wait(&c, &m); while (!y) {} FREE;          | LOCK; y = 1; FREE; pthread_cond_broadcast(&c); | VIOLATED",
                "LOCK; if (x != 7) FREE;                                               | LOCK; FREE;                                    | VIOLATED",
                "LOCK; if (x == 7) abort(); FREE;                                      | LOCK; FREE;                                    | HOLDS"
            })
    void decides(String first, String second, Verdict expected) {
        Result result = check(first, second == null ? "" : second);

        assertThat(result.verdict()).as(result.detail()).isEqualTo(expected);
    }

    @Test
    void showsEachFunctionOfADisjunctiveArgument() {
        Result result = check(
                "for (int more = 1; more;) { LOCK; more = y > 0; y -= more; FREE; }",
                "for (int more = 1; more;) { LOCK; more = x > 0; if (more) { x--; y = __VERIFIER_nondet_int(); } FREE; }");

        assertThat(result.evidence().notes())
                .anySatisfy(note -> assertThat(note).contains("first#1", "ranking function y", "ranking function x"));
    }

    /** Each step alone has a ranking function, so only the transitive closure shows the cycle. */
    @Test
    void showsTheLoopOfALasso() {
        Trace trace = Tasks.check(Programs.ofResource("cases/tug_of_war.c"), Property.TERMINATION, "redcomp")
                .trace();

        assertThat(trace.steps()
                        .subList(
                                ((Violation.Lasso) trace.fault()).start(),
                                trace.steps().size()))
                .extracting(Trace.Step::thread)
                .containsOnly(1, 2);
    }

    @Test
    void doesNotCallACounterThatOnlyOverflowStopsEitherWay() {
        assertThat(check("for (int i = x; i > 0; i++) {}", "").reason()).isEqualTo(Reason.INCOMPLETE);
    }

    @Test
    void agreesWithASearchForCyclesOnRandomPrograms() {
        int first = Integer.getInteger("heddle.firstSeed", 0);
        for (int seed = first; seed < first + Integer.getInteger("heddle.seeds", 20); seed++) {
            String text = LoopingPrograms.text(seed, false);
            Program program = Programs.ofText(text);
            Interpreter interpreter = new Interpreter(program, true);
            boolean ends = ends(interpreter, interpreter.initialState(), new HashMap<>());
            Result result = Tasks.check(program, Property.TERMINATION, seed % 4 == 0 ? "comp" : "redcomp");
            assertThat(result.verdict())
                    .as("seed %d: %s%n%s", seed, result.detail(), text)
                    .isEqualTo(ends ? Verdict.HOLDS : Verdict.VIOLATED);
        }
    }

    private static boolean ends(Interpreter interpreter, State state, Map<Fingerprint, Boolean> finished) {
        Boolean known = finished.putIfAbsent(state.fingerprint(), false);
        if (known != null) {
            return known;
        }
        for (int thread = 0; thread < state.threadCount(); thread++) {
            if (state.canBeScheduled(thread)
                    && interpreter.step(state, thread, 0) instanceof StepResult.Moved moved
                    && !ends(interpreter, moved.state(), finished)) {
                return false;
            }
        }
        finished.put(state.fingerprint(), true);
        return Deadlocks.find(interpreter, state).isEmpty();
    }
}
