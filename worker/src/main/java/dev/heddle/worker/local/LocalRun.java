package dev.heddle.worker.local;

import dev.heddle.engine.Part;
import dev.heddle.engine.Reason;
import dev.heddle.frontend.SourceFiles;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.Grant;
import dev.heddle.worker.job.JobOrder;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.job.Usage;
import dev.heddle.worker.runner.Slot;
import dev.heddle.worker.task.JobRecord;
import dev.heddle.worker.task.Task;
import dev.heddle.worker.task.TaskEnd;
import dev.heddle.worker.task.TaskRun;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Runs one task's jobs on some slots until the task ends. */
public final class LocalRun implements TaskRun.Listener {
    private static final String WORKER = "local";

    /** What a user may want to see meanwhile. */
    public interface Observer {
        void started(Part part);

        void ended(JobRecord record);
    }

    private record Finished(int job, Slot slot, JobReport report) {}

    private final Task task;
    private final SourceFiles files;
    private final Observer observer;
    private final Map<Integer, Grant> grants = new ConcurrentHashMap<>();
    private final Set<Integer> stopped = ConcurrentHashMap.newKeySet();
    private final BlockingQueue<Finished> finished = new LinkedBlockingQueue<>();

    private LocalRun(Task task, SourceFiles files, Observer observer) {
        this.task = task;
        this.files = files;
        this.observer = observer;
    }

    /** Runners cache programs, so all tasks on the same slots must see the same, unchanging {@code files}. */
    public static TaskEnd run(Task task, SourceFiles files, List<Slot> slots, Observer observer)
            throws InterruptedException {
        return new LocalRun(task, files, observer).runOn(new ArrayDeque<>(slots));
    }

    private TaskEnd runOn(Deque<Slot> free) throws InterruptedException {
        int slots = free.size();
        TaskRun run = new TaskRun(task, this, () -> System.nanoTime() / 1_000_000);
        while (true) {
            Optional<TaskRun.Ticket> ticket = free.isEmpty() ? Optional.empty() : run.next(slots);
            if (ticket.isPresent()) {
                start(ticket.get(), free.pop());
                continue;
            }
            Optional<TaskEnd> end = run.end();
            if (end.isPresent()) {
                return end.get();
            }
            Finished job = finished.poll(TaskRun.REVIEW_MILLIS, TimeUnit.MILLISECONDS);
            if (job != null) {
                // The slot used last has the warmest runner.
                free.push(job.slot());
                run.finish(job.job(), WORKER, job.report());
            }
            run.review(slots, free.size());
        }
    }

    private void start(TaskRun.Ticket ticket, Slot slot) {
        grants.remove(ticket.number());
        observer.started(ticket.job().part());
        JobOrder order = new JobOrder(WORKER, task.source(), ticket.job(), ticket.allowance());
        Thread thread = new Thread(
                () -> {
                    JobReport report;
                    try {
                        report = slot.run(
                                order,
                                files,
                                () -> stopped.contains(ticket.number()),
                                () -> grants.getOrDefault(ticket.number(), Grant.NONE));
                    } catch (InterruptedException | Error failure) {
                        report = new JobReport(Answer.unknown(Reason.CRASH, "internal error: " + failure), Usage.NONE);
                    }
                    finished.add(new Finished(ticket.number(), slot, report));
                },
                "job-" + ticket.number());
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void ended(JobRecord record) {
        observer.ended(record);
    }

    @Override
    public void stop(int job) {
        stopped.add(job);
    }

    @Override
    public void grant(int job, Grant grant) {
        grants.put(job, grant);
    }
}
