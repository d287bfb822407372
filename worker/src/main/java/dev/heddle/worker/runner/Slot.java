package dev.heddle.worker.runner;

import dev.heddle.Analyses;
import dev.heddle.engine.Job;
import dev.heddle.engine.Reason;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.limits.Deadline;
import dev.heddle.worker.external.Verifier;
import dev.heddle.worker.external.Verifiers;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.Grant;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.job.RunnerUse;
import dev.heddle.worker.job.Usage;
import java.io.IOException;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs one job at a time in a runner, which it keeps warm as long as it can. One thread uses it; any can close it. */
public final class Slot implements AutoCloseable {
    static final String CANCELLED = "cancelled before it had an answer";

    private static final Duration START_LIMIT = Duration.ofMinutes(2);
    private static final long LOOK_MILLIS = 50;
    private static final long SMALL_RUNNER_BYTES = 256L << 20;
    /** What a runner keeps from earlier jobs counts towards the next job's peak and limit. */
    private static final long MAX_IDLE_BYTES = 512L << 20;

    /** How much one task may leave in a runner that is to serve another. The young heap and the solver need about this. */
    private static final long MAX_LEFT_BY_TASK_BYTES = 128L << 20;

    /** The same for all its tasks. Compiled code adds up slowly, and a runner that is replaced for it never gets warm. */
    private static final long MAX_INHERITED_BYTES = 256L << 20;

    private static final Delegation OWN_CGROUPS = Delegation.detect();

    private final RunnerCommand command;
    private final Delegation cgroups;
    private final Verifiers verifiers;
    private @Nullable RunnerProcess runner;

    private @Nullable JobOrder lastOrder;
    private boolean closed;

    public Slot() {
        this(Verifiers.NONE);
    }

    public Slot(Verifiers verifiers) {
        this(RunnerCommand.ANALYSES, OWN_CGROUPS, verifiers);
    }

    Slot(RunnerCommand command, Delegation cgroups) {
        this(command, cgroups, Verifiers.NONE);
    }

    Slot(RunnerCommand command, Delegation cgroups, Verifiers verifiers) {
        this.verifiers = verifiers;
        this.command = command;
        this.cgroups = cgroups;
    }

    /** Starts a runner for jobs with this memory limit, without waiting for it. */
    public void warmUp(long memoryBytes) {
        try {
            runnerFor(memoryBytes);
        } catch (IOException unstartable) {
            // The first job tries again and reports the cause.
            discard();
        }
    }

    /** Runs a job to its end, whatever the runner does. {@code cancelled} is polled meanwhile. */
    public JobReport run(JobOrder order, SourceFiles files, BooleanSupplier cancelled) throws InterruptedException {
        return run(order, files, cancelled, () -> Grant.NONE);
    }

    /** The same for a job whose {@link Grant} is polled too. */
    public JobReport run(JobOrder order, SourceFiles files, BooleanSupplier cancelled, Supplier<Grant> grants)
            throws InterruptedException {
        Verifier verifier = verifiers.byEngine().get(order.job().query().engine());
        WallLimit wall = new WallLimit(order.allowance());
        BooleanSupplier over = () -> cancelled.getAsBoolean() || wall.hasPassed();
        JobReport report = verifier == null
                ? runInRunner(order, files, over, grants)
                : new VerifierJob(verifier, order, cgroups).run(files, over);
        return cancelled.getAsBoolean() ? report : wall.explain(report);
    }

