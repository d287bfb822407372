package dev.heddle.coordinator.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.coordinator.report.format.Format;
import dev.heddle.engine.ProofMethod;
import dev.heddle.engine.Result;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AssumptionsTest {
    private static final Result PROVED = Result.holds(ProofMethod.INTEGERS, "proved");

    private final Sample batch = new Sample()
            .repetition(1)
            .add("p", "a", PROVED, 1)
            .add("q", "a", Result.holds(ProofMethod.FACTS, "proved"), 1)
            .add("r", "a", Sample.VIOLATED, 1)
            .repetition(2)
            .add("p", "a", PROVED, 1);

    @Test
    void aTableCountsTheTasksThatRestOnEach() {
        assertThat(batch.table("assumptions").rows())
                .extracting(row -> row.name() + ": " + row.cells().get(1).text())
                .containsExactly("no signed overflow: 1", "no undefined behaviour: 2");
    }

    @ParameterizedTest
    @EnumSource(Format.class)
    void everyFormatShowsThem(Format format) throws IOException {
        assertThat(batch.write(format)).contains("no signed overflow");
    }
}
