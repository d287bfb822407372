package dev.heddle.coordinator.schedule;

import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.Change;
import dev.heddle.coordinator.store.OpenBatch;
import dev.heddle.worker.cluster.ToCoordinator;
import dev.heddle.worker.external.Declared;
import dev.heddle.worker.task.EngineNames;
import dev.heddle.worker.task.JobRecord;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/** A batch that is not done. Only its started tasks and one page of the others are in memory. */
final class ActiveBatch {
    private static final int PAGE = 64;

    /** What may go into running short jobs again until their times are steady: for one task, and for a batch. */
    private static final long TASK_WARM_UP_MILLIS = 1_500;

    private static final long BATCH_WARM_UP_MILLIS = 300_000;

    /** A larger batch is run for its throughput, and warms its runners up by itself. */
    private static final int MAX_WARMED_TASKS = 2_000;

    private static final boolean WARMS_UP = !"false".equals(System.getProperty("heddle.warmUp"));

    private final OpenBatch stored;
    private final BatchReader store;
    private final Journal journal;
    private final LongSupplier clockMillis;
    private final Deque<BatchReader.OpenTask> page = new ArrayDeque<>();
    private final SortedMap<Integer, ActiveTask> started = new TreeMap<>();

    /** Tasks that a worker's claim started before their turn. */
    private final Set<Integer> early = new HashSet<>();

    private final ParkedTasks parked = new ParkedTasks();
    private final VersionPins pins;
    private int lastRead;
    private int unstarted;
    private long jobSequence;
    private boolean cancelled;

    ActiveBatch(OpenBatch stored, BatchReader store, Journal journal, LongSupplier clockMillis) {
        this.stored = stored;
        this.store = store;
        this.journal = journal;
        this.clockMillis = clockMillis;
        this.pins = new VersionPins(stored, store);
        this.unstarted = stored.openTasks();
        this.jobSequence = stored.jobs();
    }

    OpenBatch stored() {
        return stored;
    }

    LongSupplier clockMillis() {
        return clockMillis;
    }

    Collection<ActiveTask> startedTasks() {
        return started.values();
    }

    VersionPins pins() {
        return pins;
    }

    long warmUpMillis() {
        return WARMS_UP && stored.openTasks() <= MAX_WARMED_TASKS
                ? Math.min(TASK_WARM_UP_MILLIS, BATCH_WARM_UP_MILLIS / Math.max(1, stored.openTasks()))
                : 0;
    }

    int runningJobs() {
        return started.values().stream().mapToInt(ActiveTask::runningJobs).sum();
    }

    /** A task that has not started counts as one job. */
    long queuedJobs() {
        return unstarted
                + started.values().stream().mapToLong(ActiveTask::waitingJobs).sum();
    }

    /** Those of the queued jobs whose turn has come, and that need an engine which is not among these. */
    long blockedJobs(Set<Declared> declared) {
        return parked.sizeWithout(pins.usable(declared))
                + started.values().stream()
                        .filter(task -> !task.runsOn(declared))
                        .mapToLong(ActiveTask::waitingJobs)
                        .sum();
    }

    /** The external engines that its waiting tasks need, as far as their turn has come. */
    Stream<String> wantedEngines() {
        return Stream.concat(
                parked.engines().stream(),
                started.values().stream()
                        .filter(task -> task.waitingJobs() > 0)
                        .map(ActiveTask::engine)
                        .filter(EngineNames::isExternal));
    }

    /**
     * A job of a started task if there is one, so that tasks finish in about their order; else of a new task.
     *
     * @param declared the external engines that free workers have
     * @param slots how many the batch can expect to have at once
     */
    Optional<ReadyJob> next(Set<Declared> declared, int slots) {
        Set<String> external = pins.usable(declared);
        for (ActiveTask task : List.copyOf(started.values())) {
            Optional<ReadyJob> job = task.runsOn(declared) ? task.next(slots) : Optional.empty();
            if (job.isPresent()) {
                return job;
            }
        }
        for (Optional<Integer> task = parked.first(external); task.isPresent(); task = parked.first(external)) {
            parked.remove(task.get());
            Optional<ReadyJob> job = openTask(task.get()).map(this::start).flatMap(begun -> begun.next(slots));
            if (job.isPresent()) {
                return job;
            }
        }
        while (unstarted > parked.size()) {
            Optional<ReadyJob> job = nextInTurn(external, slots);
            if (job.isPresent()) {
                return job;
            }
        }
        return Optional.empty();
    }

    private Optional<ReadyJob> nextInTurn(Set<String> external, int slots) {
        if (page.isEmpty()) {
            List<BatchReader.OpenTask> read = store.openTasks(stored.id(), lastRead, PAGE);
            page.addAll(Rotation.of(read, read.size() == PAGE, Rotation.seedOf(stored.id())));
            lastRead = read.get(page.size() - 1).number();
        }
        BatchReader.OpenTask open = page.remove();
        if (early.remove(open.number())) {
            return Optional.empty();
        }
        String engine = open.task().query().engine();
        if (EngineNames.isAvailable(engine, external)) {
            return start(open).next(slots);
        }
        parked.add(engine, open.number());
        return Optional.empty();
    }

    /** The job that a worker says it has, if that job is waiting. */
    Optional<ReadyJob> claim(ToCoordinator.Claim claim) {
        int number = claim.job().task();
        if (parked.remove(number)) {
            openTask(number).ifPresent(this::start);
        } else if (!cancelled && awaitsTurn(number) && !early.contains(number)) {
            openTask(number).ifPresent(open -> {
                early.add(number);
                start(open);
            });
        }
        return Optional.ofNullable(started.get(number)).flatMap(task -> task.claim(claim));
    }

    private boolean awaitsTurn(int number) {
        return number > lastRead || page.stream().anyMatch(open -> open.number() == number);
    }

    private Optional<BatchReader.OpenTask> openTask(int number) {
        return store.openTasks(stored.id(), number - 1, 1).stream()
                .filter(open -> open.number() == number)
                .findFirst();
    }

    void cancel() {
        if (!cancelled) {
            cancelled = true;
            unstarted = 0;
            parked.clear();
            journal.add(new Change.Cancelled(stored.id()));
            List.copyOf(started.values()).forEach(ActiveTask::cancel);
        }
    }

    /** Its last change, once it is done. */
    Optional<Change.Finished> end() {
        return started.isEmpty() && unstarted == 0
                ? Optional.of(new Change.Finished(stored.id(), cancelled))
                : Optional.empty();
    }

    long nextJobSequence() {
        return ++jobSequence;
    }

    void retire(int task) {
        started.remove(task);
    }

    private ActiveTask start(BatchReader.OpenTask open) {
        List<JobRecord> earlier = stored.jobs() == 0 ? List.of() : store.records(stored.id(), open.number());
        ActiveTask task = new ActiveTask(this, open, earlier, journal);
        started.put(open.number(), task);
        unstarted--;
        return task;
    }
}
