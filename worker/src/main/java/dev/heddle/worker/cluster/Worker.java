package dev.heddle.worker.cluster;

import dev.heddle.worker.external.Verifiers;
import dev.heddle.worker.job.Version;
import dev.heddle.worker.runner.Machine;
import dev.heddle.worker.runner.Slot;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.logging.Logger;

/** Offers slots to a coordinator and runs the jobs that it gets. It joins again whenever it loses the coordinator. */
public final class Worker implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Worker.class.getName());
    private static final long REDIAL_MILLIS = 250;
    private static final long HANG_UP_MILLIS = 3_000;

    private final Dialer dialer;
    private final ToCoordinator.Hello hello;
    private final HeldJobs jobs;
    private final List<JobRunner> slots = new ArrayList<>();
    private final List<Thread> slotThreads = new ArrayList<>();
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private final Thread sessions;
    private volatile boolean closed;
    private boolean saidWaiting;

    /** Starts working. */
    public Worker(Dialer dialer, String name, int slotCount) {
        this(dialer, name, slotCount, Verifiers.NONE);
    }

    public Worker(Dialer dialer, String name, int slotCount, Verifiers verifiers) {
        this(dialer, new ToCoordinator.Hello(name, Version.current()), slotCount, verifiers);
    }

    Worker(Dialer dialer, ToCoordinator.Hello hello, int slotCount, Verifiers verifiers) {
        this(dialer, hello, slotCount, verifiers, () -> JobRunner.of(new Slot(verifiers)));
    }

    Worker(Dialer dialer, ToCoordinator.Hello hello, int slotCount, Verifiers verifiers, Supplier<JobRunner> runners) {
        this.dialer = dialer;
        this.hello = hello;
        this.jobs = new HeldJobs(slotCount, verifiers);
        for (int index = 0; index < slotCount; index++) {
            JobRunner slot = runners.get();
            slots.add(slot);
            slotThreads.add(Loops.start("slot-" + index, () -> jobs.runNext(slot), this::fail));
        }
        this.sessions = Loops.start("worker-sessions", this::holdSession, this::fail);
    }

    /** A name that tells this process from other workers: its host and process id. */
    public static String defaultName() {
        return Machine.host() + "-" + ProcessHandle.current().pid();
    }

    /** Completes if the worker cannot go on; with an {@link IOException} if it was refused or can start no runner. */
    public CompletableFuture<Throwable> failure() {
        return failure;
    }

    /** Takes no more jobs, and waits for the running ones to be stored. Returns how many were not. */
    public int drain(Duration patience) throws InterruptedException {
        return jobs.drain(patience);
    }

    private void holdSession() throws InterruptedException, IOException {
        if (closed) {
            throw new InterruptedException();
        }
        Optional<Link> dialled = jobs.isDrained() ? Optional.empty() : dialer.dial();
        if (dialled.isPresent()) {
            saidWaiting = false;
            try (Link link = dialled.get()) {
                new Conversation(link, jobs, () -> LOG.info(() -> "joined " + dialer + " as " + hello.name()))
                        .hold(hello);
            } catch (Conversation.RefusedException refused) {
                throw new IOException("refused at " + dialer + ": " + refused.getMessage(), refused);
            }
            LOG.info(() -> "lost the coordinator at " + dialer + "; running jobs go on");
        } else if (!saidWaiting) {
            saidWaiting = true;
            LOG.info(() -> "waiting for a coordinator at " + dialer + ", which must be its cluster port");
        }
        Thread.sleep(REDIAL_MILLIS);
    }

    private void fail(Throwable cause) {
        if (!closed) {
            jobs.close();
            failure.complete(cause);
        }
    }

    /** Kills the runners and hangs up. The coordinator gives their jobs to others. */
    @Override
    public void close() {
        closed = true;
        jobs.close();
        sessions.interrupt();
        slotThreads.forEach(Thread::interrupt);
        slots.forEach(JobRunner::close);
        try {
            sessions.join(HANG_UP_MILLIS);
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }
}
