package dev.heddle.facts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.facts.pointers.PointsTo;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Program;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Merging objects and grouping pairs, as a large program needs, lose no race. */
class LargeProgramsTest {
    private static final int OBJECTS = 20;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("heddle.seeds", 12));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void mergedObjectsKeepEveryPair(int seed) {
        Deadline time = Tasks.ampleTime();
        Facts precise = Facts.of(Programs.ofText(text(seed)), time);
        Facts coarse = coarse(seed, time);

        assertThat(precise.pointsTo().isCoarse()).isFalse();
        assertThat(coarse.sharedAccesses()).anyMatch(access -> access.object().isMerged());
        assertThat(pairsOf(precise.raceWarnings(time))).isNotEmpty().isSubsetOf(pairsOf(coarse.raceWarnings(time)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void wideWarningsHaveEachPairOnce(int seed) {
        Deadline time = Tasks.ampleTime();
        Facts facts = coarse(seed, time);
        List<SitePair> listed = pairsOf(facts.raceWarnings(time));

        List<RaceWarning> wide = WideWarnings.of(facts.program(), new RaceWarnings(facts, time).racing(), time);

        assertThat(pairsOf(wide)).containsExactlyInAnyOrderElementsOf(listed);
        assertThat(listed)
                .allSatisfy(pair -> assertThat(wide)
                        .filteredOn(warning -> warning.has(pair))
                        .hasSize(1));
        assertThat(wide).allMatch(warning -> warning.has(warning.shown()));
    }

    private static Facts coarse(int seed, Deadline time) {
        Program program = Programs.ofText(text(seed));
        program.derived().get(PointsTo.class, () -> PointsTo.coarse(program, time));
        return Facts.of(program, time);
    }

    private static List<SitePair> pairsOf(List<RaceWarning> warnings) {
        return warnings.stream().flatMap(warning -> warning.pairs().stream()).toList();
    }

    /** A table of nodes, some global and some allocated, each with a lock, a function and a pointer to a counter. */
    private static String text(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder text = new StringBuilder("""
                struct node { pthread_mutex_t lock; int value; int *counter; void (*act)(struct node *); } *table[%d];
                pthread_mutex_t outer;
                struct node *make(int *counter, void (*act)(struct node *)) {
                  struct node *made = calloc(1, sizeof *made); made->counter = counter; made->act = act; return made;
                }
                """.formatted(2 * OBJECTS));
        List<String> acts = List.of(
                "n->value++;",
                "++*n->counter;",
                "pthread_mutex_lock(&n->lock); counter%d++; pthread_mutex_unlock(&n->lock);",
                "pthread_mutex_lock(&outer); *n->counter = counter%d; pthread_mutex_unlock(&outer);",
                "int own = 0; n->counter = &own; own++;",
                "free(n);");
        StringBuilder setUp = new StringBuilder();
        for (int index = 0; index < OBJECTS; index++) {
            String act = acts.get(random.nextInt(acts.size())).formatted(random.nextInt(index + 1));
            text.append("int counter%1$d; void act%1$d(struct node *n) { %2$s }\n".formatted(index, act))
                    .append("struct node node%1$d = {.counter = &counter%1$d, .act = act%1$d};\n".formatted(index));
            setUp.append("table[%1$d] = &node%1$d; table[%2$d] = make(&counter%3$d, act%1$d);\n"
                    .formatted(index, OBJECTS + index, random.nextInt(OBJECTS)));
        }
        return text + """
                void *work(void *unused) { struct node *n = table[__VERIFIER_nondet_int()]; n->act(n); return 0; }
                int main(void) { %s pthread_t t; for (;;) pthread_create(&t, 0, work, 0); }
                """.formatted(setUp);
    }
}
