package dev.heddle.coordinator.compare;

import static dev.heddle.coordinator.compare.MadeUpBatch.compare;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningResult;
import dev.heddle.trace.Trace;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.job.RunnerUse;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchComparisonTest {
    private static Finding finding(Measure measure, MadeUpBatch base, MadeUpBatch candidate) {
        return compare(base, candidate).measures().stream()
                .filter(row -> row.measure() == measure && row.subject().title().startsWith("a "))
                .findFirst()
                .orElseThrow()
                .finding();
    }

    private static MadeUpBatch warm() {
        return new MadeUpBatch().with(batch -> batch.runner = RunnerUse.WARM);
    }

    private static MadeUpBatch ofEarlierRelease() {
        return warm().with(batch -> batch.build = null);
    }

    private static MadeUpBatch noisy(Random random, int tasks, double factor, double noise) {
        MadeUpBatch batch = new MadeUpBatch();
        for (int task = 0; task < tasks; task++) {
            batch.times(
                    "task " + task,
                    random.doubles(5)
                            .map(any -> factor * Math.exp(noise * random.nextGaussian()))
                            .toArray());
        }
        return batch;
    }

    @Test
    void aVerifiersNoisyValuesAreJudgedLikeTimes() {
        MadeUpBatch base = new MadeUpBatch().with(batch -> batch.engine = "external:tool");
        MadeUpBatch candidate = new MadeUpBatch().with(batch -> batch.engine = "external:tool");
        for (long noise : List.of(0L, 20L, -10L, 10L, -20L)) {
            base.with(batch -> batch.stats = Map.of("parseMillis", 1_000 + noise, "nodes", 900 + noise))
                    .times("a", 5);
            candidate
                    .with(batch -> batch.stats = Map.of("parseMillis", 2_000 - noise, "nodes", 900 - noise))
                    .times("a", 5);
        }

        assertThat(MadeUpBatch.compare(base, candidate).measures())
                .filteredOn(row -> row.measure() == Measure.VALUE)
                .map(row -> row.value() + " " + Math.round(row.candidate()) + row.unit() + " " + row.finding())
                .containsExactly("parseSeconds 2s regression", "nodes 900 same");
    }

    @Test
    void theIntervalIsWelchsOnLogarithms() {
        // Both variances are 1, so there are 4 degrees of freedom, for which tables give t = 2.7764.
        Samples samples = new Samples(
                Stream.of(1, 2, 3).map(Math::exp).toList(),
                Stream.of(2, 3, 4).map(Math::exp).toList());
        assertThat(Math.log(samples.interval(0.05).low())).isCloseTo(1 - 2.7764 * Math.sqrt(2.0 / 3), within(0.001));
        assertThat(Math.log(samples.interval(0.05).high())).isCloseTo(1 + 2.7764 * Math.sqrt(2.0 / 3), within(0.001));
    }

    @Test
    void manyNoisyTasksRaiseFewFalseAlarms() {
        Random random = new Random(1);
        assertThat(IntStream.range(0, 40)
                        .mapToObj(round -> compare(noisy(random, 60, 1, 0.3), noisy(random, 60, 1, 0.3)))
                        .filter(comparison -> comparison.regressions() + comparison.improvements() > 0)
                        .count())
                .isLessThanOrEqualTo(2);
    }

    @Test
    void aSlowdownThatNoTaskShowsAloneIsFoundInTheirMean() {
        Random random = new Random(2);
        Comparison comparison = compare(noisy(random, 100, 1, 0.2), noisy(random, 100, 1.3, 0.2));
        assertThat(Comparison.count(comparison.measures(), Finding.REGRESSION)).isLessThan(5);
        assertThat(comparison.overall())
                .extracting(Comparison.Overall::measure, Comparison.Overall::finding)
                .containsExactly(tuple(Measure.CPU, Finding.REGRESSION), tuple(Measure.MEMORY, Finding.SAME));
        assertThat(comparison.overall().get(0).ratio()).isCloseTo(1.3, within(0.05));
        assertThat(comparison.warnings())
                .singleElement()
                .asString()
                .contains("have no counters")
                .doesNotContain("no counter changed");
    }

    @ParameterizedTest
    @CsvSource({"1, 1.3, REGRESSION", "1, 0.7, IMPROVEMENT", "1, 1.09, SAME", "0.1, 1.3, SAME", "0, 1, SAME"})
    void aChangeMustPassTheMinimumEffectAndTheClocksSteps(double seconds, double factor, Finding expected) {
        double[] base = Arrays.stream(new double[] {1, 1.02, 0.98, 1.01, 0.99})
                .map(time -> time * seconds)
                .toArray();
        MadeUpBatch candidate = new MadeUpBatch()
                .times("a", Arrays.stream(base).map(time -> time * factor).toArray());
        assertThat(finding(Measure.CPU, new MadeUpBatch().times("a", base), candidate))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"1.5, 1.5, SAME", "1.95, 1.5, REGRESSION", "1, 0.77, REGRESSION"})
    void aReferenceTaskTellsTheMachinesPaceFromAChange(double task, double reference, Finding expected) {
        MadeUpBatch base = new MadeUpBatch().times("a", 2, 3, 2, 4).times("gauge", 1, 1.5, 1, 2);
        MadeUpBatch candidate = new MadeUpBatch()
                .times("a", 4 * task, 2 * task, 3 * task, 2 * task)
                .times("gauge", 2 * reference, reference, 1.5 * reference, reference);
        assertThat(finding(Measure.CPU, base, candidate)).isEqualTo(expected);
        assertThat(compare(base, candidate).regressed()).isEqualTo(expected == Finding.REGRESSION);
    }

    @Test
    void aReferenceWhoseWorkChangedHidesNothing() {
        MadeUpBatch base = new MadeUpBatch()
                .times("a", 1, 1, 1)
                .with(batch -> batch.stats = Map.of("states", 100L))
                .times("gauge", 1, 1, 1);
        MadeUpBatch candidate = new MadeUpBatch()
                .times("a", 2, 2, 2)
                .with(batch -> batch.stats = Map.of("states", 101L))
                .times("gauge", 2, 2, 2);
        assertThat(finding(Measure.CPU, base, candidate)).isEqualTo(Finding.REGRESSION);
        assertThat(compare(base, candidate).warnings())
                .singleElement()
                .asString()
                .startsWith("1 reference task did not");
    }

    @Test
    void oneRunGivesNoIntervalAndNoRegression() {
        Comparison comparison = compare(new MadeUpBatch().times("a", 1), new MadeUpBatch().times("a", 5, 5, 5))
                .differences();
        assertThat(comparison.regressed()).isFalse();
        assertThat(comparison.measures())
                .extracting(Comparison.MeasureRow::low, Comparison.MeasureRow::finding)
                .containsExactly(tuple(null, Finding.INCONCLUSIVE));
        assertThat(comparison.missing()).extracting(Comparison.Gap::cause).containsExactly(Cause.ONE_RUN);
    }

    @Test
    void warmingUpNeitherHidesNorFakesAChange() {
        assertThat(finding(Measure.CPU, warm().times("a", 4, 2, 2, 2), warm().times("a", 4.6, 2.6, 2.6, 2.6)))
                .isEqualTo(Finding.REGRESSION);
        // Task b shows that a replaced runner costs half a second.
        assertThat(finding(
                        Measure.CPU,
                        ofEarlierRelease().times("a", 0.1, 0.1, 0.1).times("b", 1, 1.5, 1),
                        ofEarlierRelease().times("a", 0.5, 0.5, 0.5).times("b", 1, 1, 1)))
                .isEqualTo(Finding.INCONCLUSIVE);
    }

    @ParameterizedTest
    @CsvSource({"0.002, 0.005, SAME", "0.001, 0.045, REGRESSION", "0.06, 0.12, INCONCLUSIVE", "0.5, 0.65, REGRESSION"})
    void aWarmRunnerCanDoubleAShortTimeAndNoMore(double base, double candidate, Finding expected) {
        assertThat(finding(
                        Measure.CPU,
                        warm().times("a", base, base, base),
                        warm().times("a", candidate, candidate, candidate)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"0, REGRESSION", "2, INCONCLUSIVE"})
    void loadingThatAnEarlierReleaseDidNotChargeIsNoRegression(double load, Finding expected) {
        assertThat(finding(
                        Measure.CPU,
                        ofEarlierRelease().times("a", 1, 1, 1),
                        warm().with(batch -> batch.loadSeconds = load).times("a", 3, 3, 3)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"FRESH, 260, REGRESSION", "WARM, 260, INCONCLUSIVE", "WARM, 270, REGRESSION"})
    void aWarmRunnersMemoryCanBeAnEarlierTasks(RunnerUse runner, long megabytes, Finding expected) {
        MadeUpBatch candidate =
                new MadeUpBatch().with(batch -> batch.runner = runner).with(batch -> batch.megabytes = megabytes);
        assertThat(finding(Measure.MEMORY, new MadeUpBatch().times("a", 1, 1, 1), candidate.times("a", 1, 1, 1)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "holds, holds, , SAME",
        "holds, violated, , REGRESSION",
        "holds, holds violated, , REGRESSION",
        "holds, violated, HOLDS, REGRESSION",
        "holds, violated, VIOLATED, IMPROVEMENT",
        "timeout, violated, HOLDS, REGRESSION",
        "holds, bound, , REGRESSION",
        "holds@2, timeout, , REGRESSION",
        "holds@8, timeout, , INCONCLUSIVE",
        "holds@8, memory, , REGRESSION",
        "holds@8 holds@8 holds@8, timeout timeout timeout, , REGRESSION",
        "holds@8 holds@8 holds@8, timeout holds@9 holds@9, , INCONCLUSIVE",
        "timeout, holds@2, , IMPROVEMENT",
        "timeout, holds@9.5, , INCONCLUSIVE",
        "timeout holds@9, timeout timeout, , INCONCLUSIVE",
        "timeout holds@9, unsupported unsupported, , REGRESSION",
        "timeout, crash, , REGRESSION",
        "bound, incomplete, , CHANGED",
        "holds, holds cancelled, , SAME"
    })
    void verdicts(String base, String candidate, Verdict expected, Finding finding) {
        Comparison comparison = compare(
                new MadeUpBatch().with(batch -> batch.expected = expected).outcomes(base),
                new MadeUpBatch().with(batch -> batch.expected = expected).outcomes(candidate));
        assertThat(comparison.verdicts())
                .extracting(Comparison.VerdictRow::finding)
                .containsExactly(finding);
        assertThat(comparison.regressed()).isEqualTo(finding == Finding.REGRESSION);
    }

    @ParameterizedTest
    @CsvSource({"timeout, 5", "violated, 4"})
    void aRunThatWasCutGivesNoFigures(String outcome, long decided) {
        Comparison comparison = compare(
                new MadeUpBatch()
                        .with(batch -> batch.stats = Map.of("states", 10L, "queries", 5L, "queriesDecided", decided))
                        .outcomes(outcome + "@4 " + outcome + "@4"),
                new MadeUpBatch()
                        .with(batch -> batch.stats = Map.of("states", 90L))
                        .outcomes(outcome + "@9 " + outcome + "@9"));
        assertThat(comparison.measures()).isEmpty();
        assertThat(comparison.counters()).isEmpty();
        assertThat(comparison.warnings()).singleElement().asString().startsWith("1 task reached a limit");
    }

    @ParameterizedTest
    @CsvSource({
        "mat, formulaSize, 130, 130, REGRESSION", "pa, bddNodes, 70, 70, IMPROVEMENT",
                "mat, solverSteps, 101, 101, CHANGED",
        "mat, formulaSize, 130, 131, ", "mat, solverMillis, 900, 900, ", "auto, states, 900, 900, "
    })
    void onlySteadyCountersAreCompared(String engine, String counter, long first, long second, Finding expected) {
        MadeUpBatch base = new MadeUpBatch().with(batch -> batch.engine = engine);
        MadeUpBatch candidate = new MadeUpBatch().with(batch -> batch.engine = engine);
        base.with(batch -> batch.stats = Map.of(counter, 100L)).times("a", 1);
        LongStream.of(first, second)
                .forEach(value -> candidate
                        .with(batch -> batch.stats = Map.of(counter, value))
                        .times("a", 1));
        assertThat(compare(base, candidate).counters())
                .extracting(Comparison.CounterRow::finding)
                .isEqualTo(Stream.ofNullable(expected).toList());
    }

    @ParameterizedTest
    @CsvSource({"true, true, 1", "false, true, 0", "true, false, 0"})
    void aCounterIsComparedIfBothResultsDescribeItAsSteady(boolean before, boolean after, int regressions) {
        assertThat(compare(counting(100, before), counting(200, after)).counters())
                .hasSize(regressions)
                .allMatch(row -> row.finding() == Finding.REGRESSION);
    }

    private static MadeUpBatch counting(long states, boolean described) {
        MadeUpBatch batch = new MadeUpBatch();
        batch.engine = "auto";
        batch.stats = Map.of("states", states, "solverMillis", states);
        batch.steadyCounters = described ? Set.of("states") : null;
        return batch.times("a", 1);
    }

    @ParameterizedTest
    @CsvSource({"VIOLATED, HOLDS, 1", "HOLDS, VIOLATED, 1", "HOLDS, HOLDS, 0", "UNKNOWN, VIOLATED, 0"})
    void aWarningThatTurnsRoundIsARegression(Verdict before, Verdict after, int regressions) {
        Comparison comparison = compare(withWarning(before), withWarning(after)).differences();

        assertThat(comparison.verdicts())
                .hasSize(regressions)
                .allMatch(row -> row.subject().title().endsWith("x at a.c:3 and a.c:3"));
        assertThat(comparison.regressions()).isEqualTo(regressions);
    }

    private static MadeUpBatch withWarning(Verdict verdict) {
        WarningResult.Access access = new WarningResult.Access("a.c", 3, "main", true, "", null);
        Result result = Result.violated(Json.read("{\"violation\": \"\"}", Trace.class))
                .withWarnings(List.of(new WarningResult(1, "x", access, access, verdict, null, "", null)));
        return new MadeUpBatch().with(batch -> batch.add("a", result, 1));
    }

    @Test
    void namesStayTextAndOtherHostsAreNamed() {
        String name = "<b>|\n[x](http://y)";
        Comparison comparison = compare(
                new MadeUpBatch().times(name, 1, 1, 1).times("gone", 1),
                new MadeUpBatch()
                        .with(batch -> batch.host = "*birch*")
                        .times(name, 2, 2, 2)
                        .times("new", 1));
        assertThat(comparison.onlyInBase()).containsExactly("gone | assertion | mat");
        String markdown = new ComparisonText(comparison.differences(), false).markdown();
        assertThat(markdown)
                .startsWith("**Regression. 1 task compared: 1 regression, 0 improvements**")
                .contains("| regression | CPU time | 1.00 s | 2.00 s | +100% | +94% to +106% | ")
                .contains(
                        "The hosts differ",
                        "alder in the base, \\*birch\\* in the candidate",
                        "Only the candidate has 1 task: new")
                .doesNotContain("<b>", "[x]", "http://");
    }
}
