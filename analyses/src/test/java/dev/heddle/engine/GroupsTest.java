package dev.heddle.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.heddle.facts.Facts;
import dev.heddle.facts.RaceWarning;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Program;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import dev.heddle.trace.Trace;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GroupsTest {
    private static final int WARNINGS = 600;
    private static final Query RACE = new Query(Property.RACE, false, "sir", Options.DEFAULT);
    private static final Result KILLED = Result.unknown(Reason.MEMORY, "the memory limit was reached");

    /** Each line has one warning. */
    private final Program program = Programs.ofText(
            IntStream.range(0, WARNINGS)
                            .mapToObj("int v%d;"::formatted)
                            .collect(Collectors.joining("", "", "void *t(void *p) {\n"))
                    + IntStream.range(0, WARNINGS)
                            .mapToObj("v%d = 1;\n"::formatted)
                            .collect(Collectors.joining())
                    + "return 0; } int main(void) { pthread_t s, u; pthread_create(&s, 0, t, 0); pthread_create(&u, 0, t, 0); }");

    private final List<RaceWarning> warnings =
            Facts.of(program, Tasks.ampleTime()).raceWarnings(Tasks.ampleTime());

    /** Confirms each seventh warning and refutes the others. */
    private final Engine engine = WarningJobs.engine(
            "made up",
            Set.of(),
            List.of(Counter.sum("calls")),
            (facts, goal, job, context) -> (job.part().warnings().get(0) % 7 == 0
                            ? Result.violated(new Trace("a race", List.of()))
                            : Result.holds(ProofMethod.BIT_VECTORS, "refuted"))
                    .plusStats(Map.of("calls", 1L)));

    private final JobContext confined = new JobContext(Tasks.ampleTime());
    private final Split split = WarningJobs.split(
            Job.whole(RACE), program, warnings, Map.of(), confined.with(new SpareSlots(() -> 0, Tasks.AMPLE)));

    @Test
    void aTaskThatIsConfinedHasAJobForEachWarning() {
        assertThat(WarningJobs.split(Job.whole(RACE), program, warnings, Map.of(), confined)
                        .parts())
                .hasSize(WARNINGS);
    }

    @Test
    void eachWarningOfAGroupGetsItsOwnVerdict() {
        Result result = merge(split, results());

        assertThat(split.parts()).hasSize(200);
        assertThat(result.stats()).containsEntry("calls", (long) WARNINGS);
        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.warnings())
                .hasSize(WARNINGS)
                .allMatch(warning -> warning.verdict() == (warning.id() % 7 == 0 ? Verdict.VIOLATED : Verdict.HOLDS));
    }

    @Test
    void aGroupThatIsLostLeavesAllItsWarningsOpen() {
        List<Result> results = results();
        results.set(1, KILLED);

        assertThat(merge(split, results).warnings())
                .filteredOn(warning -> warning.reason() == Reason.MEMORY)
                .map(WarningResult::id)
                .containsExactly(4, 5, 6);
    }

    @Test
    void aSlowGroupHandsOnTheWarningsThatAreLeft() {
        AtomicLong clock = new AtomicLong();
        JobContext slow = new JobContext(Deadline.after(Duration.ofHours(1), () -> clock.addAndGet(2_000_000_000L)));

        Split rest = (Split) engine.run(new Job(RACE, split.parts().get(0), List.of()), program, slow);

        assertThat(rest.parts()).map(Part::warnings).containsExactly(List.of(2), List.of(3));
        assertThat(merge(rest, List.of(Result.holds("refuted"), KILLED)).warnings())
                .map(WarningResult::verdict)
                .containsExactly(Verdict.HOLDS, Verdict.HOLDS, Verdict.UNKNOWN);
    }

    private List<Result> results() {
        return new ArrayList<>(Lists.transform(split.parts(), this::finish));
    }

    private Result finish(Part part) {
        Outcome outcome = engine.run(new Job(RACE, part, List.of()), program, new JobContext(Tasks.ampleTime()));
        return outcome instanceof Split rest
                ? merge(rest, Lists.transform(rest.parts(), this::finish))
                : (Result) outcome;
    }

    private Result merge(Split of, List<Result> results) {
        return WarningJobs.merge(new Job(RACE, of.finish(), results), engine.counters());
    }
}
