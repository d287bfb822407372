package dev.heddle.coordinator.compare;

import static dev.heddle.coordinator.compare.MadeUpBatch.compare;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.heddle.engine.Options;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningResult;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.job.RunnerUse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A comparison says "No regression." only if it knows. */
class ConclusionTest {
    private static MadeUpBatch batch() {
        return new MadeUpBatch();
    }

    private static MadeUpBatch steady() {
        return batch().times("steady", 1, 1, 1);
    }

    private static void assertMissing(Comparison comparison, Cause cause) {
        assertThat(comparison.missing()).extracting(Comparison.Gap::cause).containsExactly(cause);
        assertThat(comparison.conclusion()).isEqualTo(Conclusion.NOT_JUDGED);
        assertThat(text(comparison)).contains("missing: ", "\nNot judged. ").doesNotContain("No regression");
    }

    private static String text(Comparison comparison) {
        return String.join("\n", new ComparisonText(comparison.differences(), false).terminal());
    }

    @ParameterizedTest
    @CsvSource({
        "holds holds holds, holds holds holds, ",
        "holds@0.02, holds@0.03, ",
        "holds@2, holds@1, ",
        "timeout, timeout, ",
        "timeout, holds@9.5, ",
        "holds holds holds cancelled, holds holds holds, ",
        "holds, holds, ONE_RUN",
        "holds@0.5 holds holds@2, holds@0.5 holds holds@2, NOISE",
        "holds holds holds, cancelled cancelled cancelled, CANCELLED",
        "holds holds holds, holds holds holds cancelled, CANCELLED",
        "cancelled, holds, CANCELLED",
        "holds holds holds, holds stalled@0.1 holds, ",
        "holds holds holds, stalled stalled, STALLED",
        "stalled, holds, STALLED",
        "crash, crash, FAILED",
        "holds violated, violated holds, CONTRADICTION",
        "holds@8, timeout, FEWER_ANSWERS",
        "holds holds timeout, holds timeout timeout, FEWER_ANSWERS",
        "holds bound, timeout timeout, FEWER_ANSWERS",
        "holds@9.5 holds@9.5, holds@10 holds@10, LOWER_BOUND"
    })
    void runs(String base, String candidate, Cause cause) {
        Comparison comparison = compare(steady().outcomes(base), steady().outcomes(candidate));
        if (cause == null) {
            assertThat(comparison.missing()).isEmpty();
            assertThat(text(comparison)).contains("\nNo regression. 2 tasks compared");
        } else {
            assertMissing(comparison, cause);
        }
    }

    @Test
    void oneRunThatIs45TimesSlowerIsNotJudgedAndStaysInView() {
        Comparison comparison = compare(batch().times("a", 0.2), batch().times("a", 9));

        assertMissing(comparison, Cause.ONE_RUN);
        assertThat(text(comparison)).containsPattern("inconclusive +CPU time +0.20 s +9.00 s +45x");
    }

    @Test
    void aBaseOfNoTimeGivesADifferenceAndStaysOutOfTheMean() {
        Comparison comparison = compare(steady().times("a", 0, 0, 0), steady().times("a", 8.93, 8.93, 8.93));

        assertThat(text(comparison)).containsPattern("regression +CPU time +0.00 s +8.93 s +\\+8.93 s +a \\|");
        assertThat(comparison.overall().get(0).ratio()).isEqualTo(1);
    }

    @Test
    void tasksThatDifferOnlyInMacrosAreNoRepetitions() {
        Comparison comparison = compare(
                batch().defining("N=1").outcomes("holds").defining("N=2").outcomes("violated"),
                batch().defining("N=2", "NEW")
                        .outcomes("holds")
                        .defining("N=1", "NEW")
                        .outcomes("violated"));

        assertThat(comparison.verdicts())
                .extracting(row -> row.subject().title(), Comparison.VerdictRow::candidate, Comparison.Row::finding)
                .containsExactly(
                        tuple("a | assertion | mat | -DN=1", "violated", Finding.REGRESSION),
                        tuple("a | assertion | mat | -DN=2", "holds", Finding.REGRESSION));
        assertThat(comparison.warnings()).containsExactly("2 tasks had other settings than in the base: -DNEW.");
    }

    @Test
    void oneOfTwoSuchTasksDoesNotStandForTheOther() {
        Comparison comparison = compare(
                batch().defining("N=1").times("a", 0).defining("N=2").times("a", 0),
                batch().defining("N=2").times("a", 0));

        assertMissing(comparison, Cause.ONLY_IN_BASE);
        assertThat(comparison.onlyInBase()).containsExactly("a | assertion | mat | -DN=1");
    }

    @Test
    void aRejectedRequestStandsForEachTaskThatItWouldHaveBeen() {
        MadeUpBatch whole =
                batch().times("a", 1).with(batch -> batch.engine = "auto").times("a", 1);

        assertThat(compare(whole, batch().rejected("a")).verdicts())
                .extracting(Comparison.VerdictRow::candidate, Comparison.Row::finding)
                .containsExactly(tuple("error", Finding.REGRESSION), tuple("error", Finding.REGRESSION));
        assertThat(compare(batch().rejected("a"), whole).improvements()).isEqualTo(2);
        assertMissing(compare(batch().rejected("a"), batch().rejected("a")), Cause.FAILED);
    }

    @Test
    void exportingChangesNoTask() {
        MadeUpBatch exporting = batch().with(batch -> batch.options = Json.read("{\"export\": true}", Options.class));
        Comparison comparison = compare(batch().outcomes("holds"), exporting.outcomes("violated"));

        assertThat(comparison.conclusion()).isEqualTo(Conclusion.REGRESSION);
        assertThat(comparison.warnings()).containsExactly("1 task had other settings than in the base: export.");
    }

