package dev.heddle.engine.causal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.model.Program;
import dev.heddle.testing.EngineContract;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import java.util.List;
import org.junit.jupiter.api.Test;

class CausalEngineTest extends EngineContract {
    private static final String PETERSON = """
            int want0, want1, turn, inside;
            void *zero(void *a) {
              while (1) { want0 = 1; turn = 1; while (want1 && turn == 1) {} inside++; assert(inside == 1); inside--; want0 = 0; }
            }
            void *one(void *a) {
              while (1) { want1 = 1; turn = 0; while (want0 && turn == 0) {} inside++; assert(inside == 1); inside--; want1 = 0; }
            }
            int main(void) { pthread_t t; pthread_create(&t, 0, zero, 0); pthread_create(&t, 0, one, 0); }""";

    /** Any amounts, for ever: no search of states ends on it. */
    private static final String ACCOUNT = """
            pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER; int balance;
            void *pay(void *a) {
              while (1) {
                int amount = __VERIFIER_nondet_int();
                pthread_mutex_lock(&m); if (balance >= amount) balance -= amount; pthread_mutex_unlock(&m);
              }
            }
            int main(void) {
              pthread_t t; pthread_create(&t, 0, pay, 0); pthread_create(&t, 0, pay, 0);
              while (1) assert(balance >= 0);
            }""";

    @Override
    protected String engine() {
        return "causal";
    }

    private static Result check(String text, Property property) {
        return Tasks.check(Programs.ofText(text), property, "causal");
    }

    @Test
    void provesTheThreeThreadExampleWithCausalLoops() {
        Result result = check(Examples.THREE_THREADS, Property.RACE);

        assertThat(result.verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(result.stats()).containsKey("solverCalls").doesNotContainKey("knownStates");
        assertThat(result.stats().get("coverings"))
                .isPositive()
                .isLessThan(result.stats().get("vertices"));
        assertThat(check(Examples.THREE_THREADS_BROKEN, Property.RACE).verdict())
                .isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void provesPetersonsProtocol() {
        assertThat(check(PETERSON, Property.ASSERTION).verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(check(PETERSON.replace("want1 = 1; turn = 0;", "turn = 0; want1 = 1;"), Property.ASSERTION)
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void provesWhatDependsOnIntegerData() {
        assertThat(check(ACCOUNT, Property.ASSERTION).verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(check(ACCOUNT.replace("balance >= amount", "balance + 1 >= amount"), Property.ASSERTION)
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void givesEachReadOfAnInputItsOwnValue() {
        Result result = check("""
                int last, before;
                void *f(void *a) { while (1) { int next = __VERIFIER_nondet_int(); before = last; last = next; } }
                int main(void) { pthread_t t; pthread_create(&t, 0, f, 0); assert(before != 123456 || last != -777); }""", Property.ASSERTION);

        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void provesNothingPastUndefinedBehaviourButStillFindsAViolation() {
        String text = """
                pthread_mutex_t m; int x;
                void *f(void *a) { x = 1; pthread_mutex_unlock(&m); return 0; }
                int main(void) { pthread_t t; pthread_create(&t, 0, f, 0); assert(x != 2); }""";

        assertThat(check(text, Property.ASSERTION).reason()).isEqualTo(Reason.UNSUPPORTED);
        assertThat(check(text.replace("x != 2", "x != 1"), Property.ASSERTION).verdict())
                .isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void startsMoreThreadsUnlessTheBoundIsFixed() {
        Program program = Programs.ofText("""
                int count;
                void *f(void *a) { assert(__sync_fetch_and_add(&count, 1) < 2); return 0; }
                int main(void) { pthread_t t; while (__VERIFIER_nondet_bool()) pthread_create(&t, 0, f, 0); }""");
        Query bounded = new Query(Property.ASSERTION, false, "causal", new Options(2, false));

        assertThat(Tasks.check(program, bounded, Tasks.AMPLE).reason()).isEqualTo(Reason.BOUND);
        assertThat(Tasks.check(program, Property.ASSERTION, "causal").verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void exportsTheTableau() {
        Options export = new Options(null, false, null, List.of(), null, true, null, null);

        Result result = Tasks.check(
                Programs.ofText(Examples.THREE_THREADS),
                new Query(Property.RACE, false, "causal", export),
                Tasks.AMPLE);

        assertThat(result.evidence().exports()).hasSize(1);
        String dot = result.evidence().exports().get(0).text();
        assertThat(dot).startsWith("digraph tableau {").contains("order split", "keeps pc(one#1) == ");
        assertThat(dot.lines().filter(line -> line.matches(" *v\\d+ \\[.*")).count())
                .isEqualTo(result.stats().get("vertices"));
        assertThat(dot.lines().filter(line -> line.contains("dashed")).count())
                .isEqualTo(result.stats().get("coverings"));
    }
}
