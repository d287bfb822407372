package dev.heddle.coordinator.report;

import static dev.heddle.coordinator.report.Sample.HOLDS;
import static dev.heddle.coordinator.report.Sample.TIMEOUT;
import static dev.heddle.coordinator.report.Sample.VIOLATED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.coordinator.report.compute.Reports;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.worker.job.Json;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SummaryTest {
    @Test
    void everyTaskFallsIntoOneClassAndScoresAsInSvComp() {
        Sample batch = new Sample()
                .add("unjudged", "a", HOLDS, 1)
                .expecting(Verdict.HOLDS)
                .add("proof", "a", HOLDS, 2)
                .add("false alarm", "a", VIOLATED, 3)
                .add("open", "a", TIMEOUT, 60)
                .expecting(Verdict.VIOLATED)
                .add("bug", "b", VIOLATED, 5)
                .add("false proof", "b", HOLDS, 6)
                .rejected("missing.c");

        Report report = batch.report();

        assertThat(report.total()).isEqualTo(new Tally("all", 7, 2, 2, 1, 1, 1, 2 - 16 + 1 - 32, 8, 77, 3, 3, 0));
        assertThat(report.engines())
                .contains(
                        new Tally("a", 4, 1, 1, 1, 1, 0, -14, 6, 66, 2.5, 2, 0),
                        new Tally("b", 2, 1, 1, 0, 0, 0, -31, 2, 11, 5.5, 1, 0));
        assertThat(batch.table("wrong").rows()).extracting(Row::name).containsExactly("false alarm", "false proof");
        assertThat(Sample.cell(batch.table("reasons"), "a", "timeout", Origin.MEASURED)
                        .value())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"HHH, 1, 0, 0", "HTH, 1, 0, 0", "THT, 0, 0, 1", "HT, 0, 0, 1", "HHV, 0, 1, 0", "TTV, 0, 1, 0"})
    void repetitionsCountOnceAndOneWrongRunIsEnough(String runs, int right, int wrong, int unknown) {
        Sample batch = new Sample().expecting(Verdict.HOLDS);
        for (int run = 0; run < runs.length(); run++) {
            batch.repetition(run + 1)
                    .add(
                            "p",
                            "a",
                            Map.of('H', HOLDS, 'T', TIMEOUT, 'V', VIOLATED).get(runs.charAt(run)),
                            Math.pow(10, run));
        }

        double median = runs.length() == 3 ? 10 : 5.5;
        assertThat(batch.report().total())
                .isEqualTo(new Tally(
                        "all", 1, right, wrong, unknown, 0, 0, 2 * right - 16 * wrong, 2, median, median, right, 0));
    }

    @Test
    void repetitionsThatContradictEachOtherAreWrongButNamesakesAreNot() {
        Sample repeated =
                new Sample().repetition(1).add("p", "a", HOLDS, 1).repetition(2).add("p", "a", VIOLATED, 1);
        Sample namesakes = new Sample();
        for (int run = 1; run <= 2; run++) {
            namesakes.repetition(run).add("p", "a", HOLDS, 1).add("p", "a", VIOLATED, 3);
        }

        assertThat(repeated.report().total().wrong()).isOne();
        assertThat(namesakes.report().total()).isEqualTo(new Tally("all", 2, 0, 0, 0, 2, 0, 0, 0, 4, 2, 2, 0));
    }

    @Test
    void enginesThatContradictEachOtherAreNeverSummedUpAsWithoutAWrongVerdict() {
        Sample batch = new Sample()
                .add("p", "a", HOLDS, 1)
                .add("p", "b", VIOLATED, 1)
                .add("q", "a", HOLDS, 1)
                .add("q", "b", TIMEOUT, 1);
        for (String engine : List.of("a", "b")) {
            batch.tagged(Map.of("size", "1")).add("r", engine, HOLDS, 1);
            batch.tagged(Map.of("size", "2")).add("r", engine, VIOLATED, 1);
        }

        Table engines = batch.table("engines");
        assertThat(Stream.of("a", "b", "all"))
                .map(row -> Stream.of("solved", "wrong", "contradicted")
                        .map(column -> Sample.cell(engines, row, column, Origin.MEASURED)
                                .text())
                        .toList())
                .containsExactly(List.of("3", "?", "1"), List.of("2", "?", "1"), List.of("5", "1 or more", "2"));
        assertThat(batch.report().total().wrong()).isOne();
        assertThat(batch.table("wrong").rows()).extracting(Row::name).containsExactly("p", "p");
    }

    /** With two degrees of freedom, Student's t is 4.303. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3.2  | 4    | 5    | b is 4.0 times as fast (geometric mean, 95% interval 2.3 to 7.0)
            0.2  | 0.25 | 0.3125 | a is 4.0 times as fast (geometric mean, 95% interval 2.3 to 7.0)
            1    | 2    | 4    | there is no clear difference: the time of a over that of b is 2.0 (geometric mean, 95% interval 0.36 to 11.2)
            """)
    void aSpeedUpComesWithItsInterval(double first, double second, double third, String statement) {
        Sample batch = new Sample();
        for (double seconds : List.of(first, second, third)) {
            batch.add("p" + seconds, "a", HOLDS, seconds).add("p" + seconds, "b", HOLDS, 1);
        }

        assertThat(batch.plot("scatter").notes()).contains("On those solved by both, " + statement + ".");
    }

    @Test
    void aStalledRunIsNoTimeOutAndNoMeasurement() {
        Result stalled = Result.unknown(Reason.STALLED, "too little CPU time");
        Sample batch = new Sample()
                .repetition(1)
                .add("p", "a", stalled, 0.1)
                .add("p", "b", HOLDS, 1)
                .add("q", "a", stalled, 0.1)
                .add("q", "b", HOLDS, 1)
                .repetition(2)
                .add("p", "a", HOLDS, 3)
                .add("q", "a", stalled, 0.1);

        assertThat(batch.table("reasons").columns()).extracting(Column::id).containsExactly("stalled");
        assertThat(batch.plot("scatter").series().stream().flatMap(series -> series.points().stream()))
                .containsExactly(new Plot.Point(3, 1, "p, assertion"));
        assertThat(batch.plot("scatter").notes()).contains("Left out, since a run stalled: 1.");
    }

    @Test
    void foldersAreCountedUnaskedAndOtherTagsOnRequest() {
        Sample batch = new Sample()
                .expecting(Verdict.HOLDS)
                .tagged(Map.of("folder", "lit", "size", "big"))
                .add("p", "a", HOLDS, 1)
                .add("q", "a", TIMEOUT, 1)
                .add("p", "b", HOLDS, 1)
                .tagged(Map.of("folder", "ext"))
                .add("r", "a", HOLDS, 1);

        assertThat(batch.table("by-folder").rows())
                .map(row -> row.name()
                        + row.cells().stream().limit(5).map(Cell::text).toList())
                .containsExactly("ext[a, 1, 1, 0, 0]", "lit[a, 2, 1, 0, 1]", "lit[b, 1, 1, 0, 0]");
        assertThat(batch.report(new Reports.Scope(List.of(), List.of("size"))).ids())
                .contains("by-size")
                .doesNotContain("by-folder");
    }

    @Test
    void plotsNeverRewardAWrongVerdictOrGivingUpEarly() {
        Sample batch = new Sample()
                .expecting(Verdict.HOLDS)
                .add("slow", "a", HOLDS, 8)
                .add("slow", "b", HOLDS, 2)
                .add("fast", "a", HOLDS, 0)
                .add("fast", "b", Result.unknown(Reason.UNSUPPORTED, "floats"), 0.1)
                .add("bad", "a", VIOLATED, 1)
                .add("bad", "b", HOLDS, 1)
                .add("alone", "c", HOLDS, 1);

        assertThat(batch.plot("quantile").series().get(0).points())
                .containsExactly(new Plot.Point(1, 0.001, "fast"), new Plot.Point(2, 8, "slow"));
        Plot scatter = batch.plot("scatter");
        assertThat(scatter.series().stream()
                        .filter(series -> !series.points().isEmpty())
                        .collect(Collectors.toMap(Plot.Series::name, Plot.Series::points)))
                .isEqualTo(Map.of(
                        "solved by both", List.of(new Plot.Point(8, 2, "slow, assertion")),
                        "only by a", List.of(new Plot.Point(0.001, 60, "fast, assertion")),
                        "with a wrong verdict", List.of(new Plot.Point(1, 1, "bad, assertion"))));
        assertThat(scatter.notes()).contains("One that is solved by both is too few to tell which is faster.");
        assertThat(batch.report(new Reports.Scope(List.of("b", "a"), List.of()))
                        .plots()
                        .get(1)
                        .x()
                        .title())
                .startsWith("b,");
    }

    @Test
    void aLargeBatchGetsExactCountsInASmallReport() {
        Random random = new Random(1);
        Sample batch = new Sample().expecting(Verdict.HOLDS);
        for (int task = 1; task < 50_000; task++) {
            batch.tagged(Map.of("folder", "f" + task % 5_000));
            batch.add("p" + task, "a", HOLDS, 10 * random.nextDouble())
                    .add("p" + task, "b", HOLDS, 10 * random.nextDouble());
        }
        batch.add("outlier", "a", HOLDS, 50).add("outlier", "b", HOLDS, 0.002);

        Report report = batch.report();

        assertThat(report.total().right()).isEqualTo(100_000);
        assertThat(Json.bytes(report).length).isLessThan(1 << 20);
        assertThat(report.plots().get(0).series().get(0).points()).endsWith(new Plot.Point(50_000, 50, "outlier"));
        assertThat(report.plots().get(1).series().get(0).points())
                .contains(new Plot.Point(50, 0.002, "outlier, assertion"));
        assertThat(report.tables().get(1).notes()).singleElement().asString().contains("1,000 of 10,000 rows");
    }
}
