package dev.heddle.worker.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import dev.heddle.worker.job.InputError;
import dev.heddle.worker.job.JobLog;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.job.JobReport;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class SlotTest {
    private static final long MEMORY = 256L << 20;
    private static final Allowance AMPLE = new Allowance(60_000, 1_000, MEMORY);

    /** Each test has its own, since what a test leaves in a runner decides when the slot replaces it. */
    private final Slot slot = new Slot(ScriptedRunner.COMMAND, Delegation.NONE);

    @AfterEach
    void close() {
        slot.close();
    }

    private JobReport run(String script, Allowance allowance, boolean cancelOnceStarted) throws InterruptedException {
        Job job = new Job(
                new Query(Property.RACE, false, "any", Options.DEFAULT), new Part("test", script, ""), List.of());
        ProgramSource source = new ProgramSource(List.of("input"), List.of(), List.of(), DataModel.LP64);
        AtomicBoolean started = new AtomicBoolean();
        SourceFiles files = name -> {
            started.set(true);
            return Optional.of("größe\n".getBytes(StandardCharsets.UTF_8));
        };
        return slot.run(new JobOrder("", source, job, allowance), files, () -> cancelOnceStarted && started.get());
    }

    private static Result result(JobReport report) {
        return ((Answer.Concluded) report.answer()).result();
    }

    private Result run(String script) throws InterruptedException {
        return result(run(script, AMPLE, false));
    }

    @Test
    void servesFilesAndIgnoresStrayOutput() throws InterruptedException {
        assertThat(run("echo")).isEqualTo(Result.holds("größe\n"));
    }

    @Test
    void aRunnerStaysWarmThroughATimeoutThatItNoticesAndThroughBadInput() throws InterruptedException {
        Result before = run("pid");

        JobReport timeout = run("poll", new Allowance(200, 30_000, MEMORY), false);
        JobReport refusal = run("refuse", AMPLE, false);

        assertThat(result(timeout).reason()).isEqualTo(Reason.TIMEOUT);
        assertThat(timeout.logs()).isEmpty();
        // Deadlines read a clock whose steps add up to 20 ms.
        assertThat(timeout.usage().cpuSeconds()).isGreaterThanOrEqualTo(0.17);
        assertThat(refusal.answer()).isEqualTo(new Answer.Refused(new InputError("a.c", 3, "bad")));
        assertThat(run("pid")).isEqualTo(before);
    }

    @Test
    void killsAJobThatIgnoresItsDeadlineAndKeepsItsSolverTime() throws Exception {
        ProcessHandle runner =
                ProcessHandle.of(Long.parseLong(run("pid").detail())).orElseThrow();

        JobReport report = run("spin", new Allowance(500, 500, MEMORY), false);

        assertThat(result(report).reason()).isEqualTo(Reason.TIMEOUT);
        assertThat(report.usage().solverSeconds()).isPositive();
        assertThat(report.logs())
                .extracting(JobLog::text)
                .containsExactly("[heddle: the time limit was reached, and the runner was killed]\n");
        assertThat(runner.onExit().get().isAlive()).isFalse();
    }

    @Test
    void theWallClockEndsAJobThatHangs() throws InterruptedException {
        assertThat(run("pid").decisive()).isTrue();

        assertThat(result(run("sleep", new Allowance(300, 100, MEMORY), false)).reason())
                .isEqualTo(Reason.STALLED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"poll", "spin"})
    void cancels(String script) throws InterruptedException {
        assertThat(result(run(script, AMPLE, true)).reason()).isEqualTo(Reason.CANCELLED);
        assertThat(run("echo").decisive()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "heap, MEMORY, Java heap",
        "native, MEMORY, 256 MB",
        "halt, CRASH, status 7: last words",
        "throw, CRASH, a bug"
    })
    void tellsFailuresApart(String script, Reason reason, String detail) throws InterruptedException {
        JobReport report = run(script, AMPLE, false);
        Result result = result(report);

        assertThat(report.runnerDied()).isEqualTo(script.equals("halt"));
        assertThat(result.reason()).isEqualTo(reason);
        assertThat(result.detail()).contains(detail);
        assertThat(report.logs().get(0).text())
                .contains(detail)
                .contains(script.equals("throw") ? "at dev.heddle.worker.runner.RunnerLoop" : "[heddle: ");
    }

    @Test
    void tellsABrokenMachineFromAWorkingOne() throws Exception {
        slot.requireRunners();
        try (Slot broken = new Slot(new RunnerCommand("NoSuchClass", List.of()), Delegation.NONE)) {
            assertThatThrownBy(broken::requireRunners)
                    .hasMessageContaining("no runner can be started")
                    .hasMessageContaining("NoSuchClass");
        }
    }

    @Test
    void analysesHaveADeepStack() throws InterruptedException {
        assertThat(run("recurse").detail()).isEqualTo("1000000");
    }

    @Test
    void aRunnerExitsWhenItsParentsPipeCloses() throws Exception {
        Process runner = new ProcessBuilder(ScriptedRunner.COMMAND.line(MEMORY)).start();

        runner.getOutputStream().close();

        assertThat(runner.waitFor()).isZero();
    }
}
