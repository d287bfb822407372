package dev.heddle.engine.mat;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The context bound and the deepening, in all three engines. */
class BoundsTest {
    private static final String STARTS = SmallPrograms.start(0) + SmallPrograms.start(1);
    private static final String JOINS = SmallPrograms.join(0) + SmallPrograms.join(1);
    private static final String LOST_UPDATE =
            SmallPrograms.withMain(STARTS + JOINS + "assert(s.x == 2);", "s.x++;", "s.x++;");

    @ParameterizedTest
    @MethodSource("engines")
    void aContextBoundThatCutsRunsOffGivesNoProof(String engine) {
        Result result = check(LOST_UPDATE, engine, null, 1);

        assertThat(result.reason()).isEqualTo(Reason.BOUND);
        assertThat(result.detail()).contains("context bound of 1");
        assertThat(result.stats()).containsEntry("unroll", 1L);
        assertThat(check(LOST_UPDATE, engine, null, 2).verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @ParameterizedTest
    @MethodSource("engines")
    void oneContextLetsThreadsRunInEitherOrder(String engine) {
        for (int last = 1; last <= 2; last++) {
            String text = SmallPrograms.withMain(
                    STARTS + JOINS + "assert(s.x != " + last + ");", "s.y = 1; s.x = 1;", "s.z = 1; s.x = 2;");
            assertThat(check(text, engine, null, 1).verdict()).isEqualTo(Verdict.VIOLATED);
        }
    }

    @ParameterizedTest
    @MethodSource("engines")
    void aContextBoundThatNoScheduleExceedsGivesAProof(String engine) {
        assertThat(check(LOST_UPDATE.replace("== 2", "> 0"), engine, null, 4).verdict())
                .isEqualTo(Verdict.HOLDS);
    }

    @ParameterizedTest
    @MethodSource("engines")
    void deepensUntilTheViolation(String engine) {
        String text = SmallPrograms.withMain(
                SmallPrograms.start(0) + "assert(s.x < 3);", "while (__VERIFIER_nondet_bool()) s.x++;");

        Result deepened = check(text, engine, null, 1);

        assertThat(deepened.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(deepened.stats()).containsEntry("unroll", 2L);
        assertThat(check(text, engine, 1, null).reason()).isEqualTo(Reason.BOUND);
    }

    static Stream<String> engines() {
        return Stream.of("token", "mat", "peephole");
    }

    private static Result check(String text, String engine, Integer unroll, Integer contextBound) {
        Options options = new Options(unroll, false, contextBound, List.of(), null, false, null, null);
        return Tasks.check(Programs.ofText(text), new Query(Property.ASSERTION, false, engine, options), Tasks.AMPLE);
    }
}
