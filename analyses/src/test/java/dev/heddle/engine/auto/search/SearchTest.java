package dev.heddle.engine.auto.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.auto.inputs.InputClasses;
import dev.heddle.engine.auto.inputs.Inputs;
import dev.heddle.engine.auto.inputs.Samples;
import dev.heddle.engine.auto.machine.HandleReuse;
import dev.heddle.engine.auto.machine.Machine.Purpose;
import dev.heddle.engine.auto.machine.Machines;
import dev.heddle.engine.auto.memory.Allocation;
import dev.heddle.engine.auto.reduction.Strides;
import dev.heddle.engine.explicit.Findings;
import dev.heddle.facts.Facts;
import dev.heddle.facts.RaceWarning;
import dev.heddle.facts.Relevance;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Global;
import dev.heddle.model.Instruction;
import dev.heddle.model.Program;
import dev.heddle.testing.Decided;
import dev.heddle.testing.Programs;
import dev.heddle.testing.RandomPrograms;
import dev.heddle.testing.RandomPrograms.Feature;
import dev.heddle.testing.Tasks;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each search alone, so that none can hide what another misses. */
class SearchTest {
    private static final List<Property> PROPERTIES = List.of(Property.ASSERTION, Property.RACE, Property.DEADLOCK);
    private static final Decided EXACT = new Decided("verdicts of the exact search");
    private static final Decided REUSING = new Decided("verdicts with reused handles");
    private static final Decided ABSTRACT = new Decided("verdicts of the abstract search");
    private static final String START = "int main(void) { pthread_t h; pthread_create(&h, 0, t, 0); ";

