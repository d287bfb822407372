package dev.heddle.worker.cluster;

import dev.heddle.worker.job.FileReply;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.runner.Slot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Offers slots to the coordinator of one member's cluster, and runs the jobs that it gets. */
public final class Worker implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Worker.class.getName());
    private static final Duration FILE_WAIT = Duration.ofMinutes(1);

    private record Lease(long id, JobOrder order, AtomicBoolean stopped, BlockingQueue<FileReply> files) {}

    private interface Loop {
        void step() throws InterruptedException;
    }

    private final UUID id;
    private final Mailbox<ToCoordinator> coordinator;
    private final Mailbox<ToWorker> own;
    private final Map<Long, Lease> leases = new ConcurrentHashMap<>();
    private final BlockingQueue<Lease> waiting = new LinkedBlockingQueue<>();
    private final List<Slot> slots = new ArrayList<>();
    private final List<Thread> threads = new ArrayList<>();
    private volatile boolean closed;

    private Worker(ClusterMember member) {
        this.id = member.id();
        this.coordinator = member.coordinatorMailbox();
        this.own = member.workerMailbox(id);
    }

    public static Worker start(ClusterMember member, String name, int slots) {
        Worker worker = new Worker(member);
        worker.coordinator.send(new ToCoordinator.Hello(worker.id, name, slots));
        worker.open(slots);
        return worker;
    }

    /** A name that tells this process from other workers: its host and process id. */
    public static String defaultName() {
        String host;
        try {
            host = Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
        } catch (IOException unnamed) {
            host = "worker";
        }
        return host + "-" + ProcessHandle.current().pid();
    }

    /** False once it is closed, which it does itself when it cannot reach the coordinator. */
    boolean isOpen() {
        return !closed;
    }

    private synchronized void open(int slotCount) {
        for (int index = 0; index < slotCount; index++) {
            Slot slot = new Slot();
            slots.add(slot);
            spawn("slot-" + index, () -> run(waiting.take(), slot));
        }
        spawn("worker-mail", () -> handle(own.take()));
    }

    private void spawn(String name, Loop loop) {
        Thread thread = new Thread(
                () -> {
                    try {
                        while (!closed) {
                            loop.step();
                        }
                    } catch (InterruptedException | RuntimeException failure) {
                        LOG.log(Level.FINE, "the worker stops", failure);
                    } finally {
                        close();
                    }
                },
                name);
        thread.setDaemon(true);
        threads.add(thread);
        thread.start();
    }

    private void handle(ToWorker message) {
        if (message instanceof ToWorker.Assign assign) {
            Lease lease = new Lease(assign.lease(), assign.order(), new AtomicBoolean(), new LinkedBlockingQueue<>());
            leases.put(lease.id(), lease);
            waiting.add(lease);
            return;
        }
        Lease lease = leases.get(message.lease());
        if (lease == null) {
            return;
        }
        if (message instanceof ToWorker.Content content) {
            lease.files().add(content.file());
        } else {
            lease.stopped().set(true);
        }
    }

    private void run(Lease lease, Slot slot) throws InterruptedException {
        JobReport report = slot.run(lease.order(), file -> fetch(lease, file), lease.stopped()::get);
        leases.remove(lease.id());
        // Closing kills the runners, which is no result of their jobs.
        if (!closed) {
            coordinator.send(new ToCoordinator.Report(id, lease.id(), report));
        }
    }

    private Optional<byte[]> fetch(Lease lease, String file) {
        coordinator.send(new ToCoordinator.Read(id, lease.id(), file));
        FileReply reply = null;
        try {
            reply = lease.files().poll(FILE_WAIT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
        if (reply == null) {
            throw new IllegalStateException("the coordinator did not send " + file);
        }
        return reply.unwrap();
    }

    /** Kills the runners. The coordinator gives their jobs to others once the member has left. */
    @Override
    public synchronized void close() {
        closed = true;
        threads.forEach(Thread::interrupt);
        slots.forEach(Slot::close);
    }
}
