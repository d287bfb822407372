package dev.heddle.coordinator.schedule;

import dev.heddle.coordinator.batch.WorkerStatus;
import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.worker.cluster.Peer;
import dev.heddle.worker.cluster.ToCoordinator;
import dev.heddle.worker.cluster.ToWorker;
import dev.heddle.worker.external.Declared;
import dev.heddle.worker.job.FileReply;
import dev.heddle.worker.job.Grant;
import dev.heddle.worker.task.EngineOffer;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.logging.Logger;
import java.util.stream.Collectors;

/**
 * The workers and their leases. A lease ends with its report or with its worker's session, and whatever arrives for it
 * later is dropped, so no job counts twice. A worker that comes back can claim its jobs again, but only waiting ones.
 */
final class Workers {
    private static final Logger LOG = Logger.getLogger(Workers.class.getName());

    private static final class Member {
        final Map<UUID, ReadyJob> leases = new HashMap<>();
        final List<ToWorker> outbox = new ArrayList<>();

        /** Leases to release after the next commit. Until then the worker keeps their reports. */
        final List<UUID> ended = new ArrayList<>();

        final Instant joinedAt = Instant.now();
        /** When each of its leases began, the oldest first. */
        final Map<UUID, Instant> since = new LinkedHashMap<>();

        int slots;
        List<Declared> engines = List.of();
        List<EngineOffer> descriptions = List.of();

        int freeSlots() {
            return slots - leases.size();
        }

        boolean isDraining() {
            return slots == 0;
        }
    }

    private final BatchReader store;
    private final Function<ToCoordinator.Claim, Optional<ReadyJob>> claims;

    /** The one that has waited longest for a job comes first. */
    private final Map<Peer, Member> members = new LinkedHashMap<>();

    private final AtomicInteger memberCount = new AtomicInteger();
    private final AtomicInteger slotCount = new AtomicInteger();
    private final AtomicInteger leaseCount = new AtomicInteger();
    private final Counter lostJobs;
    private final Counter lostWorkers;
    private final Counter diedRunners;

    /** Keeps this coordinator's leases apart from those that workers bring from earlier ones. */
    private final long leasePrefix = UUID.randomUUID().getMostSignificantBits();

    private long lastLease;

    Workers(BatchReader store, Function<ToCoordinator.Claim, Optional<ReadyJob>> claims, MeterRegistry metrics) {
        this.store = store;
        this.claims = claims;
        metrics.gauge("heddle.workers", memberCount);
        metrics.gauge("heddle.slots", slotCount);
        metrics.gauge("heddle.running.jobs", leaseCount);
        this.lostJobs = metrics.counter("heddle.lost.jobs");
        this.lostWorkers = metrics.counter("heddle.lost.workers");
        this.diedRunners = metrics.counter("heddle.lost.runners");
    }

    void handle(Peer peer, ToCoordinator message) {
        Member member = members.computeIfAbsent(peer, first -> new Member());
        if (message instanceof ToCoordinator.Offer offer) {
            member.slots = offer.slots();
            member.engines = offer.engines();
            member.descriptions = offer.descriptions();
            LOG.info(() -> "worker " + peer.name()
                    + (member.isDraining() ? " is draining" : " joined, slots: " + offer.slots())
                    + (offer.engines().isEmpty()
                            ? ""
                            : ", with "
                                    + offer.engines().stream()
                                            .map(Declared::toString)
                                            .collect(Collectors.joining(", "))));
        } else if (message instanceof ToCoordinator.Claim claim) {
            Optional<ReadyJob> claimed = claims.apply(claim);
            if (claimed.isPresent() && claimed.get().task().runsOn(member.engines)) {
                lease(member, claim.lease(), claimed.get());
            } else {
                claimed.ifPresent(job -> job.task().putBack(job.id().job()));
                member.outbox.add(new ToWorker.Release(claim.lease()));
            }
        } else if (message instanceof ToCoordinator.Read read) {
            serve(member, read);
        } else if (message instanceof ToCoordinator.Report report) {
            accept(peer, member, report);
        }
    }

    void remove(Peer peer) {
        Member member = members.remove(peer);
        if (member == null) {
            return;
        }
        LOG.info(() -> "worker " + peer.name() + " left; jobs to run again: " + member.leases.size());
        if (member.isDraining()) {
            member.leases.values().forEach(job -> job.task().putBack(job.id().job()));
        } else {
            lostWorkers.increment();
            lostJobs.increment(member.leases.size());
            member.leases.values().forEach(job -> job.task().lose(job.id().job(), peer.name()));
        }
    }

