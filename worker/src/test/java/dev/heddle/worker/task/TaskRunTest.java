package dev.heddle.worker.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Evidence;
import dev.heddle.engine.Job;
import dev.heddle.engine.Options;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Part;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Split;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.model.DataModel;
import dev.heddle.trace.Trace;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.Grant;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.job.Usage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TaskRunTest implements TaskRun.Listener {
    private static final Task TASK = new Task(
            "t",
            new ProgramSource(List.of("t.c"), List.of(), List.of(), DataModel.LP64),
            new Query(Property.RACE, false, "any", Options.DEFAULT),
            new Limits(20_000, 1L << 30),
            null);
    private static final Result HOLDS = Result.holds("proved");
    private static final Result VIOLATED = Result.violated(new Trace("broken", List.of("main")))
            .withEvidence(Evidence.NONE.withNotes(List.of("a note")));

    private final List<JobRecord> records = new ArrayList<>();
    private final List<Integer> stopped = new ArrayList<>();
    private final TaskRun run = new TaskRun(TASK, this, () -> 0);

    @Override
    public void ended(JobRecord record) {
        records.add(record);
    }

    @Override
    public void grant(int job, Grant grant) {}

    @Override
    public void stop(int job) {
        stopped.add(job);
    }

    private static Split split(int parts, Split.Until until) {
        return new Split(
                IntStream.range(0, parts)
                        .mapToObj(index -> new Part("part", "part " + index, ""))
                        .toList(),
                until,
                new Part("final", "final", ""),
                Map.of("splits", 1L));
    }

    private static JobReport report(Outcome outcome, double cpuSeconds) {
        return new JobReport(Answer.of(outcome), new Usage(cpuSeconds, cpuSeconds, 0, 100));
    }

    private TaskRun.Ticket take() {
        return run.next(1).orElseThrow();
    }

    private void finish(TaskRun.Ticket ticket, Outcome outcome, double cpuSeconds) {
        run.finish(ticket.number(), "w", report(outcome, cpuSeconds));
    }

    private Result result() {
        return ((Answer.Concluded) run.end().orElseThrow().answer()).result();
    }

    @Test
    void theFinalJobGetsResultsInTheOrderOfThePartsAndTotalsAddUp() {
        finish(take(), split(2, Split.Until.ALL), 2);
        TaskRun.Ticket first = take();
        TaskRun.Ticket second = take();
        finish(second, VIOLATED, 1);
        assertThat(run.next(1)).isEmpty();
        finish(first, split(0, Split.Until.ALL), 1);
        finish(take(), HOLDS, 1);

        TaskRun.Ticket last = take();
        assertThat(last.job().partResults()).containsExactly(HOLDS, VIOLATED);
        finish(last, VIOLATED, 0.5);

        assertThat(run.end())
                .contains(new TaskEnd(
                        Answer.of(VIOLATED.plusStats(Map.of("splits", 1L))),
                        new Usage(5.5, 5.5, 0, 100),
                        5,
                        List.of()));
    }

    @Test
    void aSecondTryWaitsForTheOtherPartsAndThenHasAllTheTimeThatIsLeft() {
        Query atomicity = new Query(Property.ATOMICITY, false, "pa", Options.DEFAULT);
        TaskRun queries = new TaskRun(new Task("t", TASK.source(), atomicity, TASK.limits(), null), this, () -> 0);
        Split again = new Split(
                List.of(new Part("again", "again", "")), Split.Until.ALL, new Part("group", "join", ""), Map.of());
        queries.finish(queries.next(1).orElseThrow().number(), "w", report(split(3, Split.Until.ALL), 0));
        queries.finish(queries.next(1).orElseThrow().number(), "w", report(again, 5));
        for (String label : List.of("part 1", "part 2")) {
            TaskRun.Ticket other = queries.next(1).orElseThrow();
            assertThat(other.job().part().label()).isEqualTo(label);
            queries.finish(other.number(), "w", report(HOLDS, 1));
        }

        TaskRun.Ticket second = queries.next(1).orElseThrow();
        assertThat(second.job().part().label()).isEqualTo("again");
        assertThat(second.allowance().cpuMillis()).isEqualTo(13_000);
    }

    @Test
    void aJobThatKeepsFailingIsTriedThreeTimesAndOnlyTheLastAttemptIsCharged() {
        JobReport died =
                new JobReport(Answer.unknown(Reason.CRASH, "signal 11"), new Usage(15, 15, 0, 100), null, true);
        run.finish(take().number(), "w", died);
        run.putBack(take().number());
        run.lose(take().number(), "w");
        TaskRun.Ticket last = take();
        assertThat(last.allowance().cpuMillis()).isEqualTo(20_000);
        run.finish(last.number(), "w", died);

        assertThat(result()).isEqualTo(Result.unknown(Reason.CRASH, "signal 11"));
        assertThat(run.end().orElseThrow().usage()).isEqualTo(died.usage());
        assertThat(records).extracting(JobRecord::failedAttempts).containsExactly(2);
    }

    @Test
    void onlyTheSameWaitingJobCanBeClaimed() {
        finish(take(), split(2, Split.Until.ALL), 0);
        TaskRun.Ticket part = take();
        String digest = Json.digest(Json.read(Json.bytes(part.job()), Job.class));

        assertThat(run.claim(part.number(), digest, part.allowance())).isEmpty();
        run.putBack(part.number());
        assertThat(run.claim(part.number() + 1, digest, part.allowance())).isEmpty();
        assertThat(run.claim(99, digest, part.allowance())).isEmpty();
        assertThat(run.claim(part.number(), digest, part.allowance())).contains(part);
        assertThat(take().number()).isEqualTo(part.number() + 1);
        assertThat(run.next(1)).isEmpty();
    }

    @Test
    void aWorkerThatKeepsReconnectingCostsItsJobNoAttempt() {
        TaskRun.Ticket job = take();
        for (int times = 0; times < 2 * TaskRun.MAX_ATTEMPTS; times++) {
            run.lose(job.number(), "w");
            assertThat(run.claim(job.number(), Json.digest(job.job()), job.allowance()))
                    .isPresent();
        }
        finish(job, HOLDS, 1);

        assertThat(result()).isEqualTo(HOLDS);
    }

    @Test
    void aSplitThatIsTooWideEndsItsJob() {
        finish(take(), split(TaskRun.MAX_PARTS + 1, Split.Until.ALL), 0);

        assertThat(result().reason()).isEqualTo(Reason.INCOMPLETE);
        assertThat(result().detail()).contains("100000 jobs a split");
    }

    @Test
    void splitsNestOnlySoDeep() {
        for (int depth = 0; depth <= TaskRun.MAX_DEPTH; depth++) {
            finish(take(), split(1, Split.Until.ALL), 0);
        }

        assertThat(take().job().partResults().get(0).detail()).contains("200 nested splits");
    }

    @Test
    void partsShareTheTimeAndWaitWhileRunningOnesHoldIt() {
        finish(take(), split(10, Split.Until.ALL), 0);
        List<TaskRun.Ticket> running = List.of(take(), take(), take(), take());
        assertThat(running).extracting(ticket -> ticket.allowance().cpuMillis()).containsOnly(5_000L);
        assertThat(run.next(1)).isEmpty();

        finish(running.get(0), HOLDS, 1);

        assertThat(take().allowance().cpuMillis()).isEqualTo(4_000);
    }

    @Test
    void partsWithoutTimeDoNotRunButTheFinalJobDoes() {
        finish(take(), split(3, Split.Until.ALL), 0);
        finish(take(), VIOLATED, 21);

        TaskRun.Ticket last = take();

        assertThat(last.job().partResults())
                .extracting(Result::reason)
                .containsExactly(null, Reason.TIMEOUT, Reason.TIMEOUT);
        assertThat(last.allowance().cpuMillis()).isPositive();
        assertThat(records).extracting(JobRecord::worker).containsExactly("w", "w", null, null);
    }

    @Test
    void aDecisivePartCancelsItsSiblingsAndTheirParts() {
        finish(take(), split(3, Split.Until.FIRST_DECISIVE), 0);
        TaskRun.Ticket nested = take();
        TaskRun.Ticket quick = take();
        finish(nested, split(2, Split.Until.ALL), 0);
        TaskRun.Ticket inner = take();

        finish(quick, HOLDS, 0);
        assertThat(stopped).containsExactly(inner.number());
        assertThat(run.next(1)).isEmpty();
        finish(inner, TaskRun.CANCELLED, 0);

        assertThat(take().job().partResults()).containsExactly(TaskRun.CANCELLED, HOLDS, TaskRun.CANCELLED);
    }

    @Test
    void aCancelledTaskEndsWhenItsRunningJobIsLost() {
        finish(take(), split(2, Split.Until.ALL), 0);
        TaskRun.Ticket running = take();

        run.cancel();
        assertThat(run.end()).isEmpty();
        run.putBack(running.number());

        assertThat(result().reason()).isEqualTo(Reason.CANCELLED);
    }

    @Test
    void aStalledJobRunsAgainUnchargedUntilItsLastAttempt() {
        Result stalled = Result.unknown(Reason.STALLED, "too little CPU time");
        for (int attempt = 0; attempt < TaskRun.MAX_ATTEMPTS; attempt++) {
            TaskRun.Ticket ticket = take();
            assertThat(ticket.allowance().cpuMillis()).isEqualTo(20_000);
            finish(ticket, stalled, 2);
        }

        assertThat(result().reason()).isEqualTo(Reason.STALLED);
        assertThat(records)
                .singleElement()
                .extracting(JobRecord::failedAttempts)
                .isEqualTo(2);
    }

    @Test
    void finalJobsThatKeepSplittingEndAfterTheTimeIsUp() {
        for (int round = 0; round < 100 && run.end().isEmpty(); round++) {
            finish(take(), split(0, Split.Until.ALL), 5);
        }

        assertThat(result().reason()).isEqualTo(Reason.TIMEOUT);
    }

    @Test
    void resumingRandomRunsAtAnyPointEndsThemWithoutRepeatingAJob() {
        for (int seed = 0; seed < 500; seed++) {
            Random random = new Random(seed);
            records.clear();
            play(new TaskRun(TASK, this, () -> 0), random, random.nextInt(25));
            TaskRun resumed = TaskRun.resume(TASK, List.copyOf(records), this, () -> 0);
            play(resumed, random, Integer.MAX_VALUE);

            assertThat(records).as("seed %d", seed).extracting(JobRecord::job).doesNotHaveDuplicates();
            assertThat(resumed.end().orElseThrow().usage())
                    .isEqualTo(records.stream()
                            .map(record -> record.report().usage())
                            .reduce(Usage.NONE, Usage::plus));
            assertThat(TaskRun.resume(TASK, records, this, () -> 0).end())
                    .as("seed %d", seed)
                    .isEqualTo(resumed.end());
        }
    }

    private static void play(TaskRun task, Random random, int steps) {
        List<TaskRun.Ticket> running = new ArrayList<>();
        for (int step = 0; step < steps && task.end().isEmpty(); step++) {
            for (int slot = running.size(); slot < 3; slot++) {
                task.next(1).ifPresent(running::add);
            }
            int job = running.remove(random.nextInt(running.size())).number();
            Outcome outcome = job == 1 || random.nextInt(5) == 0
                    ? split(random.nextInt(5), List.of(Split.Until.values()).get(random.nextInt(4)))
                    : List.of(HOLDS, VIOLATED, Result.unknown(Reason.BOUND, "")).get(random.nextInt(3));
            if (random.nextInt(10) == 0) {
                task.putBack(job);
            } else {
                task.finish(job, "w", report(outcome, random.nextInt(4)));
            }
        }
    }
}
