package dev.heddle.worker.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Job;
import dev.heddle.engine.Options;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Part;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Split;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningJobs;
import dev.heddle.engine.WarningResult;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.model.DataModel;
import dev.heddle.trace.Trace;
import dev.heddle.trace.Violation;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.Grant;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.job.Usage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a task keeps of its confirmed warnings when later jobs fail. */
class ConfirmedRacesTest implements TaskRun.Listener {
    private static final Task TASK = new Task(
            "t",
            new ProgramSource(List.of("t.c"), List.of(), List.of(), DataModel.LP64),
            new Query(Property.RACE, false, "mpor", Options.DEFAULT),
            Limits.DEFAULT,
            null);
    private static final Result RACE = Result.violated(new Trace(
            "a race",
            List.of("main"),
            Collections.nCopies(1_000, new Trace.Step(0, "t.c", 1, "x = 1;", List.of(), List.of(), null)),
            new Violation.Race(List.of())));
    private static final Result KILLED = Result.unknown(Reason.TIMEOUT, "killed");

    private final List<JobRecord> records = new ArrayList<>();
    private final TaskRun run = new TaskRun(TASK, this, () -> 0);

    @Override
    public void ended(JobRecord record) {
        records.add(record);
    }

    @Override
    public void grant(int job, Grant grant) {}

    @Override
    public void stop(int job) {}

    private void answer(Outcome outcome, boolean runnerDied) {
        run.finish(
                run.next(1).orElseThrow().number(),
                "w",
                new JobReport(Answer.of(outcome), Usage.NONE, null, runnerDied));
    }

    private void splitInto(int warnings) {
        WarningResult.Access access = new WarningResult.Access("t.c", 1, "main", true, "x = 1;", null);
        Result known = Result.unknown(Reason.INCOMPLETE, "open")
                .withWarnings(IntStream.rangeClosed(1, warnings)
                        .mapToObj(id -> new WarningResult(
                                id, "x", access, access, Verdict.UNKNOWN, Reason.INCOMPLETE, "", null))
                        .toList());
        answer(
                new Split(
                        Collections.nCopies(warnings, new Part("warning", "", "")),
                        Split.Until.ALL,
                        new Part("merge", "", "", known),
                        Map.of()),
                false);
    }

    private static Result result(TaskRun ended) {
        return ((Answer.Concluded) ended.end().orElseThrow().answer()).result();
    }

    @Test
    void aFinalJobThatIsKilledLosesNone() {
        splitInto(2);
        answer(KILLED, false);
        answer(RACE, false);
        answer(KILLED, false);

        assertThat(result(run).trace()).isEqualTo(RACE.trace());
        assertThat(result(run).warnings())
                .extracting(WarningResult::verdict)
                .containsExactly(Verdict.UNKNOWN, Verdict.VIOLATED);
        assertThat(result(TaskRun.resume(TASK, records, this, () -> 0))).isEqualTo(result(run));
    }

    @Test
    void aCancellationLosesNone() {
        splitInto(2);
        answer(RACE, false);
        run.cancel();

        assertThat(result(run).verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void aRaceThatBelongsToNoWarningOutlivesTheMerge() {
        splitInto(1);
        answer(KILLED, false);
        Job last = run.next(1).orElseThrow().job();
        Part knowing =
                new Part("merge", "", "", RACE.withWarnings(last.part().known().warnings()));

        assertThat(WarningJobs.merge(new Job(last.query(), knowing, last.partResults()), List.of())
                        .trace())
                .isEqualTo(RACE.trace());
    }

    @Test
    void laterAttemptsThatFindNothingLoseNone() {
        answer(RACE, true);
        answer(KILLED, false);

        assertThat(result(run).verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void manyPartsKeepTheirVerdictsAndOnlySomeTraces() {
        splitInto(1_000);
        for (int part = 0; part < 1_000; part++) {
            answer(RACE, false);
        }
        Job last = run.next(1).orElseThrow().job();
        Result merged = WarningJobs.merge(last, List.of());

        assertThat(Json.bytes(last).length).isLessThan(3 << 20);
        assertThat(Json.bytes(records).length).isLessThan(3 << 20);
        assertThat(merged.trace()).isEqualTo(RACE.trace());
        assertThat(merged.warnings()).hasSize(1_000).allMatch(warning -> warning.verdict() == Verdict.VIOLATED);
        assertThat(merged.warnings().get(999).trace()).isNull();
        assertThat(merged.evidence().notes()).singleElement().asString().contains("without their schedule");
    }
}
