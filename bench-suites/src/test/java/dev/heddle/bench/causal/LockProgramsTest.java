package dev.heddle.bench.causal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Analyses;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.limits.Deadline;
import dev.heddle.model.DataModel;
import dev.heddle.model.Program;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LockProgramsTest {
    private static Result check(String engine, int threads, int locks, int broken) {
        byte[] text =
                new LockPrograms().program(List.of(threads, locks, broken)).getBytes(StandardCharsets.UTF_8);
        Program program = Analyses.load(
                new ProgramSource(List.of("locks.c"), List.of(), List.of(), DataModel.LP64),
                path -> Optional.of(text).filter(unused -> path.equals("locks.c")));
        Job job = Job.whole(new Query(Property.ASSERTION, false, engine, Options.DEFAULT));
        return (Result) Analyses.run(job, program, new JobContext(Deadline.after(Duration.ofMinutes(2))));
    }

    @ParameterizedTest
    @CsvSource({"2, 4, 1, VIOLATED", "3, 2, 0, HOLDS", "3, 2, 1, VIOLATED"})
    void aProgramIsSafeUnlessBroken(int threads, int locks, int broken, Verdict verdict) {
        assertThat(check("explicit", threads, locks, broken).verdict()).isEqualTo(verdict);
        assertThat(check("causal", threads, locks, broken).verdict()).isEqualTo(verdict);
    }

    @Test
    void twiceTheCriticalSectionsTakeAtMostEightTimesTheVertices() {
        Result small = check("causal", 8, 4, 0);
        Result large = check("causal", 16, 4, 0);

        assertThat(List.of(small.verdict(), large.verdict())).containsOnly(Verdict.HOLDS);
        assertThat(large.stats().get("vertices"))
                .isLessThanOrEqualTo(8 * small.stats().getOrDefault("vertices", 0L));
    }
}
