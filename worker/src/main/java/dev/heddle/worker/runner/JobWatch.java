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
    private final JobMeter meter;
    private final WallClock clock = new WallClock();
    private long solverNanos;
    private @Nullable Result found;
    private @Nullable Long stopSentAt;

    JobWatch(RunnerProcess runner, JobOrder order) {
        this.runner = runner;
        this.order = order;
        this.meter = new JobMeter(runner.meter(), runner.tree());
    }

    Ending run(SourceFiles files, BooleanSupplier cancelled) throws InterruptedException {
        runner.send(new ToRunner.Run(order));
        Allowance allowance = order.allowance();
        while (true) {
            FromRunner message = runner.receive(LOOK_MILLIS);
            clock.look();
            meter.read(message instanceof FromRunner.Done);
            if (message instanceof FromRunner.Found news) {
                found = news.result();
            } else if (message instanceof FromRunner.Done done) {
                found = done.answer().violation().orElse(found);
            }
            if (meter.peakBytes() > allowance.memoryBytes()
                    || (message instanceof FromRunner.Gone && runner.tree().ranOutOfMemory())) {
                return killed(
                        Reason.MEMORY, "the memory limit of " + (allowance.memoryBytes() >> 20) + " MB was reached");
            }
            if (message instanceof FromRunner.Done done) {
                solverNanos = done.solverNanos();
                runner.setReady(!done.collecting());
                // A process that stayed behind would be charged to the next job.
                return new Ending(report(afterStop(done.answer()), false), done.reusable() && !meter.hasHelpers());
            } else if (message instanceof FromRunner.Gone) {
                return new Ending(report(Answer.unknown(Reason.CRASH, runner.obituary()), true), false);
            } else if (message instanceof FromRunner.Read read) {
                runner.send(new ToRunner.Content(FileReply.read(files, read.file())));
                // The file may have had to wait for a coordinator.
                clock.skip();
            } else if (message instanceof FromRunner.Solving solving) {
                solverNanos = solving.solverNanos();
            }
            if (stopSentAt != null && clock.watchedNanos() - stopSentAt > STOP_NANOS) {
                return killed(Reason.CANCELLED, Slot.CANCELLED);
            }
            if (stopSentAt == null && cancelled.getAsBoolean()) {
                stopSentAt = clock.watchedNanos();
                runner.send(new ToRunner.Stop());
            }
            if (meter.cpuNanos() / 1_000_000 > allowance.cpuMillis() + allowance.graceMillis()) {
                return killed(Reason.TIMEOUT, "the time limit was reached, and the runner was killed");
            }
            if (clock.watchedNanos() / 1_000_000 > allowance.wallMillis()) {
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

    private Ending killed(Reason reason, String detail) {
        return new Ending(report(Answer.unknown(reason, detail), false), false);
    }

    private JobReport report(Answer answer, boolean runnerDied) {
        return new JobReport(
                answer.keeping(found),
                Usage.ofNanos(clock.wallNanos(), meter.cpuNanos(), solverNanos, meter.peakBytes()),
                Machine.platform(runner.tree().meter(), order.allowance().runner()),
                runnerDied);
    }
}
