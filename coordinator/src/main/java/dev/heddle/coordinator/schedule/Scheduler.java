package dev.heddle.coordinator.schedule;

import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.BatchWriter;
import dev.heddle.coordinator.store.Change;
import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.OpenBatch;
import dev.heddle.worker.cluster.ClusterMember;
import dev.heddle.worker.cluster.Mailbox;
import dev.heddle.worker.cluster.ToCoordinator;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * One thread that owns all scheduling state and sleeps until something happens. A round takes every waiting event,
 * fills the free slots, and then commits once, so workers do not wait for the disk.
 */
public final class Scheduler implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Scheduler.class.getName());
    private static final int MAX_EVENTS_PER_ROUND = 1_000;

    private final BatchReader store;
    private final Journal journal;
    private final Workers workers;
    /** The one that has waited longest for a slot comes first. */
    private final Map<String, ActiveBatch> batches = new LinkedHashMap<>();

    private final BlockingQueue<Runnable> events = new LinkedBlockingQueue<>();
    private final List<Runnable> afterCommit = new ArrayList<>();
    private final Set<Watcher> watchers = ConcurrentHashMap.newKeySet();
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private final Thread loop;
    private volatile boolean closed;

    private record Watcher(String batch, CompletableFuture<Void> done) {}

    private interface Step {
        void run() throws InterruptedException;
    }

    private Scheduler(ClusterMember cluster, Database database, MeterRegistry metrics) {
        this.store = new BatchReader(database);
        this.journal = new Journal(new BatchWriter(database), metrics);
        this.workers = new Workers(cluster, store, metrics);
        this.loop = repeating("scheduler", this::round);
    }

    /** Starts scheduling, beginning with the batches that the store has open. */
    public static Scheduler start(ClusterMember cluster, Database database, MeterRegistry metrics) {
        Scheduler scheduler = new Scheduler(cluster, database, metrics);
        scheduler.store.openBatches().forEach(scheduler::add);
        cluster.onMemberGone(member -> scheduler.events.add(() -> scheduler.workers.remove(member)));
        Mailbox<ToCoordinator> mailbox = cluster.coordinatorMailbox();
        scheduler.loop.start();
        // Hazelcast puts off interrupts, so this thread ends only with the member.
        scheduler
                .repeating("coordinator-mail", () -> scheduler.receive(mailbox))
                .start();
        return scheduler;
    }

    /** Takes up a batch that is in the store. */
    public void add(OpenBatch stored) {
        events.add(() -> {
            ActiveBatch batch = new ActiveBatch(stored, store, journal);
            batches.put(stored.id(), batch);
            if (stored.cancelled()) {
                batch.cancel();
            }
        });
    }

    /** Completes once the cancellation is stored; running jobs end shortly after. A batch that is done stays as it is. */
    public CompletableFuture<Void> cancel(String id) {
        CompletableFuture<Void> stored = new CompletableFuture<>();
        events.add(() -> {
            Optional.ofNullable(batches.get(id)).ifPresent(ActiveBatch::cancel);
            afterCommit.add(() -> stored.complete(null));
        });
        return stored;
    }

    /** Completes once the store has the batch as done, or after {@code patience}. */
    public CompletableFuture<Void> awaitDone(String id, Duration patience) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        Watcher watcher = new Watcher(id, done);
        watchers.add(watcher);
        events.add(() -> {
            if (!batches.containsKey(id)) {
                afterCommit.add(() -> done.complete(null));
            }
        });
        return done.completeOnTimeout(null, patience.toMillis(), TimeUnit.MILLISECONDS)
                .whenComplete((nothing, never) -> watchers.remove(watcher));
    }

    /** Completes if scheduling stops because the store or the cluster failed. A restart goes on from the store. */
    public CompletableFuture<Throwable> failure() {
        return failure;
    }

    private void round() throws InterruptedException {
        List<Runnable> due = new ArrayList<>(List.of(events.take()));
        events.drainTo(due, MAX_EVENTS_PER_ROUND);
        due.forEach(Runnable::run);
        boolean assigned = true;
        while (assigned && workers.hasFreeSlot()) {
            assigned = assignOne();
        }
        for (ActiveBatch batch : List.copyOf(batches.values())) {
            if (batch.isDone()) {
                finish(batch.stored().id());
            }
        }
        journal.commit();
        afterCommit.forEach(Runnable::run);
        afterCommit.clear();
    }

    /** The batch that holds the fewest slots goes first, so a small batch does not wait for a large one. */
    private boolean assignOne() {
        List<ActiveBatch> order = new ArrayList<>(batches.values());
        order.sort(Comparator.comparingInt(ActiveBatch::runningJobs));
        for (ActiveBatch batch : order) {
            Optional<ReadyJob> job = batch.next();
            if (job.isPresent()) {
                batches.remove(batch.stored().id());
                batches.put(batch.stored().id(), batch);
                workers.assign(job.get());
                return true;
            }
        }
        return false;
    }

    private void finish(String id) {
        batches.remove(id);
        journal.add(new Change.Finished(id));
        afterCommit.add(() -> watchers.forEach(watcher -> {
            if (watcher.batch().equals(id)) {
                watcher.done().complete(null);
            }
        }));
    }

    private void receive(Mailbox<ToCoordinator> mailbox) throws InterruptedException {
        try {
            ToCoordinator message = mailbox.take();
            events.add(() -> workers.handle(message));
        } catch (IllegalArgumentException malformed) {
            LOG.warning(() -> "dropped a malformed message from the cluster: " + malformed.getMessage());
        }
    }

    private Thread repeating(String name, Step step) {
        Thread thread = new Thread(
                () -> {
                    try {
                        while (!closed) {
                            step.run();
                        }
                    } catch (InterruptedException | RuntimeException | Error stopped) {
                        if (!closed) {
                            LOG.log(Level.SEVERE, "scheduling has stopped", stopped);
                            failure.complete(stopped);
                        }
                    }
                },
                name);
        thread.setDaemon(true);
        return thread;
    }

    @Override
    public void close() {
        closed = true;
        loop.interrupt();
        try {
            loop.join(5_000);
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }
}
