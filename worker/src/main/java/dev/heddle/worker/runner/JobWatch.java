package dev.heddle.worker.runner;

import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.worker.job.Allowance;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.FileReply;
import dev.heddle.worker.job.Grant;
import dev.heddle.worker.job.JobLog;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.job.RunnerUse;
import dev.heddle.worker.job.Usage;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Follows one job on a runner that is ready, serves it files, and says when it has broken a limit. */
final class JobWatch {
    private static final long LOOK_MILLIS = 20;

    /** How long a cancelled job gets to stop on its own, which keeps its runner warm. */
    private static final long STOP_NANOS = 300_000_000;

    /** A process's CPU time comes in two readings, of user and system time, with steps of 10 ms. */
    private static final long COARSE_ERROR_NANOS = 25_000_000;

    /** The job's report, and whether the runner can take another job. */
    record Ending(JobReport report, boolean reusable) {}

    private final RunnerProcess runner;
    private final JobOrder order;
    private final JobMeter meter;
    private final WallClock clock = new WallClock();
    private final JvmThreads compilers;
    private final long compiledBefore;
    private final long inheritedBytes;
    private long compileNanos;
    private long solverNanos;
    private Grant granted = Grant.NONE;
    private FromRunner.@Nullable Times times;
    private @Nullable Result found;
    private @Nullable Long stopSentAt;

    JobWatch(RunnerProcess runner, JobOrder order) {
        this.runner = runner;
        this.order = order;
        this.meter = new JobMeter(runner.meter(), runner.tree());
        this.compilers = order.allowance().runner() == RunnerUse.WARM ? runner.compilers() : JvmThreads.NONE;
        this.compiledBefore = compilers.cpuNanos();
        this.inheritedBytes = runner.inheritedBytes();
    }

    Ending run(SourceFiles files, BooleanSupplier cancelled, Supplier<Grant> grants) throws InterruptedException {
        runner.start(order);
        while (true) {
            Allowance allowance = passOn(grants.get());
            FromRunner message = runner.receive(LOOK_MILLIS);
            clock.look();
            meter.read(message instanceof FromRunner.Done);
            compileNanos = Math.max(compileNanos, compilers.cpuNanos() - compiledBefore);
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
                times = done.times();
                solverNanos = times.solverNanos();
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
            if (cpuNanos() / 1_000_000 > allowance.cpuMillis() + allowance.graceMillis()) {
                return killed(Reason.TIMEOUT, "the time limit was reached, and the runner was killed");
            }
            // On a single core, the compilers' time is the job's wait.
            if ((clock.watchedNanos() - compileNanos) / 1_000_000 > allowance.wallMillis()) {
                return new Ending(report(Answer.of(clock.overrun("the runner", cpuNanos(), allowance)), false), false);
            }
        }
    }

    private Allowance passOn(Grant latest) {
        if (!latest.equals(granted)) {
            granted = latest;
            runner.send(new ToRunner.Granted(latest));
        }
        return order.allowance().with(latest);
    }

    /** To an engine a stop looks like the end of its time. */
    private Answer afterStop(Answer answer) {
        if (stopSentAt != null
                && answer instanceof Answer.Concluded concluded
                && !concluded.result().decisive()) {
            return Answer.of(Result.unknown(Reason.CANCELLED, Slot.CANCELLED)
                    .plusStats(answer.stats())
                    .withWarnings(concluded.result().warnings()));
        }
        return answer;
    }

    private Ending killed(Reason reason, String detail) {
        return new Ending(report(Answer.unknown(reason, detail), false), false);
    }

    /** The runner's own, finer reading stands as far as the whole tree's bears it out. */
    private long cpuNanos() {
        long coarse = Math.max(0, meter.cpuNanos() - compileNanos);
        return times == null
                ? coarse
                : Math.max(
                        0,
                        (coarse > times.workNanos() + COARSE_ERROR_NANOS ? coarse : times.workNanos())
                                + times.adjustmentNanos());
    }

    private JobReport report(Answer answer, boolean runnerDied) {
        return new JobReport(
                answer.keeping(found),
                Usage.ofNanos(
                        Math.max(0, clock.wallNanos() + (times == null ? 0 : times.adjustmentNanos())),
                        cpuNanos(),
                        solverNanos,
                        Math.max(0, meter.peakBytes() - inheritedBytes),
                        times == null ? 0 : times.loadNanos(),
                        compileNanos),
                Machine.platform(
                        order.job().query(),
                        runner.tree().meter(),
                        order.allowance().runner()),
                runnerDied,
                logs(answer));
    }

    /** A job that ended in order has said everything in its answer. */
    private List<JobLog> logs(Answer answer) {
        if (!(answer instanceof Answer.Concluded concluded)) {
            return List.of();
        }
        Reason reason = concluded.result().reason();
        boolean answered = times != null;
        return reason == Reason.CRASH || reason == Reason.MEMORY || (!answered && reason != Reason.CANCELLED)
                ? runner.logs(concluded.result().detail())
                : List.of();
    }
}
