package dev.heddle.worker.runner;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.worker.job.Allowance;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.FileReply;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.job.Usage;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Follows one job on a runner that is ready, serves it files, and says when it has broken a limit. */
final class JobWatch {
    private static final long LOOK_MILLIS = 20;
    /** How long a cancelled job gets to stop on its own, which keeps its runner warm. */
    private static final long STOP_NANOS = 300_000_000;

    /** The job's report, and whether the runner can take another job. */
    record Ending(JobReport report, boolean reusable) {}

    private final RunnerProcess runner;
    private final JobOrder order;
    private final long startedAt = System.nanoTime();
    private final long cpuBefore;
    private final boolean peakIsOwn;
    private long cpuNanos;
    private long solverNanos;
    private long peakBytes;
    private @Nullable Long stopSentAt;

    JobWatch(RunnerProcess runner, JobOrder order) {
        this.runner = runner;
        this.order = order;
        this.peakIsOwn = runner.meter().resetPeak();
        this.cpuBefore = runner.meter().cpuNanos();
    }

    Ending run(SourceFiles files, BooleanSupplier cancelled) throws InterruptedException {
        runner.send(new ToRunner.Run(order));
        Allowance allowance = order.allowance();
        while (true) {
            FromRunner message = runner.receive(LOOK_MILLIS);
            measure();
            if (peakBytes > allowance.memoryBytes()) {
                return killed(
                        Reason.MEMORY, "the memory limit of " + (allowance.memoryBytes() >> 20) + " MB was reached");
            }
            if (message instanceof FromRunner.Done done) {
                solverNanos = done.solverNanos();
                return new Ending(new JobReport(afterStop(done.answer()), usage()), done.reusable());
            } else if (message instanceof FromRunner.Gone) {
                return killed(Reason.CRASH, runner.obituary());
            } else if (message instanceof FromRunner.Read read) {
                runner.send(new ToRunner.Content(FileReply.read(files, read.file())));
            } else if (message instanceof FromRunner.Solving solving) {
                solverNanos = solving.solverNanos();
            }
            long now = System.nanoTime();
            if (stopSentAt != null && now - stopSentAt > STOP_NANOS) {
                return killed(Reason.CANCELLED, Slot.CANCELLED);
            }
            if (stopSentAt == null && cancelled.getAsBoolean()) {
                stopSentAt = now;
                runner.send(new ToRunner.Stop());
            }
            if (cpuNanos / 1_000_000 > allowance.cpuMillis() + allowance.graceMillis()) {
                return killed(Reason.TIMEOUT, "the time limit was reached, and the runner was killed");
            }
            if ((now - startedAt) / 1_000_000 > allowance.wallMillis()) {
                return killed(
                        Reason.TIMEOUT, "the wall-clock limit was reached: the runner hung or got too little CPU time");
            }
        }
    }

    /** To an engine a stop looks like the end of its time. */
    private Answer afterStop(Answer answer) {
        if (stopSentAt != null
                && answer instanceof Answer.Concluded concluded
                && !concluded.result().decisive()) {
            return Answer.of(Result.unknown(Reason.CANCELLED, Slot.CANCELLED).plusStats(answer.stats()));
        }
        return answer;
    }

    private void measure() {
        ProcessMeter meter = runner.meter();
        cpuNanos = Math.max(cpuNanos, meter.cpuNanos() - cpuBefore);
        peakBytes = Math.max(peakBytes, peakIsOwn ? meter.peakResidentBytes() : meter.residentBytes());
    }

    private Ending killed(Reason reason, String detail) {
        return new Ending(new JobReport(Answer.unknown(reason, detail), usage()), false);
    }

    private Usage usage() {
        return Usage.ofNanos(System.nanoTime() - startedAt, cpuNanos, solverNanos, peakBytes);
    }
}
