package dev.heddle.coordinator.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.heddle.coordinator.batch.BatchStatus;
import dev.heddle.coordinator.store.OpenBatch;
import dev.heddle.engine.Result;
import dev.heddle.worker.job.RunnerUse;
import dev.heddle.worker.task.Task;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which tasks run again, and what their runs may prove. */
class ConfirmationTest {
    @TempDir
    static Path folder;

    private static MadeUpStore store;
    private static Comparisons comparisons;

    private final List<Task> ran = new ArrayList<>();

    @BeforeAll
    static void open() throws IOException, InterruptedException {
        store = new MadeUpStore(folder);
        comparisons = new Comparisons(store.database);
    }

    @AfterAll
    static void close() throws IOException {
        store.close();
    }

    private static MadeUpBatch of(String build) {
        return new MadeUpBatch().with(batch -> batch.build = build);
    }

    private static boolean inBase(Task task) {
        return task.name().endsWith("(base)");
    }

    private Comparison confirm(MadeUpBatch base, MadeUpBatch candidate, ToDoubleFunction<Task> seconds) {
        return confirm(new Sides(store.add(base), store.add(candidate)), candidate, seconds);
    }

    /** The reruns get the settings of {@code today}. */
    private Comparison confirm(Sides sides, MadeUpBatch today, ToDoubleFunction<Task> seconds) {
        for (Optional<OpenBatch> batch = next(sides, 600); batch.isPresent(); batch = next(sides, 600)) {
            ran.addAll(store.run(batch.get().id(), task -> today.end(Result.holds(""), seconds.applyAsDouble(task))));
        }
        return comparisons.of(sides, Thresholds.DEFAULT);
    }

    private static Optional<OpenBatch> next(Sides sides, double seconds) {
        return comparisons.confirm(sides, Thresholds.DEFAULT, seconds);
    }

    @Test
    void onlyInconclusiveTasksRunAgainAndBothSidesTakeTurns() {
        Comparison comparison = confirm(
                of("one").times("clear", 1, 1, 1).times("slow", 1, 1, 1).times("open", 1),
                of("one").times("clear", 1, 1, 1).times("slow", 3, 3, 3).times("open", 1),
                task -> task.repetition() * (inBase(task) ? 1 : 1.3));

        assertThat(ran)
                .hasSize(10)
                .extracting(Task::name)
                .startsWith("open (base)", "open (candidate)", "open (candidate)", "open (base)");
        assertThat(comparison.differences().measures())
                .extracting(row -> row.subject().title(), Comparison.Row::finding)
                .containsExactly(
                        tuple("slow | assertion | mat", Finding.REGRESSION),
                        tuple("open | assertion | mat", Finding.REGRESSION));
        assertThat(comparison.reruns()).isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource({"mat, old", "mat, ", "external:tool, new"})
    void aBaseThatMayBeAnotherBuildIsNeverRunAgain(String engine, String build) {
        Comparison comparison = confirm(
                of(build).with(batch -> batch.engine = engine).times("a", 1),
                of("new").with(batch -> batch.engine = engine).times("a", 1.3),
                task -> 1.3);

        assertThat(ran).isNotEmpty().noneMatch(ConfirmationTest::inBase);
        assertThat(comparison.conclusion()).isEqualTo(Conclusion.REGRESSION);
    }

    @Test
    void runsOfAThirdBuildDoNotCount() {
        Sides sides = new Sides(
                store.add(of("one").times("a", 1)), store.add(of("one").times("a", 5)));
        store.run(next(sides, 600).orElseThrow().id(), task -> of("fixed").end(Result.holds(""), 1));

        Comparison comparison = comparisons.of(sides, Thresholds.DEFAULT);
        assertThat(comparison.conclusion()).isEqualTo(Conclusion.NOT_JUDGED);
        assertThat(comparison.warnings()).singleElement().asString().startsWith("10 reruns did not count");
    }

    @Test
    void aSlowdownThatABusyMachineExplainsIsCheckedUnlessACounterBearsItOut() {
        assertThat(confirm(of("one").times("a", 1, 1, 1), of("one").times("a", 1.4, 1.4, 1.4), task -> 1)
                        .conclusion())
                .isEqualTo(Conclusion.NONE);
        assertThat(confirm(
                                of("one")
                                        .with(batch -> batch.stats = Map.of("states", 10L))
                                        .times("a", 1, 1, 1),
                                of("one")
                                        .with(batch -> batch.stats = Map.of("states", 14L))
                                        .times("a", 1.4, 1.4, 1.4),
                                task -> 1)
                        .reruns())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"WARM, 1.4, 0.8, WARM_RUNNER", "FRESH, 1, 1.5, SLOWER_RERUNS"})
    void rerunsOfTheCandidateAloneDoNotOverturnWhatTheirOwnConditionsExplain(
            RunnerUse runner, double first, double later, Cause cause) {
        Comparison comparison = confirm(
                of("old").with(batch -> batch.runner = runner).times("a", 1),
                of("new").with(batch -> batch.runner = runner).times("a", first),
                task -> later);

        assertThat(comparison.conclusion()).isEqualTo(Conclusion.NOT_JUDGED);
        assertThat(comparison.missing()).extracting(Comparison.Gap::cause).containsExactly(cause);
    }

