package dev.heddle.engine.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.microsoft.z3.Global;
import dev.heddle.Analyses;
import dev.heddle.engine.Counter;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Program;
import dev.heddle.testing.Programs;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RepeatabilityTest {
    /** Each program outlasts a turn of the search, and is decided by the method that reports the counter. */
    static Stream<Arguments> tasks() {
        return Stream.of(
                arguments("clausesChecked", Verdict.HOLDS, """
                pthread_mutex_t m; int x, y;
                void *work(void *arg) { pthread_mutex_lock(&m); x++; y += 2; assert(y == 2 * x); pthread_mutex_unlock(&m); return 0; }
                int main(void) { pthread_t t; while (__VERIFIER_nondet_int() % 9) pthread_create(&t, 0, work, 0); }
                """), arguments("solverSteps", Verdict.VIOLATED, """
                int x;
                void *work(void *arg) { x = __VERIFIER_nondet_int(); return 0; }
                int main(void) { pthread_t t; pthread_create(&t, 0, work, 0); assert(x * 7 != 864197523); }
                """));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("tasks")
    void neitherTheClockNorAnEarlierTaskChangesAnything(String counter, Verdict verdict, String text) {
        Program program = Programs.ofText(text);

        Result onFastComputer = check(program, Duration.ZERO);
        // Z3 keeps such settings from one task to the next.
        Global.setParameter("smt.random_seed", "42");
        Global.setParameter("model.compact", "false");
        Result onSlowComputer = check(program, Duration.ofSeconds(10));

        assertThat(onFastComputer.verdict()).isEqualTo(verdict);
        assertThat(steadyCounters(onFastComputer))
                .containsKeys(counter, "work", "randomRuns")
                .isEqualTo(steadyCounters(onSlowComputer));
        assertThat(onSlowComputer.trace()).isEqualTo(onFastComputer.trace());
    }

    /** The clock moves by a tick whenever it is read. */
    private static Result check(Program program, Duration tick) {
        AtomicLong clock = new AtomicLong();
        Deadline deadline = Deadline.after(Duration.ofDays(10_000), () -> clock.addAndGet(tick.toNanos()));
        Job job = Job.whole(new Query(Property.ASSERTION, false, "auto", Options.DEFAULT));
        return (Result) Analyses.run(job, program, new JobContext(deadline));
    }

    private static Map<String, Long> steadyCounters(Result result) {
        return AutoEngine.ENGINE.counters().stream()
                .filter(Counter::steady)
                .map(Counter::name)
                .filter(result.stats()::containsKey)
                .collect(Collectors.toMap(name -> name, result.stats()::get));
    }
}
