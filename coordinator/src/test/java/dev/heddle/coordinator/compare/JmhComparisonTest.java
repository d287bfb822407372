package dev.heddle.coordinator.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.heddle.coordinator.batch.JmhRun;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JmhComparisonTest {
    private static Comparison.Side side(String id) {
        return Comparison.Side.of(new JmhRun(id, null, null, 1, ""));
    }

    private static JmhFile file(String json) {
        return new JmhFile(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    }

    private static JmhFile run(String mode, String data, int allocation) {
        return file("[{'benchmark': 'parse', 'mode': '" + mode
                + "', 'params': {'size': '2'}, 'primaryMetric': {'scoreUnit': 'u', " + data
                + "}, 'secondaryMetrics': {'gc.alloc.rate.norm': {'rawData': "
                + Collections.nCopies(3, List.of(allocation)) + "}}}]");
    }

    private static Comparison compare(JmhFile base, JmhFile candidate) {
        return new JmhComparison(base, candidate, Thresholds.DEFAULT)
                .between(side("jmh-1"), side("jmh-2"))
                .differences();
    }

    @ParameterizedTest
    @CsvSource({"avgt, REGRESSION", "thrpt, IMPROVEMENT"})
    void theModeSaysWhichWayIsWorse(String mode, Finding finding) {
        Comparison comparison = compare(
                run(mode, "'rawData': [[9, 11], [10], [10.1]]", 80),
                run(mode, "'rawData': [[13], [13.1], [12.9]]", 80));
        assertThat(comparison.measures())
                .extracting(
                        row -> row.subject().title(), Comparison.MeasureRow::baseRuns, Comparison.MeasureRow::finding)
                .containsExactly(tuple("parse | " + mode + " | size=2 | u", 3, finding));
    }

    @Test
    void histogramsAreWeightedAndAllocationsCompared() {
        String histogram = "'rawDataHistogram': " + Collections.nCopies(3, "[[[1, 9]], [[91, 1]]]");
        Comparison comparison =
                compare(run("sample", histogram, 800), run("sample", "'rawData': [[10], [10], [10]]", 1040));
        assertThat(comparison.measures())
                .extracting(Comparison.MeasureRow::unit, Comparison.MeasureRow::finding)
                .containsExactly(tuple("B/op", Finding.REGRESSION));
    }

    @Test
    void theIterationsOfOneForkAreOneRun() {
        Comparison comparison =
                compare(run("avgt", "'rawData': [[1, 1, 1, 1]]", 8), run("avgt", "'rawData': [[2, 2, 2, 2]]", 8));
        assertThat(comparison.regressed()).isFalse();
        assertThat(new ComparisonText(comparison, false).markdown())
                .startsWith("**Not judged.")
                .contains("1 benchmark ran only once", "| inconclusive | score |", "-f 5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            thrpt; [[10], [10.1], [9.9]]; NONE
            thrpt; [[10], [7], [13]];     NOT_JUDGED
            thrpt; [[15], [19], [24]];    NONE
            avgt;  [[10], [7], [13]];     NOT_JUDGED
            """)
    void onlyNoiseOnTheWorseSideLeavesItOpen(String mode, String forks, Conclusion conclusion) {
        assertThat(compare(run(mode, "'rawData': [[10], [10.1], [9.9]]", 8), run(mode, "'rawData': " + forks, 8))
                        .conclusion())
                .isEqualTo(conclusion);
    }

    @Test
    void aBenchmarkThatHasGoneIsMissing() {
        assertThat(compare(run("avgt", "'rawData': [[1], [1]]", 8), run("ss", "'rawData': [[1], [1]]", 8))
                        .missing())
                .extracting(Comparison.Gap::cause)
                .containsExactly(Cause.NOTHING_IN_COMMON, Cause.ONLY_IN_BASE);
    }

    @Test
    void otherFilesAreRefusedWithThePlace() {
        assertThatThrownBy(() -> file("[\n{]")).hasMessageContaining("line 2");
        assertThatThrownBy(() -> file("{}")).hasMessageContaining("-rf json");
        assertThatThrownBy(() -> file("[{'mode': 'avgt'}]")).hasMessage("result 1: the text benchmark is missing");
        assertThatThrownBy(() -> run("avgt", "'rawData': [['NaN']]", 8)).hasMessageContaining("positive scores");
        assertThatThrownBy(() -> new JmhFile(new byte[JmhFile.MAX_BYTES + 1])).hasMessageContaining("at most 16 MB");
    }
}