    @Test
    void referenceTasksRunWithACandidateThatRunsAlone() {
        Comparison comparison = confirm(
                of("old").times("a", 1).times("gauge", 1),
                of("new").times("a", 1).times("gauge", 1),
                task -> 1.7);

        assertThat(ran).extracting(Task::name).containsOnly("a (candidate)", "gauge (candidate)");
        assertThat(comparison.conclusion()).isEqualTo(Conclusion.NONE);
    }

    @Test
    void aCancelledTaskIsMadeUpFor() {
        assertThat(confirm(of("one").times("a", 1, 1), of("one").times("b", 0).outcomes("cancelled"), task -> 1)
                        .conclusion())
                .isEqualTo(Conclusion.NONE);
    }

    @Test
    void aShortBudgetGoesToTheWorstTaskAndEndlessNoiseIsGivenUp() {
        Sides sides = new Sides(
                store.add(of("one").times("a", 1).times("b", 1)),
                store.add(of("one").times("a", 1).times("b", 2)));
        assertThat(store.run(
                        next(sides, 1).orElseThrow().id(), task -> of("one").end(Result.holds(""), 1)))
                .extracting(Task::name)
                .containsOnly("b (base)", "b (candidate)");

        Comparison comparison =
                confirm(sides, of("one"), task -> inBase(task) ? 1.05 : task.repetition() % 2 == 0 ? 0.25 : 4);
        assertThat(comparison.missing()).extracting(Comparison.Gap::cause).containsExactly(Cause.NOISE);
        assertThat(ran).hasSize(2 * 80);
    }

    @Test
    void twoEnginesOfOneBatchAreComparedRoundByRound() {
        BatchStatus batch = store.add(of("one")
                .with(each -> each.stats = Map.of("states", 1L))
                .times("a", 1, 2, 3)
                .with(each -> each.stats = Map.of("states", 9L))
                .with(each -> each.engine = "token")
                .times("a", 1.3, 2.6, 3.9));

        Comparison comparison = comparisons.of(new Sides(batch, batch, List.of("mat", "token")), Thresholds.DEFAULT);
        assertThat(comparison.differences().measures()).singleElement().satisfies(row -> {
            assertThat(row.subject()).isEqualTo(new Comparison.Subject("a | assertion | mat vs token", 1, 4));
            assertThat(row.ratio()).isCloseTo(1.3, within(0.001));
        });
        assertThat(comparison.regressions()).isEqualTo(1);
        assertThat(comparisons.of(new Sides(batch, batch), Thresholds.DEFAULT).missing())
                .extracting(Comparison.Gap::cause)
                .containsExactly(Cause.SAME_RUN);
        assertThatThrownBy(() -> comparisons.of(new Sides(batch, batch, List.of("mat", "sir")), Thresholds.DEFAULT))
                .hasMessageEndingWith("its engines are mat, token");
    }

    @Test
    void thePairedIntervalIsStudentsOnTheRoundsRatios() {
        // The logarithms differ by 1, 2 and 3: 2 degrees of freedom, for which tables give t = 4.3027.
        Samples samples = new Samples(
                List.of(1.0, 10.0, 100.0),
                List.of(Math.exp(1), 10 * Math.exp(2), 100 * Math.exp(3)),
                Samples.Design.PAIRED);
        assertThat(Math.log(samples.interval(0.05).high())).isCloseTo(2 + 4.3027 / Math.sqrt(3), within(0.001));
    }

    @ParameterizedTest
    @CsvSource({"1, NONE", "1.3, REGRESSION"})
    void singleRunsWithTenPercentOfNoiseAreDecidedRightly(double factor, Conclusion expected) {
        Random random = new Random(3);
        ToDoubleFunction<Boolean> draw = base -> (base ? 1 : factor) * Math.exp(0.1 * random.nextGaussian());

        assertThat(IntStream.range(0, 40)
                        .mapToObj(trial -> confirm(
                                of("one").times("a", draw.applyAsDouble(true)),
                                of("one").times("a", draw.applyAsDouble(false)),
                                task -> draw.applyAsDouble(inBase(task))))
                        .filter(comparison -> comparison.conclusion() == expected)
                        .count())
                .isGreaterThanOrEqualTo(38);
    }
}
