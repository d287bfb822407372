package dev.heddle.worker.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Options;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Part;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Result;
import dev.heddle.engine.Split;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningResult;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.model.DataModel;
import dev.heddle.trace.Trace;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.Grant;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.job.RunnerUse;
import dev.heddle.worker.job.Usage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** How a task's jobs share its time and the cluster's slots, on a clock that the test moves. */
class BudgetTest implements TaskRun.Listener {
    private static final long GIGABYTE = 1L << 30;
    private static final Limits TWENTY_SECONDS = new Limits(20_000, GIGABYTE);
    private static final Result HOLDS = Result.holds("proved");

    private final List<JobRecord> records = new ArrayList<>();
    private final Map<Integer, Grant> grants = new HashMap<>();
    private final List<Integer> stopped = new ArrayList<>();
    private long nowMillis = 1_000_000;

    @Override
    public void ended(JobRecord record) {
        records.add(record);
    }

    @Override
    public void stop(int job) {
        stopped.add(job);
    }

    @Override
    public void grant(int job, Grant grant) {
        grants.put(job, grant);
    }

    private static Task task(Limits limits) {
        return new Task(
                "t",
                new ProgramSource(List.of("t.c"), List.of(), List.of(), DataModel.LP64),
                new Query(Property.RACE, false, "auto", Options.DEFAULT),
                limits,
                null);
    }

    private static Limits wallOnly(long millis) {
        return new Limits(Limits.MAX_MILLIS, GIGABYTE, RunnerUse.WARM, millis, false);
    }

    private TaskRun split(Limits limits, int parts) {
        TaskRun run = new TaskRun(task(limits), this, () -> nowMillis);
        List<Part> all = IntStream.rangeClosed(1, parts)
                .mapToObj(number -> new Part("part", "part " + number, "").about(List.of(number)))
                .toList();
        finish(run, run.next(1).orElseThrow(), new Split(all, Split.Until.ALL, new Part("final", "", ""), Map.of()), 0);
        return run;
    }

    private static void finish(TaskRun run, TaskRun.Ticket ticket, Outcome outcome, double cpuSeconds) {
        run.finish(ticket.number(), "w", new JobReport(Answer.of(outcome), new Usage(cpuSeconds, cpuSeconds, 0, 1)));
    }

    private static List<TaskRun.Ticket> fill(TaskRun run, int slots) {
        return Stream.generate(() -> run.next(slots))
                .limit(slots)
                .flatMap(Optional::stream)
                .toList();
    }

    private long slice(TaskRun.Ticket ticket) {
        return ticket.allowance()
                .with(grants.getOrDefault(ticket.number(), Grant.NONE))
                .cpuMillis();
    }

    @Test
    void asManyPartsRunAtOnceAsThereAreSlotsAndTheyHoldNoMoreThanTheLimit() {
        for (int parts : List.of(32, 33, 1_000)) {
            List<TaskRun.Ticket> running = fill(split(TWENTY_SECONDS, parts), 32);

            assertThat(running).hasSize(32);
            assertThat(running.stream().mapToLong(this::slice).sum()).isLessThanOrEqualTo(20_000);
        }
    }

    @Test
    void aHardPartGetsTheTimeThatEasyOnesHandBack() {
        TaskRun run = split(TWENTY_SECONDS, 32);
        List<TaskRun.Ticket> running = fill(run, 32);
        TaskRun.Ticket hard = running.get(0);
        running.subList(1, 32).forEach(easy -> finish(run, easy, HOLDS, 0.1));

        for (long ran = 0; ran < 16_900; ran += TaskRun.REVIEW_MILLIS) {
            assertThat(slice(hard)).isGreaterThan(ran);
            nowMillis += TaskRun.REVIEW_MILLIS;
            run.review(32, 31);
        }
        assertThat(slice(hard)).isEqualTo(20_000 - 3_100);
    }

    @Test
    void whilePartsWaitNoneGrowsPastAQuarterOfTheLimit() {
        TaskRun run = split(TWENTY_SECONDS, 100);
        TaskRun.Ticket only = run.next(32).orElseThrow();

        for (int second = 0; second < 20; second++) {
            nowMillis += 1_000;
            run.review(32, 0);
        }
        assertThat(slice(only)).isEqualTo(5_000);
    }

    @Test
    void theWallLimitEndsWaitingPartsAndSparesTheFinalJob() {
        TaskRun run = split(wallOnly(10_000), 3);
        nowMillis += 4_000;
        TaskRun.Ticket first = run.next(1).orElseThrow();
        assertThat(first.allowance().stopAfterMillis()).isEqualTo(6_000);

        nowMillis += 6_000;
        finish(run, first, HOLDS, 6);
        TaskRun.Ticket last = run.next(1).orElseThrow();

        assertThat(last.job().partResults())
                .extracting(Result::detail)
                .containsExactly("proved", "the wall-clock limit was reached", "the wall-clock limit was reached");
        assertThat(last.allowance().stopAfterMillis()).isNull();
        assertThat(last.allowance().cpuMillis()).isEqualTo(1_000);
        nowMillis += 500;
        finish(run, last, HOLDS, 0.5);
        assertThat(run.end().orElseThrow().elapsedSeconds()).isEqualTo(10.5);
    }

    @Test
    void theWallClockStandsStillWhileNoCoordinatorRuns() {
        TaskRun run = split(wallOnly(10_000), 3);
        TaskRun.Ticket first = run.next(1).orElseThrow();
        nowMillis += 3_000;
        finish(run, first, HOLDS, 3);

        nowMillis += 3_600_000;
        TaskRun resumed = TaskRun.resume(task(wallOnly(10_000)), records, this, () -> nowMillis);

        assertThat(resumed.next(1).orElseThrow().allowance().stopAfterMillis()).isEqualTo(7_000);
    }

    @Test
    void aPartIsNeedlessOnceAnotherHasSettledItsWarning() {
        TaskRun run = split(TWENTY_SECONDS, 4);
        List<TaskRun.Ticket> running = fill(run, 2);
        WarningResult.Access side = new WarningResult.Access("t.c", 1, "f", true, "x++;", null);
        Trace race = new Trace("race", List.of("main"));
        List<WarningResult> confirmed = IntStream.of(1, 2, 3)
                .mapToObj(id -> new WarningResult(id, "x", side, side, Verdict.VIOLATED, null, "race", race))
                .toList();

        finish(run, running.get(0), Result.violated(race).withWarnings(confirmed), 1);

        assertThat(stopped).containsExactly(running.get(1).number());
        assertThat(fill(run, 2))
                .extracting(ticket -> ticket.job().part().label())
                .containsExactly("part 4");
    }
}