    static IntStream seeds() {
        int first = Integer.getInteger("heddle.firstSeed", 0);
        return IntStream.range(first, first + Integer.getInteger("heddle.seeds", 80));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theReductionsLoseNoViolation(int seed) {
        String text =
                seed % 4 == 0 ? RandomPrograms.text(seed, EnumSet.allOf(Feature.class)) : SharingPrograms.text(seed);
        Program program = Programs.ofText(text);
        for (Property property : PROPERTIES) {
            Result expected = Tasks.check(program, property, "explicit");
            Result exact = new Setting(program, property).allStates(Purpose.ALL_STATES);
            String story =
                    "%s of%n%s%nexplicit: %s%nsearch: %s".formatted(property, text, expected.detail(), exact.detail());
            assertThat(expected.reason()).as(story).isIn(null, Reason.UNSUPPORTED);
            assertThat(exact.reason()).as(story).isEqualTo(expected.reason());
            assertThat(confirmed(exact)).as(story).isEqualTo(confirmed(expected));
            assertThat(exact.verdict()).as(story).isEqualTo(expected.verdict());
            EXACT.count(exact.decisive());
            Verdict reusing = new Setting(program, property).withReusedHandles();
            if (REUSING.count(reusing != Verdict.UNKNOWN)) {
                assertThat(reusing).as(story).isEqualTo(expected.verdict());
            }
            Result abstracted = new Setting(program, property).allStates(Purpose.ABSTRACT_STATES);
            if (ABSTRACT.count(abstracted.decisive())) {
                assertThat(abstracted.verdict()).as(story).isEqualTo(expected.verdict());
            }
        }
    }

    @AfterAll
    static void eachSearchHasDecidedEnough() {
        EXACT.requirePercentOfAny(80);
        REUSING.requirePercentOfAny(35);
        ABSTRACT.requirePercentOfAny(50);
    }

    @Test
    void threadsOnTheirOwnPartsOfAnArrayAreNotInterleaved() {
        Result result = search("""
                int a[240];
                void *t(void *part) { for (int i = 0; i < 40; i++) ((int *)part)[i] += i; return 0; }
                int main(void) {
                  pthread_t h[6];
                  for (int i = 0; i < 6; i++) pthread_create(&h[i], 0, t, a + 40 * i);
                  for (int i = 0; i < 6; i++) pthread_join(h[i], 0);
                  assert(a[239] == 39);
                }""", Property.ASSERTION);

        assertThat(result.verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(result.stats().get("states")).isLessThan(100);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            g = any(); need(g > 100 && g < 110); assert(g * g != 11881);         | VIOLATED
            g = any(); need(g > 100 && g < 110); assert(g * g != 12100);         | HOLDS
            g = any(); need(-3 < g && g < 3); assert(g * 2 != -4);               | VIOLATED
            unsigned u = any(); need(u < 4); assert(u * u < 9);                  | VIOLATED
            g = any(); need((char) g == 1); assert(g == 1);                      | VIOLATED
            g = any(); need(g > 0); assert(((char *)&g)[1] != 1);                | VIOLATED
            g = any(); if (g % 3) a[0] = 1; else a[1] = 1; assert(a[0] + a[1]);  | HOLDS
            int n = 0; for (int i = 0; i < 900; i++) if (any() % 2) n++; if (n) g = 1; assert(g < 2); | HOLDS
            int *p = malloc(8); a[0] = p[0]; a[1] = 2; assert(a[a[1]] == 0);     | HOLDS
            a[0] = any(); assert(a[0] * 7 != 864197523);                         | UNKNOWN
            g = any(); a[g * 3 == 864197523]++; assert(a[0]);                    | UNKNOWN
            g = any(); if (g * 7 == 864197523) a[0] = 1; assert(!a[0]);          | UNKNOWN
            int n = 0; if (any() * 7 == 864197523) n++; assert(!n);              | UNKNOWN
            """)
    void inputsAreSplitIntoRangesOrLeftOpen(String body, Verdict expected) {
        String text = "#define any __VERIFIER_nondet_int\nint g, a[3]; void need(int c) { if (!c) abort(); }"
                + "int main(void) { " + body + " }";

        assertThat(search(text, Property.ASSERTION).verdict()).isEqualTo(expected);
    }

    @Test
    void anInputThatAnotherThreadCanSeeIsNotDroppedWhenItsOwnerAborts() {
        String text = "int g; void *t(void *a) { assert(g * 2 != 14); return 0; }" + START
                + "g = __VERIFIER_nondet_int(); if (g > 3) abort(); }";

        assertThat(search(text, Property.ASSERTION).verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void aStrideThatOnlyStartsAThreadAndEndsTheProgramIsKept() {
        Program program = Programs.ofText("""
                pthread_t shared;
                void *t(void *a) { return (void *)shared; }
                void *late(void *a) { assert(a); return 0; }
                """ + START + "pthread_create(&shared, 0, late, 0); }");
        Setting setting = new Setting(program, Property.ASSERTION);
        Strides strides = setting.strides(Purpose.ALL_STATES);
        // Contention that is known from the start makes the stride end between the two halves of the second start.
        Allocation shared = strides.machine.allocations.global(
                program.globals().stream().map(Global::name).toList().indexOf("shared"), 0);
        strides.contention.staysCalm(1, shared, shared.base, shared.size, false);

        assertThat(setting.allStates(strides).verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pthread_join(h, 0); assert(x == 1); x = 0;                                      | HOLDS
            pthread_join(old, 0); old = h; assert(x == 1); pthread_join(h, 0); x = 0;       | UNKNOWN
            pthread_t kept = old; pthread_join(h, 0); assert(x == 1); x = 0; old = kept;    | HOLDS
            pthread_join(h, 0); x = 0; assert(h != old);                                    | UNKNOWN
            """)
    void aJoinedThreadsNumberIsUsedAgainOnceItsHandleIsGone(String round, Verdict expected) {
        Setting setting = new Setting(Programs.ofText("""
                int x; pthread_t h, old;
                void *t(void *a) { x++; return 0; }
                int main(void) {
                  pthread_create(&old, 0, t, 0); pthread_join(old, 0); x = 0;
                  for (;;) { pthread_create(&h, 0, t, 0); %s }
                }""".formatted(round)), Property.ASSERTION);

        assertThat(setting.withReusedHandles()).isEqualTo(expected);
    }

    @Test
    void aLoopThatStartsAndJoinsThreadsForEverIsProved() {
        Result result = search("""
                int x;
                void *t(void *a) { x = 1; return 0; }
                int main(void) { for (pthread_t h;; x = 0) { pthread_create(&h, 0, t, 0); pthread_join(h, 0); assert(x); } }
                """, Property.ASSERTION);

        assertThat(result.verdict()).isEqualTo(Verdict.HOLDS);
    }

    @Test
    void aGiantObjectFromASampledInputIsNotTheReason() {
        Result result = search(
                "int main(void) { int n = __VERIFIER_nondet_int(); assert(malloc(n * 4u)); }", Property.ASSERTION);

        assertThat(result.reason()).isEqualTo(Reason.INCOMPLETE);
    }

    @Test
    void randomRunsFindABugBehindThousandsOfThreads() {
        Result result = search("""
                pthread_mutex_t m; int x;
                void add(int n) { pthread_mutex_lock(&m); x += n; pthread_mutex_unlock(&m); }
                void *t(void *a) { add(1); add(-1); return 0; }
                int main(void) {
                  pthread_t h;
                  for (int i = 0; i < 3000; i++) pthread_create(&h, 0, t, 0);
                  pthread_mutex_lock(&m);
                  assert(x != 2);
                }""", Property.ASSERTION);

        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.stats().get("randomRuns")).isPositive();
    }

    @Test
    void aNumberIsFoundInTheCommandLine() {
        Result result = search(
                "int main(int argc, char **argv) { if (argc == 3) assert(atoi(argv[1]) + atoi(argv[2]) != 15); }",
                Property.ASSERTION);

        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
    }

    private static List<Boolean> confirmed(Result result) {
        return result.warnings().stream()
                .map(warning -> warning.verdict() == Verdict.VIOLATED)
                .toList();
    }

    private static Result search(String text, Property property) {
        Setting setting = new Setting(Programs.ofText(text), property);
        Search search = new Search(
                Machines.of(setting.sliced, setting.facts, property),
                setting.facts,
                property,
                setting.findings,
                Search.FIRST_SEED);
        return setting.findings.result(search.run(setting.deadline, () -> {})).plusStats(search.stats());
    }

    private static final class Setting {
        final Deadline deadline = Tasks.ampleTime();
        final Property property;
        final Facts facts;
        final Program sliced;
        final List<RaceWarning> warnings;
        final Findings findings;

        Setting(Program program, Property property) {
            this.property = property;
            facts = Facts.of(
                    program.mapInstructions((site, instruction) ->
                            property != Property.ASSERTION && instruction instanceof Instruction.Fail
                                    ? new Instruction.Skip()
                                    : instruction),
                    deadline);
            sliced = Relevance.withoutIrrelevantData(facts, deadline);
            warnings = property == Property.RACE ? facts.raceWarnings(deadline) : List.of();
            findings = new Findings(facts.program(), new Query(property, false, "auto", Options.DEFAULT), warnings);
        }

        Strides strides(Purpose purpose) {
            return new Strides(Machines.of(sliced, facts, property), findings, property, purpose);
        }

        Verdict withReusedHandles() {
            Strides strides = strides(Purpose.ABSTRACT_STATES);
            strides.machine.handles = HandleReuse.storesIfReusable(facts)
                    .map(stores -> new HandleReuse(strides.machine, stores))
                    .orElse(null);
            return strides.machine.handles == null
                    ? Verdict.UNKNOWN
                    : allStates(strides).verdict();
        }

        Result allStates(Purpose purpose) {
            return allStates(strides(purpose));
        }

        Result allStates(Strides strides) {
            Deepening deepening = new Deepening(
                    strides, new Inputs(strides, new Samples(sliced), new InputClasses(sliced), findings), findings);
            deepening.run(Integer.MAX_VALUE, Long.MAX_VALUE, deadline);
            return findings.result(deepening.end().or(findings::violation).orElseThrow());
        }
    }
}
