package dev.heddle.worker.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Analyses;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Part;
import dev.heddle.engine.Progress;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningResult;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.OutOfTimeException;
import dev.heddle.limits.Stopwatch;
import dev.heddle.model.DataModel;
import dev.heddle.worker.job.Allowance;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.job.JobReport;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class KeptViolationTest {
    private static final long MEMORY = 256L << 20;
    private static final Query QUERY = new Query(Property.RACE, false, "auto", Options.DEFAULT);
    private static final ProgramSource SOURCE =
            new ProgramSource(List.of("input.c"), List.of(), List.of(), DataModel.LP64);

    private static Result run(String script, String argument) throws InterruptedException {
        Job job = new Job(QUERY, new Part("test", script, argument), List.of());
        Allowance allowance = new Allowance(script.equals("spin") || script.equals("poll") ? 300 : 60_000, 300, MEMORY);
        try (Slot slot = new Slot(ScriptedRunner.COMMAND, Delegation.NONE)) {
            JobReport report =
                    slot.run(new JobOrder("", SOURCE, job, allowance), name -> Optional.of(new byte[0]), () -> false);
            return ((Answer.Concluded) report.answer()).result();
        }
    }

    @ParameterizedTest
    @CsvSource({"poll, time limit", "spin, was killed", "heap, memory limit", "halt, status 7"})
    void outlivesItsJob(String script, String cause) throws InterruptedException {
        Result result = run(script, "after a race");

        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.evidence().notes()).singleElement().asString().contains(cause);
    }

    @Test
    void outlivesAnAnswerThatIsTooLarge() throws InterruptedException {
        Result result = run("long-trace", "");

        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.detail()).isEqualTo("a race");
        assertThat(result.trace().steps()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "explicit"})
    void isToldWhileOtherWarningsAreOpen(String engine) {
        String text = """
                #include <pthread.h>
                int x, late; unsigned long n;
                void *run(void *unused) {
                    x = 1;
                    for (unsigned long i = 0; i != n - 1; i++) {}
                    late = 1;
                    return 0;
                }
                int main(void) { pthread_t a, b; pthread_create(&a, 0, run, 0); pthread_create(&b, 0, run, 0); pthread_join(a, 0); }
                """;
        List<Result> told = new ArrayList<>();
        Progress killing = new Progress(found -> {
            told.add(found);
            throw new OutOfTimeException();
        });

        Analyses.run(
                Job.whole(new Query(Property.RACE, false, engine, Options.DEFAULT)),
                Analyses.load(
                        SOURCE,
                        name -> name.equals("input.c")
                                ? Optional.of(text.getBytes(StandardCharsets.UTF_8))
                                : Optional.empty()),
                new JobContext(Deadline.after(Duration.ofMinutes(1)), 1L << 30, new Stopwatch(), killing));

        assertThat(told.get(0).warnings())
                .extracting(WarningResult::verdict)
                .containsExactly(Verdict.VIOLATED, Verdict.UNKNOWN);
    }
}
