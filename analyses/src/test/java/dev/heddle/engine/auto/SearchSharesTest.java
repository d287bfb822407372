package dev.heddle.engine.auto;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.heddle.Analyses;
import dev.heddle.engine.Contribution;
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
import dev.heddle.engine.WarningResult;
import dev.heddle.engine.auto.search.SharingPrograms;
import dev.heddle.model.Program;
import dev.heddle.testing.Decided;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SearchSharesTest {
    private static final Decided BY_SHARES = new Decided("proofs that the shares give by themselves");
    private static final Errand SEARCH =
            Errand.doubling(new Turn(Method.SEARCH, 3), 100, 1).withSlots(2);

    static IntStream seeds() {
        int first = Integer.getInteger("heddle.firstSeed", 0);
        return IntStream.range(first, first + Integer.getInteger("heddle.seeds", 20));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theSharesLoseNoViolation(int seed) {
        String text = SharingPrograms.text(seed);
        Program program = Programs.ofText(text);
        for (Property property : List.of(Property.ASSERTION, Property.RACE, Property.DEADLOCK)) {
            Result expected = Tasks.check(program, property, "explicit");
            List<Integer> all =
                    expected.warnings().stream().map(WarningResult::id).toList();
            Job job = new Job(query(property), SEARCH.asPart(all), List.of());

            Result actual = Tasks.spread(job, program, Tasks.AMPLE, seed);

            String story =
                    "%s of%n%s%nexplicit: %s%nshares: %s".formatted(property, text, expected.detail(), actual.detail());
            assertThat(actual.verdict()).as(story).isEqualTo(expected.verdict());
            assertThat(actual.warnings())
                    .as(story)
                    .map(WarningResult::verdict)
                    .isEqualTo(Lists.transform(expected.warnings(), WarningResult::verdict));
            if (expected.verdict() == Verdict.HOLDS) {
                BY_SHARES.count(!actual.stats().containsKey("randomRuns"));
            }
        }
    }

    @AfterAll
    static void theSharesHaveProvedEnough() {
        BY_SHARES.requirePercentOfAny(50);
    }

    /** Only two schedules reach the largest sum, and the searches that find the frontier do not. */
    @Test
    void exactlyTheSharesThatLeadToAViolationAreNotCovered() {
        Program program = sums(7, "i != 987 && j != 987");

        List<Result> shares = runShares(program);

        assertThat(shares).filteredOn(Contribution::isCovered).isNotEmpty();
        assertThat(shares)
                .filteredOn(share -> !Contribution.isCovered(share))
                .isNotEmpty()
                .allMatch(share -> share.verdict() == Verdict.VIOLATED);
    }

    @Test
    void aProofNeedsEveryShare() {
        Program program = sums(4, "i < 100");
        Part finish = split(program).finish();
        List<Result> shares = runShares(program);

        assertThat(((Result) run(finish, shares, program)).verdict()).isEqualTo(Verdict.HOLDS);
        for (int lost = 0; lost < shares.size(); lost++) {
            List<Result> fewer = new ArrayList<>(shares);
            fewer.set(lost, Result.unknown(Reason.TIMEOUT, "the time limit was reached"));
            assertThat(((Result) run(finish, fewer, program)).reason()).isEqualTo(Reason.TIMEOUT);
        }
    }

    @Test
    void aShareOfAnotherFrontierCoversNothing() {
        Part share = split(sums(4, "i < 100")).parts().get(0);

        assertThat(((Result) run(share, List.of(), sums(5, "i < 1000"))).reason())
                .isEqualTo(Reason.INCOMPLETE);
    }

    /** The threads use {@code late} only after a schedule that the first searches do not try. */
    @Test
    void contentionThatOnlyAShareFindsSendsTheSearchBackWhole() {
        Program program = Programs.ofText("""
                int i = 1, j = 1, late[2], done;
                void count(int *at) { int seen = *at; *at = seen + 1; __sync_fetch_and_add(&done, 1); }
                void *a(void *p) { for (int k = 0; k < 7; k++) i += j; if (i == 610) count(late); return 0; }
                void *b(void *p) { for (int k = 0; k < 7; k++) j += i; if (j == 987) count(late); return 0; }
                int main(void) {
                  pthread_t s, t;
                  pthread_create(&s, 0, a, 0); pthread_create(&t, 0, b, 0); pthread_join(s, 0); pthread_join(t, 0);
                  assert(late[0] == done);
                }""");

        assertThat(runShares(program)).anyMatch(share -> share.detail().startsWith("threads contend for more"));
        assertThat(Tasks.run(
                                new Job(query(Property.ASSERTION), SEARCH.asPart(List.of()), List.of()),
                                program,
                                Tasks.AMPLE)
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void sharesPayWhereSchedulesLeadToDifferentStates() {
        Program counting = Programs.ofText("""
                int count; pthread_mutex_t m;
                void *t(void *p) { for (int k = 0; k < 12; k++) { pthread_mutex_lock(&m); count++; pthread_mutex_unlock(&m); } return 0; }
                int main(void) {
                  pthread_t h[5];
                  for (int k = 0; k < 5; k++) pthread_create(&h[k], 0, t, 0);
                  for (int k = 0; k < 5; k++) pthread_join(h[k], 0);
                  assert(count == 60);
                }""");

        assertThat(pay(sums(12, "i <= 121393"))).isTrue();
        assertThat(pay(counting)).isFalse();
    }

    private static boolean pay(Program program) {
        return SearchShares.pay(
                new Problem(Job.whole(query(Property.ASSERTION)), program, new JobContext(Tasks.ampleTime())), 2);
    }

    private static Program sums(int rounds, String claim) {
        return Programs.ofText("""
                int i = 1, j = 1;
                void *a(void *p) { for (int k = 0; k < %d; k++) i += j; return 0; }
                void *b(void *p) { for (int k = 0; k < %<d; k++) j += i; return 0; }
                int main(void) {
                  pthread_t s, t;
                  pthread_create(&s, 0, a, 0); pthread_create(&t, 0, b, 0); pthread_join(s, 0); pthread_join(t, 0);
                  assert(%s);
                }""".formatted(rounds, claim));
    }

    private static Split split(Program program) {
        return (Split) run(SEARCH.asPart(List.of()), List.of(), program);
    }

    private static List<Result> runShares(Program program) {
        return split(program).parts().stream()
                .map(part -> Tasks.run(new Job(query(Property.ASSERTION), part, List.of()), program, Tasks.AMPLE))
                .toList();
    }

    private static Outcome run(Part part, List<Result> results, Program program) {
        return Analyses.run(
                new Job(query(Property.ASSERTION), part, results), program, new JobContext(Tasks.ampleTime()));
    }

    private static Query query(Property property) {
        return new Query(property, false, "auto", Options.DEFAULT);
    }
}