    private JobReport runInRunner(JobOrder order, SourceFiles files, BooleanSupplier cancelled, Supplier<Grant> grants)
            throws InterruptedException {
        boolean keep = false;
        try {
            long limit = order.allowance().memoryBytes();
            RunnerProcess process = runnerFor(limit);
            if (lastOrder != null && awaitReady(process, cancelled) && !canFollow(process, order)) {
                discard();
                process = runnerFor(limit);
            }
            if (!awaitReady(process, cancelled)) {
                keep = true;
                return new JobReport(Answer.unknown(Reason.CANCELLED, CANCELLED), Usage.NONE);
            }
            if (!continuesTask(order)) {
                process.beginTask();
            }
            JobWatch.Ending ending = new JobWatch(process, order).run(files, cancelled, grants);
            lastOrder = order;
            WarmUp warmUp = new WarmUp(order, ending.report(), process.meets(order.job()));
            while (warmUp.wantsAnotherRun() && isFit(process, ending, order) && isReadyAgain(process, cancelled)) {
                ending = new JobWatch(process, order).run(files, cancelled, () -> Grant.NONE);
                warmUp.add(ending.report());
            }
            keep = isFit(process, ending, order);
            return warmUp.report();
        } catch (IOException unstartable) {
            return new JobReport(
                    Answer.unknown(Reason.CRASH, "no runner could be started: " + unstartable.getMessage()),
                    Usage.NONE,
                    null,
                    true);
        } catch (RuntimeException failure) {
            return new JobReport(Answer.unknown(Reason.CRASH, "internal error: " + failure), Usage.NONE);
        } finally {
            if (!keep) {
                discard();
            }
        }
    }

    private static boolean isFit(RunnerProcess process, JobWatch.Ending ending, JobOrder order) {
        return ending.reusable()
                && order.allowance().runner() == RunnerUse.WARM
                && process.idleBytes() <= order.allowance().memoryBytes() / 2
                && (process.idleBytes() <= MAX_IDLE_BYTES || keepsWorkForItsTask(order.job()));
    }

    /** The shares of a search leave their states to the next. {@link #canFollow} keeps them from any other task. */
    private static boolean keepsWorkForItsTask(Job job) {
        return !job.partResults().isEmpty()
                || Analyses.engine(job.query().engine())
                        .filter(engine -> engine.isOnDemand(job.part()))
                        .isPresent();
    }

    /** A runner that dies after a job has answered takes nothing from that job. */
    private boolean isReadyAgain(RunnerProcess process, BooleanSupplier cancelled) throws InterruptedException {
        try {
            return awaitReady(process, cancelled);
        } catch (IOException gone) {
            discard();
            return false;
        }
    }

    /** Throws if not even a runner with a small heap starts here, which is then no job's fault. */
    public void requireRunners() throws IOException, InterruptedException {
        try {
            awaitReady(runnerFor(SMALL_RUNNER_BYTES), () -> false);
        } catch (IOException unstartable) {
            throw new IOException("no runner can be started: " + unstartable.getMessage(), unstartable);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        discard();
    }

    /** Whether the runner that ran one job is fit to measure the next. A task's peak is that of its largest job anyway. */
    private boolean canFollow(RunnerProcess process, JobOrder next) {
        boolean small =
                process.grownInTaskBytes() <= MAX_LEFT_BY_TASK_BYTES && process.grownBytes() <= MAX_INHERITED_BYTES;
        return next.allowance().runner() == RunnerUse.WARM && (continuesTask(next) || small);
    }

    private boolean continuesTask(JobOrder next) {
        JobOrder last = lastOrder;
        return last != null
                && last.source().equals(next.source())
                && last.job().query().equals(next.job().query())
                && !next.startsTask();
    }

    /** False if the job was cancelled first. */
    private boolean awaitReady(RunnerProcess process, BooleanSupplier cancelled)
            throws IOException, InterruptedException {
        Deadline deadline = Deadline.after(START_LIMIT);
        while (!cancelled.getAsBoolean()) {
            if (process.isReady()) {
                return true;
            }
            FromRunner message = process.receive(LOOK_MILLIS);
            if (message instanceof FromRunner.Ready) {
                process.setReady(true);
            } else if (message instanceof FromRunner.Gone || deadline.hasPassed()) {
                throw new IOException(process.obituary());
            }
        }
        return false;
    }

    private synchronized RunnerProcess runnerFor(long memoryBytes) throws IOException {
        if (closed) {
            throw new IOException("the slot is closed");
        }
        if (runner == null || runner.memoryBytes() != memoryBytes || !runner.isAlive()) {
            discard();
            runner = new RunnerProcess(command, cgroups, memoryBytes);
        }
        return runner;
    }

    private synchronized void discard() {
        if (runner != null) {
            runner.kill();
            runner = null;
            lastOrder = null;
        }
    }
}