    /** By name. */
    List<WorkerStatus> statuses() {
        return members.entrySet().stream()
                .map(entry -> status(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparing(WorkerStatus::name))
                .toList();
    }

    private static WorkerStatus status(Peer peer, Member member) {
        List<WorkerStatus.RunningJob> running = new ArrayList<>();
        member.since.forEach((lease, since) ->
                running.add(Objects.requireNonNull(member.leases.get(lease)).runningSince(since)));
        return new WorkerStatus(
                peer.name(),
                member.slots,
                member.isDraining(),
                member.joinedAt.truncatedTo(ChronoUnit.MILLIS).toString(),
                member.engines,
                running);
    }

    /** The external engines of the workers that take jobs, by name. Workers that describe one differently give several. */
    List<EngineOffer> descriptions() {
        return members.values().stream()
                .flatMap(member -> member.descriptions.stream())
                .distinct()
                .sorted(Comparator.comparing(EngineOffer::name))
                .toList();
    }

    int slots() {
        return members.values().stream().mapToInt(member -> member.slots).sum();
    }

    int idleSlots() {
        return members.values().stream()
                .mapToInt(member -> Math.max(0, member.freeSlots()))
                .sum();
    }

    boolean hasJobs() {
        return members.values().stream().anyMatch(member -> !member.leases.isEmpty());
    }

    boolean hasFreeSlot() {
        return members.values().stream().anyMatch(member -> member.freeSlots() > 0);
    }

    /** The external engines of the workers that take jobs, or of those that have a slot free now. */
    Set<Declared> externalEngines(boolean free) {
        return members.values().stream()
                .filter(member -> free ? member.freeSlots() > 0 : !member.isDraining())
                .flatMap(member -> member.engines.stream())
                .collect(Collectors.toSet());
    }

    /** Gives the job to the worker with the most free slots among those that have its engine. */
    void assign(ReadyJob job) {
        Peer chosen = Collections.max(
                        members.entrySet().stream()
                                .filter(entry -> job.task().runsOn(entry.getValue().engines))
                                .toList(),
                        Comparator.comparingInt(entry -> entry.getValue().freeSlots()))
                .getKey();
        Member member = Objects.requireNonNull(members.remove(chosen));
        members.put(chosen, member);
        UUID lease = new UUID(leasePrefix, ++lastLease);
        lease(member, lease, job);
        member.outbox.add(new ToWorker.Assign(lease, job.id(), job.order()));
    }

    /** Sends each worker what has come up for it, in one frame. */
    void flush() {
        members.forEach((peer, member) -> {
            if (!member.outbox.isEmpty()) {
                peer.send(member.outbox);
                member.outbox.clear();
            }
        });
    }

    /** Every report so far is in the store. */
    void committed() {
        int slots = 0;
        int leases = 0;
        for (Member member : members.values()) {
            member.ended.forEach(lease -> member.outbox.add(new ToWorker.Release(lease)));
            member.ended.clear();
            if (member.isDraining() && member.leases.isEmpty()) {
                member.outbox.add(new ToWorker.Dismissed());
            }
            slots += member.slots;
            leases += member.leases.size();
        }
        memberCount.set(members.size());
        slotCount.set(slots);
        leaseCount.set(leases);
        flush();
    }

    private static void lease(Member member, UUID lease, ReadyJob job) {
        member.leases.put(lease, job);
        member.since.put(lease, Instant.now());
        job.task().batch().pins().pin(job.task().engine(), member.engines);
        job.task().started(job.id().job(), new JobControl() {
            @Override
            public void stop() {
                member.outbox.add(new ToWorker.Stop(lease));
            }

            @Override
            public void grant(Grant grant) {
                member.outbox.add(new ToWorker.Granted(lease, grant));
            }
        });
    }

    private void serve(Member member, ToCoordinator.Read read) {
        ReadyJob job = member.leases.get(read.lease());
        if (job != null) {
            SourceFiles files = store.files(job.task().batch().stored());
            member.outbox.add(new ToWorker.Content(read.lease(), read.file(), FileReply.read(files, read.file())));
        }
    }

    private void accept(Peer peer, Member member, ToCoordinator.Report report) {
        ReadyJob job = member.leases.remove(report.lease());
        member.since.remove(report.lease());
        if (job != null) {
            member.ended.add(report.lease());
            diedRunners.increment(report.report().runnerDied() ? 1 : 0);
            job.task().finish(job.id().job(), peer.name(), report.report());
        }
    }
}
