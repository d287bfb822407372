package dev.heddle.engine.redcomp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.facts.Facts;
import dev.heddle.limits.Stopwatch;
import dev.heddle.model.Mover;
import dev.heddle.model.Program;
import dev.heddle.solver.horn.IntegerSolver;
import dev.heddle.system.Extent;
import dev.heddle.system.Location;
import dev.heddle.system.TransitionSystem;
import dev.heddle.system.expansion.SystemBuilder;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReducibleBlocksTest {
    /** The paper's figure 1. A thread's location n is n lines below its first. */
    private static final String FIGURE_1 = """
            int x = 2, y = 2; pthread_mutex_t mx, my;
            void *first(void *arg) { pthread_mutex_lock(&mx);
              int a = x;
              pthread_mutex_lock(&my);
              y = y + a;
              pthread_mutex_unlock(&my);
              a = a + 1;
              pthread_mutex_lock(&my);
              y = y + a;
              pthread_mutex_unlock(&my);
              x = 2 * x + a;
              pthread_mutex_unlock(&mx);
              return 0; }
            void *second(void *arg) { pthread_mutex_lock(&mx);
              x = x + 2;
              pthread_mutex_unlock(&mx);
              return 0; }
            void *third(void *arg) { pthread_mutex_lock(&my);
              y = y + 2;
              pthread_mutex_unlock(&my);
              %s return 0; }
            int main(void) {
              pthread_t t[3];
              pthread_create(&t[0], 0, first, 0); pthread_create(&t[1], 0, second, 0); pthread_create(&t[2], 0, third, 0);
              for (int i = 0; i < 3; i++) pthread_join(t[i], 0);
              assert(%s);
            }""";

    private static final List<Integer> FIRST_LINES = List.of(0, 2, 14, 18);
    private static final List<Integer> LAST_LOCATIONS = List.of(0, 11, 3, 3);

    private static TransitionSystem system(String unlockedStatement, String property) {
        Program program = Programs.ofText(FIGURE_1.formatted(unlockedStatement, property));
        return SystemBuilder.build(Facts.of(program, Tasks.ampleTime()), Extent.FIRST, Tasks.ampleTime());
    }

    private static int label(TransitionSystem system, int thread, int location) {
        Location place = system.thread(thread).location(location);
        return place.kind() == Location.Kind.ENDED
                ? LAST_LOCATIONS.get(thread)
                : system.program().statement(place.site()).position().line() - FIRST_LINES.get(thread);
    }

    private static List<Integer> out(TransitionSystem system, int thread) {
        try (IntegerSolver solver = new IntegerSolver(Tasks.ampleTime(), new Stopwatch())) {
            return ReducibleBlocks.outside(system.thread(thread), new MoverAnalysis(system), new BitSet(), solver)
                    .stream()
                    .mapToObj(location -> label(system, thread, location))
                    .sorted()
                    .toList();
        }
    }

    /** The locations whose statement is such a mover; one without a shared step commutes with everything. */
    private static List<Integer> movers(TransitionSystem system, int thread, Mover kind) {
        MoverAnalysis movers = new MoverAnalysis(system);
        Map<Integer, Set<Mover>> kinds = system.thread(thread).edges().stream()
                .filter(edge -> edge.source() != 0)
                .collect(Collectors.groupingBy(
                        edge -> label(system, thread, edge.source()),
                        Collectors.mapping(movers::of, Collectors.toSet())));
        return IntStream.range(0, LAST_LOCATIONS.get(thread))
                .filter(label -> kinds.getOrDefault(label, Set.of(Mover.BOTH)).contains(kind))
                .boxed()
                .toList();
    }

    /** With the paper's property {@code y} is sliced away; with the other, its accesses are steps too. */
    @ParameterizedTest
    @ValueSource(strings = {"x != 11", "x != 11 && y > 2"})
    void findsTheMoversAndBlocksOfExamples4And5(String property) {
        TransitionSystem system = system("", property);

        assertThat(movers(system, 1, Mover.RIGHT)).containsExactly(0, 2, 6);
        assertThat(movers(system, 1, Mover.LEFT)).containsExactly(4, 8, 10);
        assertThat(movers(system, 1, Mover.NON)).isEmpty();
        assertThat(movers(system, 1, Mover.BOTH)).containsExactly(1, 3, 5, 7, 9);
        assertThat(out(system, 1)).containsExactly(0, 6, 11);
        assertThat(out(system, 2)).containsExactly(0, 3);
        assertThat(out(system, 3)).containsExactly(0, 3);
    }

    @Test
    void findsTheLocksOfExample3() {
        TransitionSystem system = system("", "x != 11 && y > 2");
        MustAnalysis sure = new MustAnalysis(system);

        assertThat(IntStream.range(0, system.thread(1).locations().size())
                        .filter(location -> sure.locks(1, location).size() == 2)
                        .mapToObj(location -> label(system, 1, location))
                        .distinct())
                .containsExactly(3, 4, 7, 8);
    }

    @Test
    void anAccessWithoutItsLockSplitsTheBlocksOfBothThreads() {
        TransitionSystem system = system("y = 0;", "x != 11 && y > 2");

        assertThat(movers(system, 1, Mover.NON)).containsExactly(3, 7);
        assertThat(out(system, 1)).containsExactly(0, 3, 6, 7, 11);
        assertThat(out(system, 2)).containsExactly(0, 3);
    }
}
