package dev.heddle.coordinator.schedule;

import dev.heddle.coordinator.batch.WorkerStatus;
import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.BatchWriter;
import dev.heddle.coordinator.store.Change;
import dev.heddle.coordinator.store.Database;
import dev.heddle.coordinator.store.OpenBatch;
import dev.heddle.coordinator.store.StoreException;
import dev.heddle.worker.cluster.Hub;
import dev.heddle.worker.cluster.Peer;
import dev.heddle.worker.cluster.ToCoordinator;
import dev.heddle.worker.external.Declared;
import dev.heddle.worker.task.EngineOffer;
import dev.heddle.worker.task.TaskRun;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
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
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/**
 * One thread that owns all scheduling state and sleeps until something happens. A round takes every waiting event and
 * fills the free slots. Commits follow a few times a second, so workers do not wait for the disk.
 */
public final class Scheduler implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Scheduler.class.getName());
    private static final int MAX_EVENTS_PER_ROUND = 1_000;
    private static final int MAX_NAMED_ENGINES = 20;
    private static final long COMMIT_INTERVAL_NANOS = TaskRun.REVIEW_MILLIS * 1_000_000;

    /** After a restart, workers get this long to claim their jobs before those go to others. */
    private static final long CLAIM_PERIOD_NANOS = 3_000_000_000L;

    private final BatchReader store;
    private final Journal journal;
    private final Workers workers;

    /** The one that has waited longest for a slot comes first. */
    private final Map<String, ActiveBatch> batches = new LinkedHashMap<>();

    private final BlockingQueue<Runnable> events = new LinkedBlockingQueue<>();
    private final List<Runnable> afterCommit = new ArrayList<>();
    private final Set<Watcher> watchers = ConcurrentHashMap.newKeySet();
    /** The answers that fail if scheduling does. */
    private final Map<Object, CompletableFuture<?>> awaited = new ConcurrentHashMap<>();

    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private final AtomicLong queuedJobs = new AtomicLong();
    private final AtomicLong blockedJobs = new AtomicLong();
    private final Thread loop = new Thread(this::run, "scheduler");
    private long assignFrom = System.nanoTime();
    private long commitFrom = System.nanoTime();
    private boolean settled = true;
    private volatile boolean closed;
    private volatile Map<String, List<String>> missingEngines = Map.of();
    private volatile List<EngineOffer> externalEngines = List.of();

    private record Watcher(String batch, CompletableFuture<Void> done) {}

    private Scheduler(Database database, MeterRegistry metrics) {
        this.store = new BatchReader(database);
        this.journal = new Journal(new BatchWriter(database), metrics);
        this.workers = new Workers(
                store,
                claim -> Optional.ofNullable(batches.get(claim.job().batch())).flatMap(batch -> batch.claim(claim)),
                metrics);
        metrics.gauge("heddle.queued.jobs", queuedJobs);
        metrics.gauge("heddle.blocked.jobs", blockedJobs);
    }

    /** Starts scheduling, beginning with the batches that the store has open. */
    public static Scheduler start(Hub hub, Database database, MeterRegistry metrics) {
        Scheduler scheduler = new Scheduler(database, metrics);
        List<OpenBatch> open = scheduler.store.openBatches();
        open.forEach(scheduler::add);
        scheduler.assignFrom += open.isEmpty() ? 0 : CLAIM_PERIOD_NANOS;
        CompletableFuture<Void> unused = database.lost().thenAccept(scheduler::fail);
        hub.start(scheduler.new Mail());
        scheduler.loop.setDaemon(true);
        scheduler.loop.start();
        return scheduler;
    }

    /** Takes up a batch that is in the store. */
    public void add(OpenBatch stored) {
        events.add(() -> {
            ActiveBatch batch = new ActiveBatch(stored, store, journal, () -> System.nanoTime() / 1_000_000);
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
        return unlessStopped(stored);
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
        return unlessStopped(done)
                .completeOnTimeout(null, patience.toMillis(), TimeUnit.MILLISECONDS)
                .whenComplete((nothing, never) -> watchers.remove(watcher));
    }

    /** The external engines that a batch's tasks wait for, since no worker declares them. */
    public List<String> missingEngines(String id) {
        return missingEngines.getOrDefault(id, List.of());
    }

    /** Heddle's own engines, the default one first, and then those that workers declare. */
    public List<EngineOffer> engines() {
        return Stream.concat(EngineOffer.builtIn().stream(), externalEngines.stream())
                .toList();
    }

    /** The workers as the next round finds them. It fails if scheduling stops first. */
    public CompletableFuture<List<WorkerStatus>> workers() {
        CompletableFuture<List<WorkerStatus>> found = new CompletableFuture<>();
        events.add(() -> found.complete(workers.statuses()));
        return unlessStopped(found).orTimeout(1, TimeUnit.MINUTES);
    }

    /** Completes if scheduling stops because the store or the cluster failed. A restart goes on from the store. */
    public CompletableFuture<Throwable> failure() {
        return failure;
    }

    private <T> CompletableFuture<T> unlessStopped(CompletableFuture<T> answer) {
        Object key = new Object();
        awaited.put(key, answer);
        CompletableFuture<T> unused = answer.whenComplete((value, cause) -> awaited.remove(key));
        if (failure.isDone()) {
            answer.completeExceptionally(failure.join());
        }
        return answer;
    }

    private void run() {
        try {
            while (!closed && !failure.isDone()) {
                round();
            }
            commit();
        } catch (InterruptedException | RuntimeException | Error stopped) {
            fail(stopped);
        }
    }

    private void round() throws InterruptedException {
        Runnable first = settled ? events.take() : events.poll(commitFrom - System.nanoTime(), TimeUnit.NANOSECONDS);
        if (first != null) {
            List<Runnable> due = new ArrayList<>(List.of(first));
            events.drainTo(due, MAX_EVENTS_PER_ROUND);
            due.forEach(Runnable::run);
        }
        boolean mayAssign = System.nanoTime() - assignFrom >= 0;
        boolean assigned = mayAssign;
        while (assigned && workers.hasFreeSlot()) {
            assigned = assignOne();
        }
        workers.flush();
        boolean commitNow = System.nanoTime() - commitFrom >= 0;
        for (ActiveBatch batch : List.copyOf(batches.values())) {
            Optional<Change.Finished> end = batch.end();
            end.ifPresent(this::finish);
            commitNow |= end.isPresent();
        }
        if (commitNow) {
            commit();
        }
        settled = commitNow && mayAssign && !workers.hasJobs();
    }

    private void commit() {
        journal.commit();
        Set<Declared> declared = workers.externalEngines(false);
        blockedJobs.set(batches.values().stream()
                .mapToLong(batch -> batch.blockedJobs(declared))
                .sum());
        SlotSharing.review(batches.values(), workers.slots(), workers.idleSlots());
        queuedJobs.set(
                batches.values().stream().mapToLong(ActiveBatch::queuedJobs).sum() - blockedJobs.get());
        externalEngines = workers.descriptions();
        workers.committed();
        missingEngines = findMissingEngines(declared);
        afterCommit.forEach(Runnable::run);
        afterCommit.clear();
        commitFrom = System.nanoTime() + COMMIT_INTERVAL_NANOS;
    }

    private Map<String, List<String>> findMissingEngines(Set<Declared> declared) {
        Map<String, List<String>> missing = new HashMap<>();
        batches.forEach((id, batch) -> missing.put(
                id,
                batch.wantedEngines()
                        .distinct()
                        .filter(engine -> !batch.pins().usable(declared).contains(engine))
                        .map(engine -> batch.pins().describe(engine, declared))
                        .sorted()
                        .limit(MAX_NAMED_ENGINES)
                        .toList()));
        return missing;
    }

    private boolean assignOne() {
        Optional<ReadyJob> job = SlotSharing.next(batches.values(), workers.externalEngines(true), workers.slots());
        job.ifPresent(ready -> {
            ActiveBatch batch = ready.task().batch();
            batches.remove(batch.stored().id());
            batches.put(batch.stored().id(), batch);
            workers.assign(ready);
        });
        return job.isPresent();
    }

    private void finish(Change.Finished end) {
        batches.remove(end.batch());
        journal.add(end);
        afterCommit.add(() -> watchers.forEach(watcher -> {
            if (watcher.batch().equals(end.batch())) {
                watcher.done().complete(null);
            }
        }));
    }

    private void fail(Throwable cause) {
        if (!closed && !failure.isDone()) {
            LOG.log(Level.SEVERE, "scheduling has stopped", cause instanceof StoreException ? null : cause);
            failure.complete(cause);
            awaited.values().forEach(answer -> answer.completeExceptionally(cause));
        }
    }

    /** Stores what has been reported, and stops. */
    @Override
    public void close() {
        closed = true;
        events.add(() -> {});
        try {
            loop.join(10_000);
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }

    /** Turns what the hub hears into events. */
    private final class Mail implements Hub.Listener {
        @Override
        public void received(Peer peer, List<ToCoordinator> messages) {
            events.add(() -> messages.forEach(message -> workers.handle(peer, message)));
        }

        @Override
        public void gone(Peer peer) {
            events.add(() -> workers.remove(peer));
        }

        @Override
        public void failed(Throwable cause) {
            fail(cause);
        }
    }
}
