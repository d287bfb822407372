package dev.heddle.engine.mat;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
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
import dev.heddle.engine.SpareSlots;
import dev.heddle.engine.Split;
import dev.heddle.engine.Verdict;
import dev.heddle.model.Program;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import dev.heddle.unroll.Bounds;
import java.time.Duration;
import java.util.ArrayList;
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
    void onOneSlotATaskIsOneJobThatListsTheCountsOfEachPair(Property property) {
        Result result = (Result) run(Job.whole(new Query(property, false, "mat", Options.DEFAULT)), program);

        List<String> labels = List.of("threads 0 and 1", "threads 0 and 2", "threads 1 and 2");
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
    void eachScheduleIsInExactlyOneShare() {
        for (int seed = 0; seed < 12; seed++) {
            Dependencies dependencies = SmallPrograms.dependencies(new SmallPrograms(seed).tangled(2 + seed % 2));
            List<ScheduleCut> cuts = ScheduleCut.of(dependencies, List.of()).divide(6, Tasks.ampleTime());

            for (List<Step> schedule : Schedules.ofMat(dependencies).all()) {
                List<ScheduleCut> having = cuts.stream()
                        .filter(cut -> cut.precedences().stream()
                                .allMatch(order -> schedule.indexOf(order.earlier(dependencies.steps()))
                                        < schedule.indexOf(order.later(dependencies.steps()))))
                        .toList();
                assertThat(having).as("seed %d", seed).hasSize(1);
                assertThat(passesOf(schedule)).as("seed %d", seed).allMatch(having.get(0)::allows);
            }
        }
    }

    @Test
    void racesAreSharedOutByPairsOfThreads() {
        Program three = Programs.ofText(SmallPrograms.ofThreads("s.x = 1;", "s.x = 2;", "s.x = 3;"));

        assertThat(split(new Query(Property.RACE, false, "mat", Options.DEFAULT), three)
                        .parts())
                .map(part -> part.label().replaceAll(",.*", ""))
                .containsOnly(
                        "bounds", "races of threads 1 and 2", "races of threads 1 and 3", "races of threads 2 and 3");
    }

    @Test
    void aProofNeedsEveryShare() {
        Program safe = Programs.ofText(TEXT.replace("s.y == 2", "s.y != 3"));
        Split split = split(QUERY, safe);
        List<Result> shares = split.parts().stream()
                .map(part -> ((Contribution) run(new Job(QUERY, part, List.of()), safe)).asPartResult())
                .toList();

        assertThat(shares).hasSizeGreaterThan(2);
        assertThat(conclude(split, shares, safe).verdict()).isEqualTo(Verdict.HOLDS);
        for (int lost = 0; lost < shares.size(); lost++) {
            List<Result> fewer = new ArrayList<>(shares);
            fewer.set(lost, Result.unknown(Reason.MEMORY, "the memory limit was reached"));
            assertThat(conclude(split, fewer, safe).reason()).isEqualTo(Reason.MEMORY);
        }
    }

    @Test
    void aShareOfAnotherUnrollingCoversNothing() {
        Part share = Iterables.getLast(split(QUERY, program).parts());
        Program other = Programs.ofText(TEXT.replace("s.y = 1;", "s.x = 1;"));

        assertThat(((Result) run(new Job(QUERY, share, List.of()), other)).reason())
                .isEqualTo(Reason.INCOMPLETE);
    }

    @Test
    void sharesGoOnToDeeperUnrollings() {
        Program deep = Programs.ofText(
                SmallPrograms.ofThreads("while (__VERIFIER_nondet_bool()) s.x++;", "r = s.x; assert(r < 3);"));

        Result result = Tasks.spread(Job.whole(QUERY), deep, Tasks.AMPLE, 1);

        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.stats().get("unroll")).isGreaterThan(Bounds.FIRST.rounds());
    }

    @Test
    void theJobsThatAnEarlierReleaseStoredStillEndInAVerdict() {
        Outcome pair = run(new Job(QUERY, new Part("pair", "threads 1 and 2", "1 2 4 4 0"), List.of()), program);
        Job solve = new Job(QUERY, new Part("solve", "solve", ""), List.of(((Contribution) pair).asPartResult()));

        assertThat(((Result) run(solve, program)).verdict()).isEqualTo(Verdict.VIOLATED);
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

    private static Split split(Query query, Program program) {
        JobContext context =
                new JobContext(Tasks.ampleTime()).with(new SpareSlots(() -> 1, Tasks.AMPLE, Duration.ZERO));
        return (Split) Analyses.run(Job.whole(query), program, context);
    }

    private static Result conclude(Split split, List<Result> shares, Program program) {
        return (Result) run(new Job(QUERY, split.finish(), shares), program);
    }

    private static List<TokenPair> passesOf(List<Step> schedule) {
        return Streams.zip(
                        schedule.stream(),
                        schedule.stream().skip(1),
                        (from, to) -> new TokenPair(from.thread(), from.index(), to.thread(), to.index()))
                .filter(pass -> pass.fromThread() != pass.toThread())
                .toList();
    }

    private static Outcome run(Job job, Program program) {
        return Analyses.run(job, program, new JobContext(Tasks.ampleTime()));
    }
}
