package dev.heddle.worker.runner;

import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Progress;
import dev.heddle.engine.Property;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.SpareSlots;
import dev.heddle.frontend.InputException;
import dev.heddle.frontend.ProgramSource;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.DeepThread;
import dev.heddle.limits.OutOfTimeException;
import dev.heddle.limits.Stopwatch;
import dev.heddle.model.DataModel;
import dev.heddle.worker.job.Allowance;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.FileReply;
import dev.heddle.worker.job.Grant;
import dev.heddle.worker.job.InputError;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.job.RunnerUse;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/** The inside of a runner: takes orders on standard input until that closes, which is how it dies with its parent. */
final class RunnerLoop {
    private static final long SOLVER_REPORT_MILLIS = 250;

    /** What a runner does with an order. */
    interface Work {
        Outcome run(JobOrder order, SourceFiles files, JobContext context, JobClocks clocks);
    }

    private final Work work;
    private final PrintStream output =
            new PrintStream(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
    private final Tidying tidying = new Tidying();
    private final BlockingQueue<JobOrder> orders = new LinkedBlockingQueue<>();
    private final BlockingQueue<FileReply> files = new LinkedBlockingQueue<>();
    private final CountDownLatch listening = new CountDownLatch(1);
    private volatile boolean stopped;
    private volatile Grant grant = Grant.NONE;
    private @Nullable Stopwatch solverTime;

    private interface Endless {
        void run() throws InterruptedException, IOException;
    }

    RunnerLoop(Work work) {
        this.work = work;
    }

    /** Never returns. {@code rehearsal} runs before the first job, so that its time is not charged to one. */
    void serve(Runnable rehearsal) {
        System.setOut(System.err);
        // A signal to the process group reaches the runners too. They go on while their parent drains.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> haltAfter(() -> Thread.sleep(Long.MAX_VALUE))));
        new DeepThread(() -> haltAfter(() -> runJobs(rehearsal)), "analysis").start();
        new Thread(() -> haltAfter(this::reportSolverTime), "solver-time").start();
        haltAfter(this::readInput);
    }

    private static void haltAfter(Endless loop) {
        int status = 1;
        try {
            loop.run();
            status = 0;
        } catch (InterruptedException | IOException | RuntimeException | Error failure) {
            System.err.println(failure);
        } finally {
            try {
                ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
            } finally {
                Runtime.getRuntime().halt(status);
            }
        }
    }

    private void readInput() throws IOException {
        rehearseJson();
        listening.countDown();
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            ToRunner message = Json.read(line, ToRunner.class);
            if (message instanceof ToRunner.Run run) {
                stopped = false;
                grant = Grant.NONE;
                orders.add(run.order());
            } else if (message instanceof ToRunner.Content content) {
                files.add(content.file());
            } else if (message instanceof ToRunner.Granted granted) {
                grant = granted.grant();
            } else {
                stopped = true;
            }
        }
    }

    private static void rehearseJson() {
        ProgramSource source = new ProgramSource(List.of(), List.of(), List.of(), DataModel.LP64);
        Job job = Job.whole(new Query(Property.RACE, false, "", Options.DEFAULT));
        Json.read(Json.bytes(new ToRunner.Run(new JobOrder("", source, job, new Allowance(0, 0, 0)))), ToRunner.class);
        Json.read(Json.text(new ToRunner.Content(new FileReply(new byte[1], null))), ToRunner.class);
        AnswerLines.of(new FromRunner.Read(""));
        AnswerLines.done(new FromRunner.Done(
                Answer.of(Result.holds("")),
                new JobClocks(RunnerUse.WARM, () -> false).times(Duration.ZERO),
                true,
                false));
    }

    private void runJobs(Runnable rehearsal) throws InterruptedException {
        rehearsal.run();
        listening.await();
        send(new FromRunner.Ready());
        while (true) {
            JobOrder order = orders.take();
            if (runJob(order)) {
                tidying.run(order.comparable());
                send(new FromRunner.Ready());
            }
        }
    }

    /** Returns whether it has announced a collection. */
    private boolean runJob(JobOrder order) {
        JobClocks clocks = new JobClocks(order.allowance().runner(), () -> stopped);
        JobContext context = new JobContext(
                Deadline.afterGrowing(
                        () -> Duration.ofMillis(order.allowance().with(grant).usableMillis()), clocks::chargedNanos),
                RunnerCommand.heapBytes(order.allowance().memoryBytes()),
                new Stopwatch(),
                new Progress(found -> write(AnswerLines.found(found))),
                order.allowance().confined()
                        ? SpareSlots.NONE
                        : new SpareSlots(
                                () -> grant.spareSlots(),
                                Duration.ofMillis(order.allowance().cpuMillis())));
        watch(context.solverTime());
        Answer answer;
        boolean reusable = true;
        try {
            answer = Answer.of(work.run(order, this::read, context, clocks));
        } catch (InputException problem) {
            answer = new Answer.Refused(InputError.of(problem));
        } catch (OutOfTimeException timeout) {
            answer = Answer.unknown(Reason.TIMEOUT, "the time limit was reached");
        } catch (OutOfMemoryError full) {
            answer = Answer.unknown(Reason.MEMORY, "the memory limit was reached (" + full.getMessage() + ")");
            reusable = false;
        } catch (RuntimeException | Error failure) {
            log(failure);
            StackTraceElement[] frames = failure.getStackTrace();
            answer = Answer.unknown(
                    Reason.CRASH, "internal error: " + failure + (frames.length > 0 ? " at " + frames[0] : ""));
            // Engines keep no state, so only an error such as a failed class initialization outlives its job.
            reusable = failure instanceof RuntimeException;
        }
        watch(null);
        FromRunner.Times times = clocks.times(context.solverTime().elapsed());
        boolean collecting =
                reusable && tidying.isDue(order.comparable() && times.workNanos() > JobClocks.TRIVIAL_NANOS);
        write(AnswerLines.done(new FromRunner.Done(answer, times, reusable, collecting)));
        return collecting;
    }

    /** On the channel of the answer, so that it arrives first. Indented, no line of it can pass for a message. */
    private void log(Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        write(trace.toString().indent(2).getBytes(StandardCharsets.UTF_8));
    }

    private Optional<byte[]> read(String file) {
        send(new FromRunner.Read(file));
        try {
            return files.take().unwrap();
        } catch (InterruptedException interrupted) {
            throw new IllegalStateException("interrupted while reading " + file, interrupted);
        }
    }

    private void reportSolverTime() throws InterruptedException {
        while (true) {
            Thread.sleep(SOLVER_REPORT_MILLIS);
            synchronized (this) {
                if (solverTime != null && !solverTime.elapsed().isZero()) {
                    send(new FromRunner.Solving(solverTime.elapsed().toNanos()));
                }
            }
        }
    }

    private synchronized void watch(@Nullable Stopwatch stopwatch) {
        solverTime = stopwatch;
    }

    private void send(FromRunner message) {
        write(AnswerLines.of(message));
    }

    private synchronized void write(byte[] line) {
        output.write(line, 0, line.length);
        output.flush();
    }
}
