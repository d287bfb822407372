package dev.heddle.coordinator.schedule;

import dev.heddle.coordinator.store.BatchReader;
import dev.heddle.coordinator.store.Change;
import dev.heddle.worker.cluster.ToCoordinator;
import dev.heddle.worker.external.Declared;
import dev.heddle.worker.job.Grant;
import dev.heddle.worker.job.JobId;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.task.EngineNames;
import dev.heddle.worker.task.JobRecord;
import dev.heddle.worker.task.RunningJob;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskRun;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A task that has started. It keeps the journal and its batch up to date as its jobs end. */
final class ActiveTask implements TaskRun.Listener {

    private final ActiveBatch batch;
    private final int number;
    private final Task task;
    private final Journal journal;
    private final TaskRun run;
    private final Map<Integer, JobControl> controls = new HashMap<>();

    ActiveTask(ActiveBatch batch, BatchReader.OpenTask open, List<JobRecord> earlier, Journal journal) {
        this.batch = batch;
        this.number = open.number();
        this.task = open.task();
        this.journal = journal;
        this.run = TaskRun.resume(task, earlier, this, batch.clockMillis());
    }

    ActiveBatch batch() {
        return batch;
    }

    String name() {
        return task.name();
    }

    String engine() {
        return task.query().engine();
    }

    /** Whether a worker with these external engines can run it. */
    boolean runsOn(Collection<Declared> external) {
        return !EngineNames.isExternal(engine())
                || batch.pins().usable(external).contains(engine());
    }

    int runningJobs() {
        return controls.size();
    }

    RunningJob running(int job) {
        return run.running(job);
    }

    boolean takesSpareSlots() {
        return run.takesSpareSlots();
    }

    void review(int slots, int idleSlots) {
        run.review(slots, idleSlots);
    }

    Optional<ReadyJob> next(int slots) {
        Optional<TaskRun.Ticket> next = run.next(slots);
        settle();
        return next.map(this::ready);
    }

    Optional<ReadyJob> claim(ToCoordinator.Claim claim) {
        Optional<TaskRun.Ticket> ticket = run.claim(claim.job().job(), claim.digest(), claim.allowance());
        settle();
        return ticket.map(this::ready);
    }

    int waitingJobs() {
        return run.waitingJobs();
    }

    /** The job has gone to a worker. */
    void started(int job, JobControl control) {
        controls.put(job, control);
    }

    void finish(int job, String worker, JobReport report) {
        controls.remove(job);
        run.finish(job, worker, report);
        settle();
    }

    void lose(int job, String worker) {
        controls.remove(job);
        run.lose(job, worker);
        settle();
    }

    void putBack(int job) {
        controls.remove(job);
        run.putBack(job);
        settle();
    }

    void cancel() {
        run.cancel();
        settle();
    }

    @Override
    public void ended(JobRecord record) {
        journal.jobEnded(
                new Change.JobEnded(batch.stored().id(), batch.nextJobSequence(), number, record), task.query());
    }

    @Override
    public void stop(int job) {
        Objects.requireNonNull(controls.get(job)).stop();
    }

    @Override
    public void grant(int job, Grant grant) {
        Objects.requireNonNull(controls.get(job)).grant(grant);
    }

    private ReadyJob ready(TaskRun.Ticket ticket) {
        return new ReadyJob(
                this,
                new JobId(batch.stored().id(), number, ticket.number()),
                new JobOrder(
                        batch.stored().filesDigest(),
                        task.source(),
                        ticket.job(),
                        ticket.allowance(),
                        true,
                        run.isInAHurry() ? 0 : (batch.warmUpMillis() + run.jobs() - 1) / run.jobs()));
    }

    private void settle() {
        run.end().ifPresent(end -> {
            journal.taskEnded(batch.stored().id(), number, task, end);
            batch.retire(number);
        });
    }
}
