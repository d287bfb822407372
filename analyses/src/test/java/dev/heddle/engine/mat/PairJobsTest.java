package dev.heddle.engine.mat;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Analyses;
import dev.heddle.engine.Contribution;
import dev.heddle.engine.Evidence;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Part;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Split;
import dev.heddle.engine.Verdict;
import dev.heddle.model.Program;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PairJobsTest {
    private static final Query QUERY = new Query(Property.ASSERTION, false, "mat", Options.DEFAULT);
    private static final String TEXT = GenMatTest.FIGURE_1.replace("r = s.x; }", "assert(s.y == 2); }");

    private final Program program = Programs.ofText(TEXT);

    @ParameterizedTest
    @ValueSource(strings = {"ASSERTION", "RACE"})
    void splitsIntoOneJobForEachPairAndListsTheirCounts(Property property) {
        Query query = new Query(property, false, "mat", Options.DEFAULT);
        Split split = (Split) run(Job.whole(query), program);

        Result result = Tasks.check(program, query, Tasks.AMPLE);

        List<String> labels = List.of("threads 0 and 1", "threads 0 and 2", "threads 1 and 2");
        assertThat(split.parts()).map(Part::label).isEqualTo(labels);
        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.evidence().parts()).map(Evidence.PartStats::label).isEqualTo(labels);
        assertThat(result.evidence().parts().get(2).stats())
                .isEqualTo(Map.of("conflicts", 3L, "allPairs", 32L, "mats", 5L, "tokenPairs", 8L, "forkJoinPairs", 0L));
        assertThat(result.stats())
                .containsAllEntriesOf(Map.of(
                        "sharedAccesses",
                        9L,
                        "sharedVariables",
                        3L,
                        "transitions",
                        17L,
                        "allPairs",
                        48L,
                        "tokenPairs",
                        8L,
                        "mats",
                        5L))
                .containsKeys("formulaSize", "witnessDepth");
    }

    @Test
    void theFinalJobUsesTheAnswersOfThePairJobs() {
        List<Result> marked = answers(program).stream()
                .map(answer -> answer.plusStats(Map.of("mats", 100L)))
                .toList();

        assertThat(finish(marked).stats()).containsEntry("mats", 305L);
    }

    @Test
    void theFinalJobMakesUpForLostAnswersAndIgnoresThoseToOtherProblems() {
        Result lost = Result.unknown(Reason.CRASH, "the runner died");
        List<Result> foreign = answers(Programs.ofText(TEXT.replace("s.y = 1;", "s.x = 1;")));

        for (List<Result> answers : List.of(List.of(lost, lost, lost), foreign)) {
            Result result = finish(answers);
            assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
            assertThat(result.stats()).containsEntry("tokenPairs", 8L).containsEntry("mats", 5L);
        }
    }

    @Test
    void aPairSurvivesTheWayToItsJob() {
        for (int seed = 0; seed < 10; seed++) {
            List<ThreadPair> pairs =
                    ThreadPairs.of(SmallPrograms.dependencies(new SmallPrograms(seed).tangled(3)), Tasks.ampleTime());
            assertThat(pairs)
                    .isNotEmpty()
                    .allMatch(pair -> PairText.read(PairText.write(pair)).equals(pair));
        }
    }

    @Test
    void theFinalJobProvesNothingThatDependsOnAddresses() {
        Program hashing = Programs.ofText(TEXT.replace("s.y == 2", "((unsigned long) &s >> 3) % 977 != 5"));

        assertThat(Tasks.check(hashing, QUERY, Tasks.AMPLE).reason()).isEqualTo(Reason.UNSUPPORTED);
    }

    @ParameterizedTest
    @CsvSource({"token, token-passing pairs", "mat, mutually atomic transactions"})
    void refusesMorePairsThanASolverCouldUse(String engine, String cause) {
        String body = "s.x = 1; ".repeat(750);

        Result result = Tasks.check(Programs.ofText(SmallPrograms.ofThreads(body, body)), Property.ASSERTION, engine);

        assertThat(result.reason()).isEqualTo(Reason.BOUND);
        assertThat(result.detail()).contains(cause);
    }

    private Result finish(List<Result> answers) {
        return (Result) run(new Job(QUERY, ((Split) run(Job.whole(QUERY), program)).finish(), answers), program);
    }

    private static List<Result> answers(Program program) {
        return ((Split) run(Job.whole(QUERY), program))
                .parts().stream()
                        .map(part -> ((Contribution) run(new Job(QUERY, part, List.of()), program)).asPartResult())
                        .toList();
    }

    private static Outcome run(Job job, Program program) {
        return Analyses.run(job, program, new JobContext(Tasks.ampleTime()));
    }
}
