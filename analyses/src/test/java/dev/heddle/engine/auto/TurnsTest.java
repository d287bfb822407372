package dev.heddle.engine.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.MemoryModel;
import dev.heddle.engine.Options;
import dev.heddle.engine.ProofMethod;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.auto.Method.Attempt;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Site;
import dev.heddle.model.Undefined;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class TurnsTest {
    private final Problem problem = new Problem(
            Job.whole(new Query(Property.ASSERTION, false, "auto", Options.DEFAULT)),
            Programs.ofText("int main(void) {}"),
            new JobContext(Tasks.ampleTime()));
    private final Verdicts verdicts = new Verdicts(problem);
    private final Turns turns = new Turns(problem, verdicts, () -> false);

    @Test
    void ifTheTimeIsUpBeforeTheFirstTurnThatIsTheReason() {
        AtomicLong now = new AtomicLong();
        Deadline deadline = Deadline.after(Duration.ofSeconds(1), now::get);
        Query query = new Query(Property.TERMINATION, false, "auto", Options.DEFAULT);
        Portfolio late = new Portfolio(new Problem(Job.whole(query), problem.program, new JobContext(deadline)));
        now.set(Duration.ofSeconds(2).toNanos());
        while (!deadline.hasPassed()) {
            Thread.onSpinWait();
        }

        assertThat(late.decideTermination().reason()).isEqualTo(Reason.TIMEOUT);
    }

    @Test
    void aMethodGetsNoTurnUnderAMemoryModelThatItIsNotSoundFor() {
        Method sound = proving(ProofMethod.SEARCH, MemoryModel.SC);
        Method unsound = proving(ProofMethod.SEARCH, MemoryModel.RC11);

        turns.give(sound, 1);
        turns.give(unsound, 1);

        assertThat(verdicts.of(sound)).isPresent();
        assertThat(verdicts.of(unsound)).isEmpty();
    }

    @Test
    void undefinedBehaviourTakesBackTheProofsThatAssumeNone() {
        Method assuming = proving(ProofMethod.INTEGERS, MemoryModel.SC);
        turns.give(assuming, 1);
        assertThat(verdicts.of(assuming).orElseThrow().assumptions())
                .containsExactlyInAnyOrderElementsOf(ProofMethod.INTEGERS.assumptions());

        problem.findings.unsupported(new Site(problem.facts.program().entry(), 0), Undefined.INVALID_FREE.deadEnd());

        assertThat(verdicts.of(assuming).orElseThrow().reason()).isEqualTo(Reason.UNSUPPORTED);
    }

    @Test
    void roundsDoubleTheWorkUntilEveryMethodIsExhausted() {
        List<Long> polls = new ArrayList<>();
        Method method = method(
                ProofMethod.SEARCH,
                MemoryModel.SC,
                new Attempt(
                        work -> {
                            long count = 1;
                            while (!work.spend(1_000_000)) {
                                count++;
                            }
                            polls.add(count);
                            return Optional.empty();
                        },
                        () -> polls.size() == 3));

        turns.repeat(scale -> {
            turns.give(method, scale);
            return true;
        });

        assertThat(polls).containsExactly(1_000L, 2_000L, 4_000L);
        assertThat(turns.stats()).containsEntry("work", 7_000_000L);
    }

    private static Method proving(ProofMethod proof, MemoryModel model) {
        return method(proof, model, new Attempt(work -> Optional.of(Result.holds("")), () -> true));
    }

    private static Method method(ProofMethod proof, MemoryModel model, Attempt attempt) {
        return new Method("made up", proof, Set.of(model), Set.of(Property.ASSERTION), any -> true, any -> attempt);
    }
}
