package dev.heddle.engine.mat;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.testing.Tasks;
import dev.heddle.unroll.Touch;
import dev.heddle.unroll.Transition;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Lists the schedules that the token-passing pairs allow, and compares them with the traces of the program. */
class GenMatTest {
    static final String FIGURE_1 =
            SmallPrograms.ofThreads("s.y = 1; r = s.x; r = s.z; r = s.y;", "r = s.x; s.z = 1; r = s.x; s.y = 2;");

    @Test
    void findsTheMatsAndPairsOfFigure4() {
        ThreadPair pair = ThreadPairs.of(SmallPrograms.dependencies(FIGURE_1), Tasks.ampleTime())
                .get(2);

        GenMat generated = new GenMat(pair, Tasks.ampleTime());

        assertThat(generated.mats())
                .map(mat -> "%da-%da %db-%db"
                        .formatted(
                                mat.lowerFirst() + 1, mat.lowerLast() + 1, mat.higherFirst() + 1, mat.higherLast() + 1))
                .containsExactlyInAnyOrder("1a-3a 1b-2b", "4a-4a 1b-4b", "1a-1a 3b-4b", "4a-4a 3b-4b", "2a-4a 3b-4b");
        assertThat(generated.passes())
                .map(pass -> name(pass.fromThread(), pass.fromStep()) + ">" + name(pass.toThread(), pass.toStep()))
                .containsExactlyInAnyOrder("3a>1b", "2b>1a", "4a>1b", "4b>4a", "1a>3b", "4b>1a", "4a>3b", "4b>2a");
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void allowsEachTraceOfTwoThreadsExactlyOnce(int seed) {
        String text = new SmallPrograms(seed).straightLine(2, 1, 6);
        Dependencies dependencies = SmallPrograms.dependencies(text);
        List<List<Step>> interleavings = Schedules.ofToken(dependencies).all();

        List<Set<List<Step>>> allowed = Schedules.ofMat(dependencies).all().stream()
                .map(schedule -> traceOf(schedule, true))
                .toList();

        assertThat(interleavings)
                .as(text)
                .hasSize(binomial(
                        dependencies.steps().of(1).size(),
                        dependencies.steps().of(2).size()));
        assertThat(allowed)
                .as(text)
                .containsExactlyInAnyOrderElementsOf(interleavings.stream()
                        .map(schedule -> traceOf(schedule, true))
                        .collect(Collectors.toSet()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void allowsEachTraceWithBranchesLocksAndEarlyStops(int seed) {
        String text = new SmallPrograms(seed).tangled(2 + seed % 3);
        Dependencies dependencies = SmallPrograms.dependencies(text);
        Set<Runs.Trace> traces = Runs.of(dependencies.steps().program());

        assertThat(traces).as(text).hasSizeGreaterThan(1).allMatch(Schedules.ofMat(dependencies)::allows);
    }

    @Test
    void losesATraceOfThreeThreadsWithoutTheRepair() {
        Dependencies dependencies = SmallPrograms.dependencies(
                SmallPrograms.ofThreads("r = s.y; r = s.y;", "r = s.y; r = s.y;", "s.y = 1;"));
        Set<Runs.Trace> traces = Runs.of(dependencies.steps().program());

        Schedules pairwise = Schedules.ofMat(
                dependencies,
                pair -> new ThreadPair(undisturbed(pair.lower()), undisturbed(pair.higher()), pair.conflicts(), true));

        assertThat(traces).allMatch(Schedules.ofMat(dependencies)::allows).anyMatch(trace -> !pairwise.allows(trace));
    }

    /** The sums are the table of redundancy in the engine's page. */
    @ParameterizedTest
    @CsvSource({"3, 3, 1395, 2814, 50400, 822, 1620", "4, 2, 1439, 3099, 75600, 798, 1440"})
    void allowsEachTraceOfMoreThreadsWithThisRedundancy(
            int threads,
            int accesses,
            int traces,
            int matSchedules,
            int tokenSchedules,
            int matPasses,
            int tokenPasses) {
        int[] sums = new int[5];
        for (int seed = 0; seed < 30; seed++) {
            String text = new SmallPrograms(seed).straightLine(threads, accesses, accesses);
            Dependencies dependencies = SmallPrograms.dependencies(text);
            List<List<Step>> allowed = Schedules.ofMat(dependencies).all();
            List<List<Step>> interleavings = Schedules.ofToken(dependencies).all();
            assertThat(tracesOf(allowed)).as(text).isEqualTo(tracesOf(interleavings));
            int[] counts = {
                tracesOf(allowed).size(),
                allowed.size(),
                interleavings.size(),
                betweenWorkers(Schedules.ofMat(dependencies)),
                betweenWorkers(Schedules.ofToken(dependencies))
            };
            Arrays.setAll(sums, index -> sums[index] + counts[index]);
        }
        assertThat(sums).containsExactly(traces, matSchedules, tokenSchedules, matPasses, tokenPasses);
    }

    @Test
    void aThreadThatForkAndJoinOrderIsNoThirdParty() {
        String first = "s.y = 1; r = s.x; r = s.z; r = s.y;";
        String second = "r = s.x; s.z = 1; r = s.x; s.y = 2;";
        String third = "s.x = 1; s.y = 1; s.z = 1;";
        String pair = SmallPrograms.start(0) + SmallPrograms.start(1) + SmallPrograms.join(0) + SmallPrograms.join(1);

        assertThat(passesBetweenFirstTwo(SmallPrograms.withMain(pair + SmallPrograms.start(2), first, second, third)))
                .isEqualTo(8);
        assertThat(passesBetweenFirstTwo(SmallPrograms.ofThreads(first, second, third)))
                .isGreaterThan(8);
    }

    static IntStream seeds() {
        int first = Integer.getInteger("heddle.firstSeed", 0);
        return IntStream.range(first, first + Integer.getInteger("heddle.seeds", 60));
    }

    private static int passesBetweenFirstTwo(String text) {
        return (int) Schedules.ofMat(SmallPrograms.dependencies(text)).passes().stream()
                .filter(pass -> Set.of(pass.fromThread(), pass.toThread()).equals(Set.of(1, 2)))
                .count();
    }

    private static int betweenWorkers(Schedules schedules) {
        return (int) schedules.passes().stream()
                .filter(pass -> pass.fromThread() > 0 && pass.toThread() > 0)
                .count();
    }

    private static ThreadPair.Side undisturbed(ThreadPair.Side side) {
        return new ThreadPair.Side(side.thread(), side.accesses(), side.preceding(), new BitSet(), new BitSet());
    }

    private static Set<Set<List<Step>>> tracesOf(List<List<Step>> schedules) {
        return schedules.stream().map(schedule -> traceOf(schedule, false)).collect(Collectors.toSet());
    }

    /** The order of each dependent pair. In the paper's relation, the ends of two threads are one. */
    private static Set<List<Step>> traceOf(List<Step> schedule, boolean endsDepend) {
        Set<List<Step>> ordered = new HashSet<>();
        for (int index = 0; index < schedule.size(); index++) {
            Step first = schedule.get(index);
            for (Step second : schedule.subList(index, schedule.size())) {
                if (first.thread() != second.thread()
                        && (conflict(first, second) || (endsDepend && ends(first) && ends(second)))) {
                    ordered.add(List.of(first, second));
                }
            }
        }
        return ordered;
    }

    private static boolean ends(Step step) {
        return step.transitions().get(step.transitions().size() - 1).role() == Transition.Role.END;
    }

    private static boolean conflict(Step first, Step second) {
        if (first.access() == null || second.access() == null) {
            return false;
        }
        Touch one = first.access().touches().get(0);
        Touch other = second.access().touches().get(0);
        return one.cell().equals(other.cell())
                && (one.writes().isTrue() || other.writes().isTrue());
    }

    private static int binomial(int first, int second) {
        return first == 0 || second == 0 ? 1 : binomial(first - 1, second) + binomial(first, second - 1);
    }

    private static String name(int thread, int step) {
        return (step + 1) + (thread == 1 ? "a" : "b");
    }
}
