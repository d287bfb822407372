package dev.heddle.engine.auto.singlerun;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.auto.machine.Machines;
import dev.heddle.facts.Facts;
import dev.heddle.facts.Relevance;
import dev.heddle.model.Instruction;
import dev.heddle.model.Program;
import dev.heddle.testing.Decided;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import dev.heddle.trace.Event;
import dev.heddle.trace.Trace;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class DeterminacyTest {
    private static final String TEAM = """
            int main(void) {
              pthread_t t[8];
              pthread_barrier_init(&b, 0, 8);
              for (long i = 0; i < 8; i++) pthread_create(&t[i], 0, work, (void *) i);
              for (int i = 0; i < 8; i++) pthread_join(t[i], 0);
              assert(DONE);
            }
            """;

    private static final String COUNTER = team("n == 800", """
            for (int i = 0; i < 100; i++) { pthread_mutex_lock(&m); n++; pthread_mutex_unlock(&m); }
            """);

    private static final String PHASES = team("1", """
            for (int round = 0; round < 10; round++) {
              next[id] = now[(id + 1) % 8]; pthread_barrier_wait(&b);
              now[id] = next[id]; pthread_barrier_wait(&b);
            }
            """);

    private static String team(String done, String body) {
        return "pthread_mutex_t m, k; pthread_barrier_t b; int n, now[8], next[8];\n"
                + "void *work(void *arg) { int id = (long) arg; " + body + " return 0; }\n"
                + TEAM.replace("DONE", done);
    }

    /** Each program holds, and is violated once the first text in it is replaced by the second. */
    static Stream<Arguments> idioms() {
        return Stream.of(
                arguments(
                        "a sum under a lock",
                        Property.ASSERTION,
                        COUNTER,
                        "n++;",
                        "int old = n; pthread_mutex_unlock(&m); pthread_mutex_lock(&m); n = old + 1;"),
                arguments(
                        "an atomic sum",
                        Property.ASSERTION,
                        team("n == 28", "__sync_fetch_and_add(&n, id);"),
                        "__sync_fetch_and_add(&n, id)",
                        "__atomic_store_n(&n, __atomic_load_n(&n, 5) + id, 5)"),
                arguments(
                        "phases between barriers",
                        Property.RACE,
                        PHASES,
                        "next[id]; pthread_barrier_wait(&b);",
                        "next[id];"),
                arguments("barriers that all reach", Property.DEADLOCK, PHASES, "round < 10", "round < 10 + !id"),
                arguments("a maximum of inputs", Property.RACE, team("1", """
                        int own = rand(); if (own & 1) now[id]++;
                        pthread_mutex_lock(&m); if (own > n) n = own; pthread_mutex_unlock(&m);
                        """), "now[id]++", "now[id / 2]++"),
                arguments(
                        "locks in one order",
                        Property.DEADLOCK,
                        team("1", """
                        pthread_mutex_t *first = &m, *second = &k;
                        pthread_mutex_lock(first); pthread_mutex_lock(second); pthread_mutex_unlock(&m); pthread_mutex_unlock(&k);
                        """),
                        "first = &m, *second = &k",
                        "first = id ? &m : &k, *second = id ? &k : &m"),
                arguments(
                        "threads that divide their work",
                        Property.RACE,
                        """
                        int a[32]; struct range { int from, to; };
                        void *work(void *arg) {
                          struct range *r = arg;
                          if (r->to - r->from > 4) {
                            int middle = (r->from + r->to) / 2; struct range low = {r->from, middle}, high = {middle, r->to};
                            pthread_t s, t; pthread_create(&s, 0, work, &low); pthread_create(&t, 0, work, &high);
                            pthread_join(s, 0); pthread_join(t, 0);
                          }
                          for (int i = r->from; i < r->to; i++) a[i]++;
                          return 0;
                        }
                        int main(void) { struct range all = {0, 32}; work(&all); }
                        """,
                        "high = {middle,",
                        "high = {middle - 1,"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("idioms")
    void provesAnIdiomAndNotItsBrokenForm(String name, Property property, String text, String sound, String broken) {
        assertThat(proves(Programs.ofText(text), property)).isTrue();

        Program faulty = Programs.ofText(text.replace(sound, broken));
        Query firstViolation = new Query(property, false, "auto", new Options(null, true));

        assertThat(proves(faulty, property)).isFalse();
        assertThat(Tasks.check(faulty, firstViolation, Tasks.AMPLE).verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void isATurnOfAuto() {
        Program program = Programs.ofText(COUNTER.replace("100", "5000").replace("800", "40000"));

        assertThat(Tasks.check(program, Property.ASSERTION, "auto").stats()).containsKey("singleRunInstructions");
    }

    @Test
    void aLongRunThatLosesUpdatesIsFoundAndToldInPart() {
        Program program = Programs.ofText(team("n == 160000", "for (int i = 0; i < 20000; i++)\n n++;"));

        Trace trace = Tasks.check(program, Property.ASSERTION, "auto").trace();

        assertThat(trace.violation()).startsWith("assertion");
        assertThat(trace.steps()).hasSizeBetween(10_000, 10_008);
        assertThat(trace.steps().stream().flatMap(step -> step.events().stream()))
                .contains(new Event.Start("work #8", 8, "work"))
                .hasAtLeastOneElementOfType(Event.Omitted.class);
    }

    @ParameterizedTest
    @EnumSource(names = {"ASSERTION", "RACE", "DEADLOCK"})
    void provesOnlyWhatExplicitProves(Property property) {
        Decided proofs = new Decided("proofs");
        for (int seed = 0; seed < Integer.getInteger("heddle.seeds", 200); seed++) {
            String text = PhasedPrograms.text(seed);
            Program program = Programs.ofText(text);
            if (proofs.count(proves(program, property, Duration.ofMillis(30)))) {
                Result truth = Tasks.check(program, property, "explicit");
                assertThat(truth.verdict())
                        .as("seed %d%n%s%n%s", seed, text, truth.detail())
                        .isEqualTo(Verdict.HOLDS);
            }
        }
        proofs.requirePercent(6);
    }

    private static boolean proves(Program program, Property property) {
        return proves(program, property, Tasks.AMPLE);
    }

    private static boolean proves(Program original, Property property, Duration work) {
        Program program = original.mapInstructions(
                (site, instruction) -> property != Property.ASSERTION && instruction instanceof Instruction.Fail
                        ? new Instruction.Skip()
                        : instruction);
        Facts facts = Facts.of(program, Tasks.ampleTime());
        return new Determinacy(
                        Machines.of(Relevance.withoutIrrelevantData(facts, Tasks.ampleTime()), facts, property),
                        property)
                .attempt(Tasks.ampleTime().afterWork(work))
                .isPresent();
    }
}
