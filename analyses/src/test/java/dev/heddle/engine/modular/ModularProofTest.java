package dev.heddle.engine.modular;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.heddle.encoding.Goal;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.facts.Facts;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Instruction;
import dev.heddle.model.Program;
import dev.heddle.testing.Decided;
import dev.heddle.testing.Programs;
import dev.heddle.testing.RandomPrograms;
import dev.heddle.testing.Tasks;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ModularProofTest {
    private static final int SEEDS = Integer.getInteger("heddle.seeds", 12);
    private static final int ENOUGH_PROOFS = 5;
    private static final Decided REFUSALS = new Decided("faulty programs that were refused in time");

    private enum Answer {
        PROVED,
        REFUSED,
        OUT_OF_TIME
    }

    private static final String FLAG = """
            int flag;
            void take(void) { __VERIFIER_atomic_begin(); __VERIFIER_assume(flag == 0); flag = 1; __VERIFIER_atomic_end(); }
            void give(void) { __VERIFIER_atomic_begin(); flag = 0; __VERIFIER_atomic_end(); }
            """;
    private static final String MUTEX = "pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;\n";
    private static final String ENDLESS = "int main(void) { pthread_t t; for (;;) pthread_create(&t, 0, work, 0); }\n";

    /** Each program holds, and is violated once the first text in it is replaced by the second. */
    static Stream<Arguments> idioms() {
        return Stream.of(
                arguments("a flag as a lock", Property.RACE, FLAG + """
                        int x;
                        void *work(void *arg) { take(); x++; give(); return 0; }
                        """ + ENDLESS, "x++; give();", "give(); x++;"),
                arguments(
                        "a value that only grows",
                        Property.ASSERTION,
                        MUTEX + """
                        int most;
                        void *work(void *arg) {
                          int own = __VERIFIER_nondet_int();
                          pthread_mutex_lock(&m); if (own > most) most = own; pthread_mutex_unlock(&m);
                          assert(own <= most);
                          return 0;
                        }
                        """ + ENDLESS,
                        "own > most",
                        "own != most"),
                arguments(
                        "indices from a counter", Property.ASSERTION, MUTEX + """
                        int next, slots[1000];
                        void *work(void *arg) {
                          pthread_mutex_lock(&m); int own = next; next += 2; pthread_mutex_unlock(&m);
                          if (own < 999) { slots[own] = 1; slots[own + 1] = 2; assert(slots[own] == 1); }
                          return 0;
                        }
                        """ + ENDLESS, "next += 2", "next += 1"),
                arguments("a count of living threads", Property.RACE, MUTEX + """
                        int alive, x;
                        void *work(void *arg) { int seen = x; pthread_mutex_lock(&m); alive--; pthread_mutex_unlock(&m); return 0; }
                        int main(void) {
                          pthread_t t;
                          while (__VERIFIER_nondet_bool()) {
                            pthread_mutex_lock(&m); alive++; pthread_mutex_unlock(&m);
                            pthread_create(&t, 0, work, 0);
                          }
                          pthread_mutex_lock(&m); __VERIFIER_assume(alive == 0); pthread_mutex_unlock(&m);
                          x = 1;
                        }
                        """, "alive == 0", "alive <= 1"),
                arguments(
                        "one thread after another",
                        Property.RACE,
                        """
                        int x;
                        void *work(void *arg) { x++; return 0; }
                        int main(void) { pthread_t t; for (;;) { pthread_create(&t, 0, work, 0); pthread_join(t, 0); x = 0; } }
                        """,
                        "pthread_join(t, 0); x = 0;",
                        "if (__VERIFIER_nondet_bool()) pthread_join(t, 0);"),
                arguments(
                        "a pool that is joined",
                        Property.RACE,
                        pool(),
                        "int i = 0; i < n; i++) pthread_join",
                        "int i = 1; i < n; i++) pthread_join"),
                arguments("a slot for each of a pool", Property.RACE, pool(), "&slots[i]", "&slots[i / 2]"),
                arguments("independent loops", Property.ASSERTION, """
                        int n, *a, x, y;
                        void *one(void *arg) { for (int i = 0; i < n; i++) x += a[i]; return 0; }
                        void *two(void *arg) { for (int i = 0; i < n; i++) y += 2 * a[i]; return 0; }
                        int main(void) {
                          n = __VERIFIER_nondet_int();
                          __VERIFIER_assume(n > 0 && n < 100000);
                          a = malloc(n * sizeof *a);
                          for (int i = 0; i < n; i++) a[i] = __VERIFIER_nondet_bool();
                          pthread_t s, t;
                          pthread_create(&s, 0, one, 0); pthread_create(&t, 0, two, 0);
                          pthread_join(s, 0); pthread_join(t, 0);
                          assert(y == 2 * x);
                        }
                        """, "2 * a[i]", "2 * a[0]"));
    }

    private static String pool() {
        return """
                void *work(void *arg) { *(int *) arg = 1; return 0; }
                int main(void) {
                  int n = __VERIFIER_nondet_int();
                  __VERIFIER_assume(n > 0 && n < 100000);
                  pthread_t *t = malloc(n * sizeof *t);
                  int *slots = malloc(n * sizeof *slots);
                  for (int i = 0; i < n; i++) pthread_create(&t[i], 0, work, &slots[i]);
                  for (int i = 0; i < n; i++) pthread_join(t[i], 0);
                  free(slots);
                }
                """;
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("idioms")
    void provesAnIdiomAndNotItsBrokenForm(String name, Property property, String text, String sound, String broken) {
        assertThat(attempt(Programs.ofText(text), property, Tasks.AMPLE)).isEqualTo(Answer.PROVED);
        Program faulty = Programs.ofText(text.replace(sound, broken));
        Query firstViolation = new Query(property, false, "auto", new Options(null, true));
        assertThat(Tasks.check(faulty, firstViolation, Tasks.AMPLE).verdict()).isEqualTo(Verdict.VIOLATED);
        Answer answer = attempt(faulty, property, Duration.ofMillis(1500));
        assertThat(answer).isNotEqualTo(Answer.PROVED);
        REFUSALS.count(answer == Answer.REFUSED);
    }

    @AfterAll
    static void refusesEnoughInTime() {
        REFUSALS.requirePercentOfAny(40);
    }

    static Stream<Arguments> generators() {
        return Stream.of(
                arguments("fixed threads", (LongFunction<String>)
                        seed -> RandomPrograms.text(seed, EnumSet.allOf(RandomPrograms.Feature.class))),
                arguments("pools", (LongFunction<String>) RandomPools::text),
                arguments("independent threads", (LongFunction<String>) RandomPools::independent));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("generators")
    void provesNothingThatExplicitRefutes(String name, LongFunction<String> generator) {
        int proofs = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            String text = generator.apply(seed);
            Program program = Programs.ofText(text);
            for (Property property : List.of(Property.ASSERTION, Property.RACE)) {
                Result truth = Tasks.check(program, property, "explicit");
                if (truth.verdict() == Verdict.VIOLATED) {
                    Answer answer = attempt(program, property, Duration.ofMillis(1500));
                    assertThat(answer).as("%s of%n%s", property, text).isNotEqualTo(Answer.PROVED);
                    REFUSALS.count(answer == Answer.REFUSED);
                } else if (truth.decisive() && proofs < ENOUGH_PROOFS) {
                    proofs += attempt(program, property, Duration.ofSeconds(5)) == Answer.PROVED ? 1 : 0;
                }
            }
        }
        assertThat(proofs).as("proofs").isGreaterThanOrEqualTo(3);
    }

    @Test
    void leavesAloneAProgramThatReachesAnUndefinedFunction() {
        Program program =
                Programs.ofText("void opaque(void); void *work(void *arg) { opaque(); return 0; }\n" + ENDLESS);
        assertThat(attempt(program, Property.ASSERTION, Tasks.AMPLE)).isEqualTo(Answer.REFUSED);
    }

    private static Answer attempt(Program original, Property property, Duration time) {
        Program program = original.mapInstructions(
                (site, instruction) -> property == Property.RACE && instruction instanceof Instruction.Fail
                        ? new Instruction.Skip()
                        : instruction);
        Facts facts = Facts.of(program, Tasks.ampleTime());
        Goal goal = property == Property.ASSERTION
                ? new Goal.Failure()
                : new Goal.Race(facts.raceWarnings(Tasks.ampleTime()).stream()
                        .flatMap(warning -> warning.pairs().stream())
                        .toList());
        Deadline half = Deadline.after(time.dividedBy(2));
        if (new ModularProof(facts, goal)
                .attempt(new JobContext(Deadline.after(time)))
                .isPresent()) {
            return Answer.PROVED;
        }
        // No part of an attempt is cut short in the first half of its time.
        return half.hasPassed() ? Answer.OUT_OF_TIME : Answer.REFUSED;
    }
}
