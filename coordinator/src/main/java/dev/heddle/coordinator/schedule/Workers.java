package dev.heddle.coordinator.schedule;

import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.worker.cluster.ClusterMember;
import dev.heddle.worker.cluster.Mailbox;
import dev.heddle.worker.cluster.ToCoordinator;
import dev.heddle.worker.cluster.ToWorker;
import dev.heddle.worker.job.FileReply;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Logger;

/**
 * The workers and their leases. A lease ends with its report or when its worker leaves the cluster, and whatever
 * arrives for it later is dropped, so no job counts twice.
 */
final class Workers {
    private static final Logger LOG = Logger.getLogger(Workers.class.getName());

    private record Member(String name, int slots, Mailbox<ToWorker> mailbox, Map<Long, ReadyJob> leases) {
        int freeSlots() {
            return slots - leases.size();
        }
    }

    private final ClusterMember cluster;
    private final BatchReader store;
    /** The one that has waited longest for a job comes first. */
    private final Map<UUID, Member> members = new LinkedHashMap<>();

    private final AtomicInteger memberCount = new AtomicInteger();
    private final AtomicInteger slotCount = new AtomicInteger();
    private final AtomicInteger leaseCount = new AtomicInteger();
    private final Counter lostJobs;
    private long lastLease;

    Workers(ClusterMember cluster, BatchReader store, MeterRegistry metrics) {
        this.cluster = cluster;
        this.store = store;
        metrics.gauge("heddle.workers", memberCount);
        metrics.gauge("heddle.slots", slotCount);
        metrics.gauge("heddle.running.jobs", leaseCount);
        this.lostJobs = metrics.counter("heddle.lost.jobs");
    }

    void handle(ToCoordinator message) {
        if (message instanceof ToCoordinator.Hello hello) {
            admit(hello);
        } else if (message instanceof ToCoordinator.Read read) {
            serve(read);
        } else if (message instanceof ToCoordinator.Report report) {
            accept(report);
        }
    }

    void remove(UUID worker) {
        Member member = members.remove(worker);
        if (member == null) {
            return;
        }
        LOG.info(() -> "worker " + member.name() + " left; jobs to run again: "
                + member.leases().size());
        memberCount.decrementAndGet();
        slotCount.addAndGet(-member.slots());
        leaseCount.addAndGet(-member.leases().size());
        lostJobs.increment(member.leases().size());
        member.leases().values().forEach(job -> job.task().lose(job.number(), member.name()));
        member.mailbox().discard();
    }

    boolean hasFreeSlot() {
        return leaseCount.get() < slotCount.get();
    }

    /** Gives the job to the worker with the most free slots. */
    void assign(ReadyJob job) {
        UUID chosen = Collections.max(
                        members.entrySet(),
                        Comparator.comparingInt(entry -> entry.getValue().freeSlots()))
                .getKey();
        Member member = Objects.requireNonNull(members.remove(chosen));
        members.put(chosen, member);
        long lease = ++lastLease;
        member.leases().put(lease, job);
        leaseCount.incrementAndGet();
        job.task().started(job.number(), () -> member.mailbox().send(new ToWorker.Stop(lease)));
        member.mailbox().send(new ToWorker.Assign(lease, job.order()));
    }

    private void admit(ToCoordinator.Hello hello) {
        // Its departure may have been handled before its greeting.
        if (!cluster.hasMember(hello.worker()) || members.containsKey(hello.worker())) {
            return;
        }
        members.put(
                hello.worker(),
                new Member(hello.name(), hello.slots(), cluster.workerMailbox(hello.worker()), new HashMap<>()));
        memberCount.incrementAndGet();
        slotCount.addAndGet(hello.slots());
        LOG.info(() -> "worker " + hello.name() + " joined, slots: " + hello.slots());
    }

    private void serve(ToCoordinator.Read read) {
        Member member = members.get(read.worker());
        ReadyJob job = member == null ? null : member.leases().get(read.lease());
        if (member != null && job != null) {
            SourceFiles files = store.files(job.task().batch().stored());
            member.mailbox().send(new ToWorker.Content(read.lease(), FileReply.read(files, read.file())));
        }
    }

    private void accept(ToCoordinator.Report report) {
        Member member = members.get(report.worker());
        ReadyJob job = member == null ? null : member.leases().remove(report.lease());
        if (member != null && job != null) {
            leaseCount.decrementAndGet();
            job.task().finish(job.number(), member.name(), report.report());
        }
    }
}
