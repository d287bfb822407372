package dev.heddle.worker.cluster;

import dev.heddle.limits.Deadline;
import dev.heddle.worker.external.Verifiers;
import dev.heddle.worker.job.FileReply;
import dev.heddle.worker.job.Grant;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.job.Json;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A worker's jobs, from their assignment until the coordinator releases them. They outlive sessions: a job runs on
 * without a coordinator, and each new session gets a claim for it, and its report if it has one.
 */
final class HeldJobs {
    private static final class Lease {
        final ToWorker.Assign assign;
        volatile boolean stopped;
        volatile Grant grant = Grant.NONE;

        @Nullable
        String wantedFile;

        @Nullable
        FileReply file;

        @Nullable
        JobReport report;

        Lease(ToWorker.Assign assign) {
            this.assign = assign;
        }

        UUID id() {
            return assign.lease();
        }
    }

    /** In the order of assignment, so a job's report reaches a new coordinator before the claims for its parts. */
    private final Map<UUID, Lease> leases = new LinkedHashMap<>();

    private final BlockingQueue<Lease> waiting = new LinkedBlockingQueue<>();
    private final Verifiers verifiers;
    private int slots;
    private @Nullable Consumer<List<ToCoordinator>> session;
    private boolean closed;

    HeldJobs(int slots, Verifiers verifiers) {
        this.verifiers = verifiers;
        this.slots = slots;
    }

    /** A session has begun. It sends each list that it gets within one frame. */
    synchronized void attach(Consumer<List<ToCoordinator>> begun) {
        // Whatever stopped a job may not have reached the store, so its report would be no result.
        leases.values().removeIf(lease -> lease.stopped);
        List<ToCoordinator> messages = new ArrayList<>(
                List.of(new ToCoordinator.Offer(slots, verifiers.declared(), Descriptions.of(verifiers))));
        for (Lease lease : leases.values()) {
            JobOrder order = lease.assign.order();
            messages.add(new ToCoordinator.Claim(
                    lease.id(),
                    lease.assign.job(),
                    Json.digest(order.job()),
                    order.allowance().with(lease.grant)));
            if (lease.report != null) {
                messages.add(new ToCoordinator.Report(lease.id(), lease.report));
            } else if (lease.wantedFile != null) {
                messages.add(new ToCoordinator.Read(lease.id(), lease.wantedFile));
            }
        }
        session = begun;
        begun.accept(messages);
        notifyAll();
    }

    synchronized void detach() {
        session = null;
        notifyAll();
    }

    synchronized void handle(ToWorker message) {
        if (message instanceof ToWorker.Assign assign) {
            Lease lease = new Lease(assign);
            leases.put(lease.id(), lease);
            waiting.add(lease);
        } else if (message instanceof ToWorker.Content content) {
            Lease lease = leases.get(content.lease());
            if (lease != null && content.name().equals(lease.wantedFile)) {
                lease.wantedFile = null;
                lease.file = content.file();
            }
        } else if (message instanceof ToWorker.Granted granted) {
            Optional.ofNullable(leases.get(granted.lease())).ifPresent(lease -> lease.grant = granted.grant());
        } else if (message instanceof ToWorker.Stop stop) {
            Optional.ofNullable(leases.get(stop.lease())).ifPresent(lease -> lease.stopped = true);
        } else if (message instanceof ToWorker.Release release) {
            Optional.ofNullable(leases.remove(release.lease())).ifPresent(lease -> lease.stopped = true);
        }
        notifyAll();
    }

    /** Waits for a job and runs it. */
    void runNext(JobRunner slot) throws InterruptedException, IOException {
        Lease lease = waiting.take();
        JobReport report =
                slot.run(lease.assign.order(), file -> fetch(lease, file), () -> lease.stopped, () -> lease.grant);
        synchronized (this) {
            // Closing kills the runners, which is no result of their jobs.
            if (closed) {
                throw new InterruptedException();
            }
            lease.report = report;
            send(lease, new ToCoordinator.Report(lease.id(), report));
        }
    }

    /** Takes no more jobs, and waits until the last is released and the session is over. Returns how many are left. */
    synchronized int drain(Duration patience) throws InterruptedException {
        slots = 0;
        if (session != null) {
            session.accept(List.of(new ToCoordinator.Offer(0)));
        }
        Deadline deadline = Deadline.after(patience);
        while ((session != null || !leases.isEmpty())
                && !closed
                && !deadline.remaining().isZero()) {
            wait(deadline.remaining().toMillis() + 1);
        }
        return leases.size();
    }

    synchronized boolean isDrained() {
        return slots == 0 && leases.isEmpty();
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }

    /** Waits as long as the job is wanted, through any number of sessions. */
    private synchronized Optional<byte[]> fetch(Lease lease, String name) {
        lease.wantedFile = name;
        lease.file = null;
        send(lease, new ToCoordinator.Read(lease.id(), name));
        try {
            while (lease.file == null && leases.containsKey(lease.id())) {
                wait();
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
        FileReply reply = lease.file;
        lease.file = null;
        if (reply == null) {
            throw new IllegalStateException("the job was given up while it waited for " + name);
        }
        return reply.unwrap();
    }

    private void send(Lease lease, ToCoordinator message) {
        if (session != null && leases.containsKey(lease.id())) {
            session.accept(List.of(message));
        }
    }
}
