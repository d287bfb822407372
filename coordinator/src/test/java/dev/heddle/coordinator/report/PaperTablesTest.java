package dev.heddle.coordinator.report;

import static dev.heddle.coordinator.report.Origin.MEASURED;
import static dev.heddle.coordinator.report.Origin.PUBLISHED;
import static dev.heddle.coordinator.report.Sample.HOLDS;
import static dev.heddle.coordinator.report.Sample.TIMEOUT;
import static dev.heddle.coordinator.report.Sample.VIOLATED;
import static dev.heddle.coordinator.report.Sample.cell;
import static dev.heddle.coordinator.report.Sample.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PaperTablesTest {
    private static Sample of(String paper) {
        return new Sample().tagged(Map.of("paper", paper));
    }

    @Test
    void mediansStandBesideThePapersFiguresAndOtherRowsAreNotRun() {
        Sample batch = of("redcomp");
        for (int run = 1; run <= 3; run++) {
            batch.repetition(run).add("P1-10", "comp", HOLDS, run * run).add("P1-10", "redcomp", HOLDS, 0.5);
        }
        batch.add("a row of my own", "comp", HOLDS, 1);

        Table table = batch.table("redcomp-1");

        assertThat(cell(table, "P1-10", "comp", MEASURED)).isEqualTo(new Cell("4.00", 4.0, Cell.State.OK));
        assertThat(cell(table, "P1-10", "comp", PUBLISHED)).isEqualTo(new Cell("840s", 840.0, Cell.State.OK));
        assertThat(cell(table, "P1-10", "speedUp", MEASURED).value()).isEqualTo(8);
        assertThat(cell(table, "P1-50", "comp", MEASURED)).isEqualTo(Cell.NOT_RUN);
        assertThat(table.rows()).hasSize(13).allMatch(Row::reconstructed);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mat     | mat-1-times  | E4S       | tokenTime    | 1550:5  |         | OK
            mat     | mat-1-times  | E7S       | peepholeTime | MO      |         | MEMORY
            mat     | mat-1-times  | E3S       | matTime      | n/a     |         | NOT_GIVEN
            mat     | mat-1-sizes  | E7S       | matSize      | 3.3M    | 3300000 | OK
            sir     | sir-1-costs  | raid:5    | mporTime     | 9.30    | 9.3     | OK
            sir     | sir-1-costs  | ctrace:2  | mporTime     | 10 hr   | 36000   | OK
            redcomp | redcomp-1    | P2-50     | comp         | T/O     |         | TIMEOUT
            pa      | pa-5         | All       | cpds         | 136,235 | 136235  | OK
            """)
    void aPublishedFigureKeepsItsSpelling(
            String paper, String table, String row, String column, String text, Double value, Cell.State state) {
        assertThat(cell(of(paper).add("p", "a", HOLDS, 1).table(table), row, column, PUBLISHED))
                .isEqualTo(new Cell(text, value, state));
    }

    @Test
    void aRunThatIsWrongOrCutShortGivesNoTimeAndNoRatio() {
        Table table = of("redcomp")
                .expecting(Verdict.HOLDS)
                .add("P1-1", "comp", HOLDS, 9)
                .add("P1-1", "redcomp", VIOLATED, 1)
                .add("P1-5", "comp", TIMEOUT, 60)
                .add("P1-5", "redcomp", HOLDS, 1)
                .table("redcomp-1");

        assertThat(cell(table, "P1-1", "redcomp", MEASURED)).isEqualTo(new Cell("WRONG", null, Cell.State.WRONG));
        assertThat(cell(table, "P1-5", "comp", MEASURED)).isEqualTo(new Cell("TO", null, Cell.State.TIMEOUT));
        assertThat(cell(table, "P1-1", "speedUp", MEASURED).value()).isNull();
        assertThat(cell(table, "P1-5", "speedUp", MEASURED).value()).isNull();
    }

    @Test
    void aFormulasSizeSurvivesATimeOutAndUnitsAreConverted() {
        Sample batch = new Sample()
                .tagged(Map.of("paper", "mat", "row", "E6S", "contexts", "C1"))
                .add("E6S C1", "mat", TIMEOUT.plusStats(Map.of("formulaSize", 1234L)), 10)
                .tagged(Map.of("paper", "sir"))
                .add("raid:1", "sir", HOLDS.plusStats(Map.of("graphMillis", 250L)), 1);

        assertThat(cell(batch.table("mat-1-sizes"), "E6S", "matSize", MEASURED).text())
                .isEqualTo("1,234");
        assertThat(cell(batch.table("sir-1-variables"), "raid:1", "graphTime", MEASURED)
                        .value())
                .isEqualTo(0.25);
        assertThat(cell(batch.table("sir-1-costs"), "raid:1", "sirMemory", MEASURED)
                        .value())
                .isEqualTo(100);
    }

    @Test
    void queriesArePairedAcrossEnginesAndSummedByWhetherCpdsSucceeded() {
        Sample batch = of("pa").add("BugTester", "pa", VIOLATED, 9)
                .query(2, VIOLATED, 1.0)
                .query(3, HOLDS, 2.0)
                .query(4, HOLDS, 3.0)
                .query(5, HOLDS, 4.0)
                .add("BugTester", "cpds", VIOLATED, 99)
                .query(4, TIMEOUT, 30.0)
                .query(3, TIMEOUT, 20.0)
                .query(2, VIOLATED, 0.5)
                .query(5, TIMEOUT, null);

        Table table = batch.table("pa-5");

        assertThat(table.rows())
                .map(row -> Stream.of("queries", "cpds", "pa")
                        .map(column -> cell(table, row.name(), column, MEASURED).value())
                        .toList())
                .containsExactly(
                        List.of(1.0, 0.5, 1.0),
                        List.of(2.0, 50.0, 5.0),
                        List.of(0.0, 0.0, 0.0),
                        List.of(0.0, 0.0, 0.0),
                        List.of(0.0, 0.0, 0.0),
                        List.of(3.0, 50.5, 6.0));
        assertThat(batch.plot("pa-4-violated").series())
                .flatMap(Plot.Series::points)
                .containsExactly(new Plot.Point(0.5, 1, "BugTester: pattern 2"));
        assertThat(batch.plot("pa-4-verified").series())
                .flatMap(Plot.Series::points)
                .extracting(Plot.Point::x)
                .containsExactlyInAnyOrder(20.0, 30.0);
        assertThat(batch.table("pa-programs").rows()).extracting(Row::name).containsExactly("BugTester");
        assertThat(row(table, "All").reconstructed()).isFalse();
        batch.add("Tally", "pa", HOLDS, 1).query(2, HOLDS, 1.0);
        assertThat(row(batch.table("pa-5"), "All").reconstructed())
                .as("a program that only one engine ran is in no sum")
                .isFalse();
        batch.add("Tally", "cpds", HOLDS, 1).query(2, HOLDS, 1.0);
        assertThat(row(batch.table("pa-5"), "All").reconstructed()).isTrue();
    }

    @Test
    void theCategoriesOfQueriesAddUpWhateverTheOutcomes() {
        List<Result> outcomes = List.of(HOLDS, TIMEOUT, Result.unknown(Reason.MEMORY, ""));
        Sample batch = of("pa").add("BugTester", "pa", TIMEOUT, 9);
        IntStream.range(0, 9).forEach(query -> batch.query(query + 2, outcomes.get(query / 3), 1.0));
        batch.add("BugTester", "cpds", TIMEOUT, 9);
        IntStream.range(0, 9).forEach(query -> batch.query(query + 2, outcomes.get(query % 3), 1.0));

        Table table = batch.table("pa-5");

        assertThat(table.rows())
                .map(row -> row.name() + ": "
                        + cell(table, row.name(), "queries", MEASURED).text())
                .containsExactly(
                        "CPDS succeeded: 1",
                        "CPDS timed out: 1",
                        "Only Alg. 2 timed out: 1",
                        "Both timed out: 1",
                        "Other outcomes: 5",
                        "All: 9");
    }

    @Test
    void aQueryThatIsTriedAgainCountsWithBothTries() {
        Sample batch = of("pa").add("BugTester", "pa", TIMEOUT, 30)
                .queryTriedAgain(2, 5, 10, HOLDS, 7.0)
                .queryTriedAgain(3, 5, 12, TIMEOUT, 8.0)
                .queryTriedAgain(4, 5, 14, TIMEOUT, null);
        batch.add("BugTester", "cpds", TIMEOUT, 6)
                .query(2, HOLDS, 1.0)
                .query(3, HOLDS, 2.0)
                .query(4, TIMEOUT, 3.0);

        Table table = batch.table("pa-5");

        assertThat(table.rows())
                .map(row -> List.of(
                        cell(table, row.name(), "queries", MEASURED).value(),
                        cell(table, row.name(), "pa", MEASURED).value()))
                .containsExactly(
                        List.of(1.0, 12.0),
                        List.of(0.0, 0.0),
                        List.of(1.0, 13.0),
                        List.of(1.0, 5.0),
                        List.of(0.0, 0.0),
                        List.of(3.0, 30.0));
    }

    @Test
    void theScalingPlotFitsASlopeToProofsAndShowsTheFirstTimeOut() {
        Sample batch = new Sample();
        for (long threads : List.of(8L, 2L, 4L, 32L, 16L)) {
            Result result = threads <= 8
                    ? HOLDS.plusStats(Map.of("vertices", 10 * threads * threads))
                    : TIMEOUT.plusStats(Map.of("vertices", 1L));
            batch.tagged(Map.of("paper", "causal", "program", "safe", "threads", String.valueOf(threads)))
                    .add("safe-" + threads, "causal", result, (double) threads);
        }

        Plot vertices = batch.plot("causal-vertices");

        assertThat(vertices.notes().get(0)).startsWith("The least-squares slope is 2.00.");
        assertThat(vertices.series().get(1).origin()).isEqualTo(PUBLISHED);
        assertThat(vertices.series().get(1).points()).extracting(Plot.Point::y).containsExactly(40.0, 40.0 * 64);
        assertThat(batch.plot("causal-times").series().get(0).points())
                .hasSize(4)
                .endsWith(new Plot.Point(16, 16, "safe-16", true));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mine", "../papers/mat", "MAT"})
    void anUnknownPaperIsJustATag(String paper) {
        assertThat(of(paper).add("p", "a", HOLDS, 1).report().ids()).containsExactly("engines", "quantile");
    }

    @Test
    void anAblationIsAnotherEngine() {
        Sample batch = of("redcomp").add("P1-1", "comp slower", HOLDS, 9).add("P1-1", "comp", HOLDS, 2);

        assertThat(cell(batch.table("redcomp-1"), "P1-1", "comp", MEASURED).value())
                .isEqualTo(2);
        assertThat(batch.table("engines").rows())
                .extracting(Row::name)
                .containsExactlyInAnyOrder("comp", "comp slower", "all");
    }

    @Test
    void soIsAnEngineWithANamedSolver() {
        Sample batch = of("sir").add("raid:1", "sir bitwuzla", HOLDS, 9).add("raid:1", "sir", HOLDS, 2);

        assertThat(cell(batch.table("sir-1-costs"), "raid:1", "sirTime", MEASURED)
                        .value())
                .isEqualTo(2);
        assertThat(batch.table("engines").rows())
                .extracting(Row::name)
                .containsExactlyInAnyOrder("sir", "sir bitwuzla", "all");
    }

    @Test
    void aRowIsUnmarkedIfAllItsTasksHaveThePapersOwnProgram() {
        Table table = new Sample()
                .tagged(Map.of("paper", "redcomp", "source", "original"))
                .add("P1-1", "comp", HOLDS, 1)
                .add("P1-5", "comp", HOLDS, 1)
                .tagged(Map.of("paper", "redcomp"))
                .add("P1-5", "redcomp", HOLDS, 1)
                .table("redcomp-1");

        assertThat(table.rows())
                .filteredOn(row -> !row.reconstructed())
                .extracting(Row::name)
                .containsExactly("P1-1");
    }
}
