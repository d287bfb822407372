package dev.heddle.coordinator.schedule;

import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.Change;
import dev.heddle.coordinator.store.OpenBatch;
import dev.heddle.worker.task.JobRecord;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A batch that is not done. Only its started tasks and one page of the others are in memory. */
final class ActiveBatch {
    private static final int PAGE = 256;

    private final OpenBatch stored;
    private final BatchReader store;
    private final Journal journal;
    private final Deque<BatchReader.OpenTask> page = new ArrayDeque<>();
    private final Set<ActiveTask> started = new LinkedHashSet<>();
    private int lastStarted;
    private long jobSequence;
    private boolean allFetched;
    private boolean cancelled;

    ActiveBatch(OpenBatch stored, BatchReader store, Journal journal) {
        this.stored = stored;
        this.store = store;
        this.journal = journal;
        this.jobSequence = stored.jobs();
    }

    OpenBatch stored() {
        return stored;
    }

    int runningJobs() {
        return started.stream().mapToInt(ActiveTask::runningJobs).sum();
    }

    /** A job of a started task if there is one, so that tasks finish in about their order; else of a new task. */
    Optional<ReadyJob> next() {
        for (ActiveTask task : List.copyOf(started)) {
            Optional<ReadyJob> job = task.next();
            if (job.isPresent()) {
                return job;
            }
        }
        while (hasUnstartedTasks()) {
            BatchReader.OpenTask open = page.remove();
            lastStarted = open.number();
            List<JobRecord> earlier = stored.jobs() == 0 ? List.of() : store.records(stored.id(), open.number());
            ActiveTask task = new ActiveTask(this, open, earlier, journal);
            started.add(task);
            Optional<ReadyJob> job = task.next();
            if (job.isPresent()) {
                return job;
            }
        }
        return Optional.empty();
    }

    void cancel() {
        if (cancelled) {
            return;
        }
        cancelled = true;
        allFetched = true;
        page.clear();
        journal.add(new Change.Cancelled(stored.id(), lastStarted));
        List.copyOf(started).forEach(ActiveTask::cancel);
    }

    boolean isDone() {
        return started.isEmpty() && !hasUnstartedTasks();
    }

    long nextJobSequence() {
        return ++jobSequence;
    }

    void retire(ActiveTask task) {
        started.remove(task);
    }

    private boolean hasUnstartedTasks() {
        if (page.isEmpty() && !allFetched) {
            page.addAll(store.openTasks(stored.id(), lastStarted, PAGE));
            allFetched = page.size() < PAGE;
        }
        return !page.isEmpty();
    }
}
