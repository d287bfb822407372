package dev.heddle.engine.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Analyses;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Part;
import dev.heddle.engine.ProofMethod;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.SpareSlots;
import dev.heddle.engine.Split;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningJobs;
import dev.heddle.engine.WarningReport;
import dev.heddle.engine.WarningResult;
import dev.heddle.facts.Facts;
import dev.heddle.facts.RaceWarning;
import dev.heddle.model.Program;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MethodRaceTest {
    private static final Query ASSERTION = new Query(Property.ASSERTION, false, "auto", Options.DEFAULT);
    private static final Query RACE = new Query(Property.RACE, false, "auto", Options.DEFAULT);
    private static final Result TIMEOUT = Result.unknown(Reason.TIMEOUT, "the time limit was reached");

    /** No search gets past the guard, so only a solver confirms a warning. */
    private static final String GUARDED = """
            unsigned key; int a, b, c;
            void *t(void *p) {
              if (key * 7919u == 1234567891u) {
                a = 1;
                b = 1;
                c = 1;
              }
              return 0;
            }
            int main(void) {
              pthread_t s, u;
              key = __VERIFIER_nondet_int();
              pthread_create(&s, 0, t, 0); pthread_create(&u, 0, t, 0); pthread_join(s, 0); pthread_join(u, 0);
              assert(a == c);
            }""";

    private final Program program = Programs.ofText(GUARDED);

    @ParameterizedTest
    @ValueSource(ints = {20, 60, 3_600})
    void theMethodsGetNoMoreTurnsThanFitIntoTheLimitOnOneSlot(int seconds) {
        Split split = split(ASSERTION, 8, Duration.ofSeconds(seconds));

        List<Turn> turns = split.parts().stream()
                .flatMap(part -> Errand.read(part.argument()).turns().stream())
                .filter(turn -> !turn.method().equals(Method.RANDOM_RUNS))
                .toList();
        assertThat(split.until()).isEqualTo(Split.Until.FIRST_DECISIVE);
        assertThat(turns).map(Turn::method).contains(Method.SEARCH, Method.INVARIANTS, Method.MPOR, Method.REDCOMP);
        assertThat(TurnOrder.secondsOf(turns)).isBetween(0.5 * seconds, seconds + 0.1);
    }

    @Test
    void randomRunsWithSeedsOfTheirOwnFillAnyNumberOfSlots() {
        Split split = split(ASSERTION, 199, Duration.ofDays(1));

        assertThat(split.parts().stream().map(part -> Errand.read(part.argument())))
                .filteredOn(errand -> errand.next().method().equals(Method.RANDOM_RUNS))
                .map(Errand::seed)
                .hasSize(199)
                .doesNotHaveDuplicates();
    }

    @Test
    void undefinedBehaviourThatOnePartMeetsTakesBackTheProofOfAnother() {
        Split split = split(ASSERTION, 1, Duration.ofMinutes(1));
        Result undefined = Result.unknown(Reason.UNSUPPORTED, "test.c:3: a null pointer is read");
        List<Result> results =
                new ArrayList<>(Collections.nCopies(split.parts().size(), Result.unknown(Reason.CANCELLED, "")));
        results.set(0, Result.holds(ProofMethod.INTEGERS, "by an invariant"));
        assertThat(((Result) run(ASSERTION, split.finish(), results)).verdict()).isEqualTo(Verdict.HOLDS);

        results.set(1, PartResults.withUndefinedBehaviour(results.get(1), Optional.of(undefined)));

        assertThat(((Result) run(ASSERTION, split.finish(), results)).detail()).isEqualTo(undefined.detail());
    }

    @Test
    void timeThatIsLeftGoesToTheMethodsThatHaveNotGivenUp() {
        Split split = split(ASSERTION, 1, Duration.ofMinutes(1));
        List<Result> results = split.parts().stream()
                .map(part -> part.label().equals("mpor") ? TIMEOUT : Result.unknown(Reason.INCOMPLETE, "given up"))
                .toList();

        assertThat(((Split) run(ASSERTION, split.finish(), results)).parts())
                .map(Part::label)
                .containsExactly("mpor");
    }

    @Test
    void aPartThatHoldsRefutesOnlyItsOwnWarnings() {
        Split split = split(RACE, 8, Duration.ofHours(1));
        List<WarningResult> report =
                Objects.requireNonNull(split.finish().known()).warnings();
        Result proof = Result.holds(ProofMethod.INTEGERS, "by an invariant");
        List<Result> results = split.parts().stream()
                .map(part -> part.warnings().equals(List.of(2))
                        ? proof.withWarnings(List.of(report.get(1).with(proof)))
                        : TIMEOUT)
                .toList();

        assertThat(((Split) run(RACE, split.finish(), results)).parts())
                .map(Part::warnings)
                .containsExactly(List.of(1), List.of(3));
    }

    @Test
    void aSolversScheduleSettlesTheOtherWarningsBehindItsGuard() {
        List<RaceWarning> warnings = Facts.of(program, Tasks.ampleTime()).raceWarnings(Tasks.ampleTime());
        Result open = WarningReport.overall(WarningReport.of(program, warnings, Map.of(), WarningReport.OPEN));
        Part last = WarningJobs.split(Job.whole(RACE), warnings, open, null, context())
                .parts()
                .get(2);

        Result result = (Result) run(RACE, last, List.of());

        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.warnings())
                .allMatch(warning -> warning.verdict() == Verdict.VIOLATED)
                .map(WarningResult::variable)
                .containsExactly("a", "b");
    }

    private Split split(Query query, int spare, Duration cpuTime) {
        JobContext context =
                new JobContext(Tasks.ampleTime()).with(new SpareSlots(() -> spare, cpuTime, Duration.ZERO));
        return (Split) Analyses.run(Job.whole(query), program, context);
    }

    private Outcome run(Query query, Part part, List<Result> results) {
        return Analyses.run(new Job(query, part, results), program, context());
    }

    private static JobContext context() {
        return new JobContext(Tasks.ampleTime()).with(new SpareSlots(() -> 0, Tasks.AMPLE));
    }
}
