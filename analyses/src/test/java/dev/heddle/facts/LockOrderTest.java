package dev.heddle.facts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Property;
import dev.heddle.engine.Verdict;
import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.model.Program;
import dev.heddle.testing.Programs;
import dev.heddle.testing.RandomPrograms;
import dev.heddle.testing.Tasks;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LockOrderTest {
    private static final String PROGRAM = """
            pthread_mutex_t a = PTHREAD_MUTEX_INITIALIZER, b = PTHREAD_MUTEX_INITIALIZER;
            pthread_cond_t c = PTHREAD_COND_INITIALIZER;
            #define L(m) pthread_mutex_lock(&m);
            #define U(m) pthread_mutex_unlock(&m);
            void *work(void *arg) { L(a) L(b) U(b) U(a) %s return 0; }
            int main(void) { pthread_t t; for (;;) { pthread_create(&t, 0, work, 0); %s } }
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            L(b) U(b)                                 | L(a) U(a)                      | true
            L(a) L(b) U(a) U(b)                       | pthread_join(t, 0);            | true
            ;                                         | L(b) L(a) U(a) U(b)            | false
            L(a) L(a)                                 | ;                              | false
            if (__VERIFIER_nondet_bool()) L(b)        | ;                              | false
            ;                                         | L(b) pthread_join(t, 0); U(b)  | false
            L(a) pthread_cond_wait(&c, &a); U(a)      | pthread_join(t, 0);            | false
            pthread_join(pthread_self(), 0);          | ;                              | false
            """)
    void acceptsOnlyOneOrderOfWaiting(String inWorker, String inMain, boolean excluded) {
        assertThat(excludes(Programs.ofText(PROGRAM.formatted(inWorker, inMain))))
                .isEqualTo(excluded);
    }

    @Test
    void autoProvesEndlesslyManyThreadsFreeOfDeadlock() {
        assertThat(Tasks.check(Programs.ofText(PROGRAM.formatted("", "")), Property.DEADLOCK, "auto")
                        .verdict())
                .isEqualTo(Verdict.HOLDS);
    }

    @Test
    void excludesNoDeadlockThatExplicitFinds() {
        List<Program> accepted = LongStream.range(0, 80)
                .mapToObj(
                        seed -> Programs.ofText(RandomPrograms.text(seed, EnumSet.allOf(RandomPrograms.Feature.class))))
                .filter(LockOrderTest::excludes)
                .toList();
        assertThat(accepted)
                .hasSizeBetween(20, 79)
                .allMatch(program ->
                        Tasks.check(program, Property.DEADLOCK, "explicit").verdict() == Verdict.HOLDS);
    }

    private static boolean excludes(Program program) {
        return LockOrder.excludesDeadlock(PointsTo.of(program, Tasks.ampleTime()), Tasks.ampleTime());
    }
}
