package dev.heddle.worker.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.heddle.engine.Job;
import dev.heddle.engine.Options;
import dev.heddle.engine.Part;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.model.DataModel;
import dev.heddle.worker.job.Allowance;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.job.Usage;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A task's figures do not depend on what its runner did before. */
@Timeout(120)
class OwnFiguresTest {
    private static final long MB = 1 << 20;
    private static final Allowance AMPLE = new Allowance(60_000, 1_000, 2048 * MB);
    private static final Query QUERY = new Query(Property.RACE, false, "explicit", Options.DEFAULT);
    private static final ProgramSource SOURCE = new ProgramSource(List.of("a.c"), List.of(), List.of(), DataModel.LP64);
    private static final SourceFiles FILES =
            name -> Optional.of("int main(void) { return 0; }".getBytes(StandardCharsets.UTF_8));

    private static Slot scripted() {
        return new Slot(ScriptedRunner.COMMAND, Delegation.NONE);
    }

    private static Usage run(Slot slot, Part part, long warmUpMillis) throws InterruptedException {
        Job job = new Job(QUERY, part, List.of());
        return slot.run(new JobOrder("", SOURCE, job, AMPLE, true, warmUpMillis), FILES, () -> false)
                .usage();
    }

    private static JobReport report(Result result, double cpuSeconds, double compileSeconds) {
        return new JobReport(Answer.of(result), new Usage(cpuSeconds, cpuSeconds, 0, 0, 0, compileSeconds));
    }

    private static WarmUp warmUp(JobReport first) {
        return new WarmUp(new JobOrder("", SOURCE, Job.whole(QUERY), AMPLE, true, 600_000), first, false);
    }

    @Test
    void everyTaskPaysForOneLoadAndItsPartsForNone() throws InterruptedException {
        Part part = new Part("part", "", "");
        try (Slot slot = new Slot()) {
            assertThat(run(slot, part, 0).loadSeconds()).isZero();
            for (int task = 0; task < 2; task++) {
                Usage usage = run(slot, Part.WHOLE, 0);
                assertThat(usage.loadSeconds()).isPositive().isLessThan(usage.cpuSeconds());
            }
            assertThat(run(slot, part, 0).loadSeconds()).isZero();
        }
    }

    @Test
    void theSlowFirstRunsOfAJobDoNotCount() throws InterruptedException {
        try (Slot slot = scripted()) {
            Part part = new Part("test", "warm-up", "");
            assertThat(run(slot, part, 0).cpuSeconds()).isGreaterThanOrEqualTo(0.1);
            assertThat(run(slot, part, 0).cpuSeconds()).isGreaterThanOrEqualTo(0.1);
            assertThat(run(slot, part, 60_000).cpuSeconds()).isBetween(0.02, 0.06);
        }
    }

    @Test
    void whatEarlierJobsLeftIsNoPartOfThePeak() throws InterruptedException {
        try (Slot slot = scripted()) {
            run(slot, new Part("test", "litter", "60"), 0);
            long before = run(slot, new Part("test", "allocate", "50"), 0).peakMemoryBytes();
            run(slot, new Part("test", "keep", "100"), 0);

            assertThat(run(slot, new Part("test", "allocate", "50"), 0).peakMemoryBytes())
                    .isCloseTo(before, within(15 * MB));
        }
    }

    @Test
    void aJobRunsAgainUntilItGainsNoMoreAndTheCompilersRest() {
        Result holds = Result.holds("");
        WarmUp warmUp = warmUp(report(holds, 1, 1));
        for (JobReport run : List.of(report(holds, 0.5, 0), report(holds, 0.5, 0.4), report(holds, 0.6, 0))) {
            assertThat(warmUp.wantsAnotherRun()).isTrue();
            warmUp.add(run);
        }

        assertThat(warmUp.wantsAnotherRun()).isFalse();
        assertThat(warmUp.report().usage().cpuSeconds()).isEqualTo(0.5);
    }

    @Test
    void aTimeOutOrATrivialJobRunsOnceAndALaterRunCostsNoVerdict() {
        Result timeout = Result.unknown(Reason.TIMEOUT, "");
        JobReport decided = report(Result.holds(""), 1, 1);
        WarmUp warmUp = warmUp(decided);
        warmUp.add(report(timeout, 0.1, 0));

        assertThat(warmUp.report()).isEqualTo(decided);
        assertThat(warmUp(report(timeout, 1, 1)).wantsAnotherRun()).isFalse();
        assertThat(warmUp(report(Result.holds(""), 0.0001, 1)).wantsAnotherRun())
                .isFalse();
    }

    @Test
    void anUnmarkedCgroupIsUsedOnlyIfItIsNamed(@TempDir Path own) {
        assertThat(Delegation.choose(null, Optional.of(own))).isEmpty();
        assertThat(Delegation.choose("", Optional.of(own))).isEmpty();
        assertThat(Delegation.choose("own", Optional.of(own))).contains(own);
    }
}