    @Test
    void aNewTaskMattersOnlyIfItFails() {
        assertThat(compare(steady(), steady().outcomes("holds")).conclusion()).isEqualTo(Conclusion.NONE);
        assertMissing(compare(steady(), steady().rejected("new")), Cause.NEW_AND_FAILED);
        assertMissing(
                compare(
                        steady(),
                        steady().with(batch -> batch.expected = Verdict.HOLDS).outcomes("violated")),
                Cause.NEW_AND_FAILED);
    }

    @Test
    void timeOutsAloneAndDisjointBatchesShowNothing() {
        assertMissing(compare(batch().outcomes("timeout"), batch().outcomes("timeout")), Cause.NOTHING_FINISHED);
        assertThat(compare(steady(), batch().times("other", 1)).missing())
                .extracting(Comparison.Gap::cause)
                .containsExactly(Cause.NOTHING_IN_COMMON, Cause.ONLY_IN_BASE);
    }

    @Test
    void aSetUpThatFlattersTheCandidateVouchesForNothing() {
        assertMissing(
                compare(
                        steady(),
                        batch().with(batch -> batch.runner = RunnerUse.WARM).times("steady", 1, 1, 1)),
                Cause.OTHER_RUNNER);
        assertMissing(
                compare(steady(), batch().with(batch -> batch.spread = true).times("steady", 3, 3, 3)), Cause.SPREAD);
        assertMissing(
                compare(steady(), batch().with(batch -> batch.cpu = "faster").times("steady", 1, 1, 1)),
                Cause.OTHER_PROCESSOR);
        assertMissing(
                compare(
                        steady().times("gauge", 1, 1, 1),
                        batch().times("steady", 3, 3, 3).times("gauge", 3, 3, 3)),
                Cause.SLOW_REFERENCE);
        assertMissing(
                compare(
                        batch().with(batch -> batch.runner = RunnerUse.WARM)
                                .with(batch -> batch.build = null)
                                .times("a", 1, 1),
                        batch().with(batch -> batch.runner = RunnerUse.WARM).times("a", 1, 1)),
                Cause.OTHER_METHOD);
    }

    @Test
    void referencesAloneAreTasks() {
        assertThat(compare(batch().times("gauge", 1, 1, 1), batch().times("gauge", 1.5, 1.5, 1.5))
                        .conclusion())
                .isEqualTo(Conclusion.REGRESSION);
    }

    @Test
    void aVerifierThatWaitsIsSlowerToo() {
        MadeUpBatch base = batch().with(batch -> batch.engine = "external:tool").times("a", 0.01, 0.01, 0.01);
        MadeUpBatch waiting =
                batch().with(batch -> batch.engine = "external:tool").with(batch -> batch.waitedSeconds = 2);

        assertThat(compare(base, waiting.times("a", 0.01, 0.01, 0.01))
                        .differences()
                        .measures())
                .extracting(Comparison.MeasureRow::measure, Comparison.Row::finding)
                .containsExactly(tuple(Measure.WALL, Finding.REGRESSION));
    }

    @ParameterizedTest
    @CsvSource({
        "mat, BOUND, 1, REGRESSION",
        "auto, BOUND, 1, NOT_JUDGED",
        "mat, TIMEOUT, 1, NOT_JUDGED",
        "mat, STALLED, 1, NOT_JUDGED",
        "mat, CANCELLED, 1, NOT_JUDGED",
        "mat, TIMEOUT, 9, REGRESSION"
    })
    void aVerdictDoesNotHideALostWarning(String engine, Reason reason, double seconds, Conclusion conclusion) {
        Comparison comparison = compare(
                withWarning(engine, Verdict.HOLDS, null, 1), withWarning(engine, Verdict.UNKNOWN, reason, seconds));

        assertThat(comparison.conclusion()).isEqualTo(conclusion);
        assertThat(text(comparison)).containsPattern("holds +unknown .*x at a.c:3 and a.c:3");
    }

    private static MadeUpBatch withWarning(String engine, Verdict verdict, Reason reason, double seconds) {
        WarningResult.Access access = new WarningResult.Access("in/" + verdict + "/a.c", 3, "main", true, "", null);
        Result result = MadeUpBatch.violated()
                .withWarnings(List.of(new WarningResult(1, "x", access, access, verdict, reason, "", null)));
        return batch().with(batch -> batch.engine = engine)
                .with(batch -> batch.stats = Map.of("states", 5L))
                .add("a", result, seconds)
                .add("a", result, seconds);
    }

    @Test
    void aVerdictDoesNotHideLostQueries() {
        assertMissing(
                compare(
                        batch().with(batch -> batch.stats = Map.of("queries", 5L, "queriesDecided", 4L))
                                .outcomes("violated"),
                        batch().with(batch -> batch.stats = Map.of("queries", 5L, "queriesDecided", 1L))
                                .outcomes("violated")),
                Cause.FEWER_ANSWERS);
    }

    @Test
    void countersSpeakForABusierMachineOnlyIfSomeWereCompared() {
        Map<String, Long> stats = Map.of("states", 5L);

        assertThat(text(compare(steady(), batch().times("steady", 2, 2, 2))))
                .contains("have no counters")
                .doesNotContain("no counter changed");
        assertThat(text(compare(
                        batch().with(batch -> batch.stats = stats).times("a", 1, 1, 1),
                        batch().with(batch -> batch.stats = stats).times("a", 2, 2, 2))))
                .contains("no counter changed");
    }
}
