package dev.heddle.bench.mat;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Analyses;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Part;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.engine.SpareSlots;
import dev.heddle.engine.Split;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.limits.Deadline;
import dev.heddle.model.DataModel;
import dev.heddle.model.Program;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The generated programs have the counts and verdicts of the paper's Table 1. */
class TableOneTest {
    private static final Duration TIME = Duration.ofMinutes(2);
    private static final Query QUERY = new Query(Property.ASSERTION, false, "mat", Options.DEFAULT);

    static Stream<Arguments> rows() {
        return Stream.of(
                Arguments.of("E1S", new CrossedCopies().program(List.of(2)), 48, 23, 14),
                Arguments.of("E2S", new LastWriter().program(List.of(2, 0)), 192, 8, 4),
                Arguments.of("E3S", new CrossedCopies().program(List.of(10)), 880, 591, 390),
                Arguments.of("E4S", new LastWriter().program(List.of(10, 0)), 3520, 200, 100),
                Arguments.of("E5U", new LastWriter().program(List.of(10, 1)), 3520, 200, 100),
                Arguments.of("E6S", new CrossedCopies().program(List.of(50)), 20400, 14951, 9950),
                Arguments.of("E7S", new LastWriter().program(List.of(50, 0)), 81600, 5000, 2500));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("rows")
    void theModelHasTheCountsOfTheRow(String row, String text, long allPairs, long tokenPairs, long mats) {
        Program program = load(text);

        JobContext offered = context().with(new SpareSlots(() -> 1, TIME, Duration.ZERO));
        // The share that only asks about the bounds has the whole model, and is quick to solve.
        Part bounds = ((Split) Analyses.run(Job.whole(QUERY), program, offered))
                .parts()
                .get(0);
        Map<String, Long> counts = Analyses.run(new Job(QUERY, bounds, List.of()), program, context())
                .stats();

        assertThat(Stream.of("allPairs", "tokenPairs", "mats").map(counts::get))
                .as(row)
                .containsExactly(allPairs, tokenPairs, mats);
    }

    @Test
    void onlyTheSafeVariantHolds() {
        assertThat(verdictOf(new CrossedCopies().program(List.of(2)))).isEqualTo(Verdict.VIOLATED);
        assertThat(verdictOf(new LastWriter().program(List.of(2, 0)))).isEqualTo(Verdict.VIOLATED);
        assertThat(verdictOf(new LastWriter().program(List.of(2, 1)))).isEqualTo(Verdict.HOLDS);
    }

    private static Verdict verdictOf(String text) {
        return ((Result) Analyses.run(Job.whole(QUERY), load(text), context())).verdict();
    }

    private static JobContext context() {
        return new JobContext(Deadline.after(TIME));
    }

    private static Program load(String text) {
        return Analyses.load(
                new ProgramSource(List.of("row.c"), List.of(), List.of(), DataModel.LP64),
                path -> Optional.of(text.getBytes(StandardCharsets.UTF_8)).filter(bytes -> path.equals("row.c")));
    }
}
