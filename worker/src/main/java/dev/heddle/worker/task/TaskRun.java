package dev.heddle.worker.task;

import dev.heddle.Analyses;
import dev.heddle.engine.Engine;
import dev.heddle.engine.Job;
import dev.heddle.engine.Part;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Split;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningReport;
import dev.heddle.worker.job.Allowance;
import dev.heddle.worker.job.Answer;
import dev.heddle.worker.job.Grant;
import dev.heddle.worker.job.InputError;
import dev.heddle.worker.job.JobReport;
import dev.heddle.worker.job.Json;
import dev.heddle.worker.job.Platform;
import dev.heddle.worker.job.Usage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One task on its way from a single job, through splits, to its end. It runs nothing itself: its owner takes jobs with
 * {@link #next}, runs them anywhere, and hands back their reports. Not thread-safe.
 */
public final class TaskRun {
    static final Result CANCELLED = Result.unknown(Reason.CANCELLED, "cancelled before it had an answer");
    private static final Result PAST_WALL_LIMIT = Result.unknown(Reason.TIMEOUT, "the wall-clock limit was reached");
    /** Final jobs run on after the time is used up, so a chain of them that keep splitting needs an end. */
    private static final int MAX_LATE_SPLITS_OF_FINAL_JOBS = 4;

    /** A job that keeps taking its runner or its worker down must not go round the whole cluster. */
    static final int MAX_ATTEMPTS = 3;

    /** How often its owner calls {@link #review}. */
    public static final long REVIEW_MILLIS = 50;

    static final int MAX_PARTS = 100_000;
    static final int MAX_JOBS = 1_000_000;
    static final int MAX_DEPTH = 200;

    /** A job that is ready to run. */
    public record Ticket(int number, Job job, Allowance allowance) {}

    /** What the owner has to act on. It must not call back into the run. */
    public interface Listener {
        void ended(JobRecord record);

        /** A running job is no longer needed. Its report is still due. */
        void stop(int job);

        /** A running job gets more time, or another number of spare slots. */
        void grant(int job, Grant grant);
    }

    private final Task task;
    private final Listener listener;
    private final Budget budget;
    private final RunningJobs running;
    private final Optional<Engine> engine;
    private final List<JobNode> nodes = new ArrayList<>();
    /** Depth first, to keep the order that engines give; jobs that have stopped waiting leave it lazily. */
    private final Deque<JobNode> queue = new ArrayDeque<>();

    private final Map<String, Long> stats = new TreeMap<>();
    private final Set<Platform> platforms = new LinkedHashSet<>();
    /** While it is resumed, the jobs that have a record. One that was being stopped may still have found something. */
    private final Set<Integer> recorded = new HashSet<>();

    private Usage usage = Usage.NONE;
    private int waiting;
    private int jobsRun;
    private int lateSplits;
    private double elapsedSeconds;
    private boolean spread;
    private boolean replaying;
    private @Nullable InputError refusal;

    public TaskRun(Task task, Listener listener, LongSupplier clockMillis) {
        this.task = task;
        this.listener = listener;
        this.budget = new Budget(task, clockMillis);
        this.running = new RunningJobs(budget);
        this.engine = Analyses.engine(task.query().engine());
        enqueue(add(null, Part.WHOLE, false));
    }

    /** Continues a task from the records of an earlier run. Jobs that were running then are run again. */
    public static TaskRun resume(Task task, List<JobRecord> records, Listener listener, LongSupplier clockMillis) {
        TaskRun run = new TaskRun(task, listener, clockMillis);
        run.replaying = true;
        records.forEach(record -> run.recorded.add(record.job()));
        for (JobRecord record : records) {
            JobNode node = run.node(record.job());
            run.account(record.worker(), record.report(), record.span());
            run.budget.resumeAt(Math.round(1000 * run.elapsedSeconds));
            if (node.waiting) {
                run.dequeue(node);
                run.apply(node, withinBudget(node, record.report().answer()));
            }
        }
        run.replaying = false;
        run.recorded.clear();
        return run;
    }

    /**
     * The next job, or nothing if none can start now. Parts without time left end here, and so may the task.
     *
     * @param slots how many the task can expect to have at once
     */
    public Optional<Ticket> next(int slots) {
        while (!queue.isEmpty()) {
            JobNode node = queue.getFirst();
            if (!node.waiting) {
                queue.removeFirst();
            } else if (mustRun(node)) {
                return Optional.of(start(node, budget.finalSlice(demand(slots))));
            } else if (budget.usedUp()) {
                skip(node, outOfTime());
            } else if (budget.heldByRunningJobs(demand(slots))) {
                return Optional.empty();
            } else {
                return Optional.of(start(node, budget.slice(demand(slots))));
            }
        }
        return Optional.empty();
    }

    /** Whether a running job might split if it were offered idle slots. */
    public boolean takesSpareSlots() {
        return waiting == 0 && running.takeSpareSlots();
    }

    /** Brings the grants of the running jobs up to date. */
    public void review(int slots, int idleSlots) {
        running.review(demand(slots), waiting == 0 ? idleSlots : 0, listener::grant);
    }

    /** Whether its figures are only good for this run, so that no time should go into making them steady. */
    public boolean isInAHurry() {
        return spread || task.limits().wallMillis() != null;
    }

    /** A running job as it stands now. */
    public RunningJob running(int job) {
        JobNode node = node(job);
        return new RunningJob(job, node.parentNumber(), node.part.kind(), node.part.label(), running.span(job));
    }

    /**
     * Counts a waiting job as running, since a worker has it from before. A split that never reached the store can give its
     * numbers to other jobs, so the job must also have the {@link Json#digest} that the worker names.
     */
    public Optional<Ticket> claim(int job, String digest, Allowance allowance) {
        boolean same = job >= 1
                && job <= nodes.size()
                && node(job).waiting
                && Json.digest(job(node(job))).equals(digest);
        if (!same) {
            return Optional.empty();
        }
        // The attempt that was written off with its worker has not failed after all.
        node(job).failedAttempts = Math.max(0, node(job).failedAttempts - 1);
        return Optional.of(start(node(job), allowance));
    }

    /** How many jobs it has so far, ended or not. */
    public int jobs() {
        return nodes.size();
    }

    public int waitingJobs() {
        return waiting;
    }

    /** Takes the report of a running job. An attempt whose runner died or stalled is not charged, and the job waits again. */
    public void finish(int job, String worker, JobReport report) {
        if (report.deservesRetry() && node(job).failedAttempts + 1 < MAX_ATTEMPTS) {
            node(job).failedAttempts++;
            node(job).found = report.answer().violation().orElse(node(job).found);
            putBack(job);
            return;
        }
        JobNode node = node(job);
        JobSpan span = running.remove(job);
        JobReport kept = report.with(withinBudget(node, report.answer().keeping(node.found)));
        account(worker, kept, span);
        record(node, worker, kept, span);
        apply(node, kept.answer());
    }

    /** A split's results are all in memory at once, and travel together to its final job. */
    private static Answer withinBudget(JobNode node, Answer answer) {
        return answer.violation()
                .filter(result -> node.parent != null
                        && !node.isFinal
                        && result.evidence().findings().isEmpty())
                .map(result -> Answer.of(node.origin().traces.admit(result)))
                .orElse(answer);
    }

    /** A job's worker is gone, and the job may be the cause. */
    public void lose(int job, String worker) {
        Answer answer = Answer.unknown(
                Reason.CRASH, "the job was lost with its worker at the last of " + MAX_ATTEMPTS + " attempts");
        finish(job, worker, new JobReport(answer, Usage.NONE, null, true));
    }

    /** Takes back a job whose report will never come, through no fault of its own. */
    public void putBack(int job) {
        JobNode node = node(job);
        running.remove(job);
        enqueue(node);
        if (node.cancelled) {
            skip(node, CANCELLED);
        }
    }

    /** Gives up the task. It ends once its running jobs have reported. */
    public void cancel() {
        cancel(node(1));
    }

    /** The task's end, or nothing while it goes on. Usage is summed over its jobs; counters are the engine's to combine. */
    public Optional<TaskEnd> end() {
        Result result = node(1).result;
        if (result == null) {
            return Optional.empty();
        }
        stats.putAll(result.stats());
        Answer answer = refusal != null ? new Answer.Refused(refusal) : new Answer.Concluded(result.withStats(stats));
        Set<String> steady =
                spread ? Set.of() : SteadyCounters.described(task.query().engine(), platforms);
        return Optional.of(new TaskEnd(
                answer,
                usage,
                jobsRun,
                List.copyOf(platforms),
                steady,
                jobsRun > 1 && elapsedSeconds > 0 ? elapsedSeconds : null,
                spread));
    }

    private Ticket start(JobNode node, Allowance allowance) {
        running.add(
                node.number,
                allowance,
                task.spreads()
                        && engine.filter(own -> own.takesSpareSlots(node.part)).isPresent());
        dequeue(node);
        return new Ticket(node.number, job(node), allowance);
    }

    private Budget.Demand demand(int slots) {
        return new Budget.Demand(waiting, running.size(), slots);
    }

    private Result outOfTime() {
        return budget.isPastWallLimit() ? PAST_WALL_LIMIT : Result.OUT_OF_TIME;
    }

    private boolean isOnDemand(Part part) {
        return engine.filter(own -> own.isOnDemand(part)).isPresent();
    }

    /** Whether it is a final job that puts results together, and not one that only goes on with the work. */
    private boolean mustRun(JobNode node) {
        return node.isFinal && !isOnDemand(node.part);
    }

    private Job job(JobNode node) {
        return new Job(task.query(), node.part, node.isFinal ? node.origin().results() : List.of());
    }

    private void apply(JobNode node, Answer answer) {
        if (answer instanceof Answer.Concluded concluded) {
            resolve(node, concluded.result());
        } else if (answer instanceof Answer.Contributed contributed) {
            resolve(node, contributed.contribution().asPartResult());
        } else if (answer instanceof Answer.Refused refused) {
            if (node.parent == null) {
                refusal = refused.error();
            }
            resolve(node, Result.unknown(Reason.CRASH, refused.error().message()));
        } else {
            Split split = ((Answer.Divided) answer).split();
            obstacle(node, split)
                    .ifPresentOrElse(
                            end -> resolve(node, keeping(end, split.finish().known())), () -> branch(node, split));
        }
    }

    /** How a job ends whose split is not to be run. */
    private Optional<Result> obstacle(JobNode node, Split split) {
        if (node.cancelled) {
            return Optional.of(CANCELLED);
        } else if (mustRun(node) && budget.usedUp() && ++lateSplits > MAX_LATE_SPLITS_OF_FINAL_JOBS) {
            return Optional.of(outOfTime());
        }
        return excess(node, split)
                .map(limit -> Result.unknown(Reason.INCOMPLETE, "the limit of " + limit + " was passed"));
    }

    private static Result keeping(Result end, @Nullable Result earlier) {
        Result found = earlier != null && earlier.verdict() == Verdict.VIOLATED ? earlier : null;
        return Answer.of(end).keeping(found).violation().orElse(end);
    }

    /** The limit that a split passes. */
    private Optional<String> excess(JobNode node, Split split) {
        if (split.parts().size() > MAX_PARTS) {
            return Optional.of(MAX_PARTS + " jobs a split");
        }
        if (nodes.size() + split.parts().size() >= MAX_JOBS) {
            return Optional.of(MAX_JOBS + " jobs a task");
        }
        return node.depth >= MAX_DEPTH ? Optional.of(MAX_DEPTH + " nested splits") : Optional.empty();
    }

    private void branch(JobNode node, Split split) {
        List<JobNode> parts = new ArrayList<>();
        split.parts().forEach(part -> parts.add(add(node, part, false)));
        JobNode finish = add(node, split.finish(), true);
        node.branches = new JobNode.Branches(parts, finish, split.until());
        for (int index = parts.size() - 1; index >= 0; index--) {
            JobNode part = parts.get(index);
            if (engine.filter(own -> own.isSecondTry(part.part)).isPresent()) {
                enqueueLast(part);
            } else {
                enqueue(part);
            }
        }
        spread |= isOnDemand(split.finish()) || split.parts().stream().anyMatch(this::isOnDemand);
        if (parts.isEmpty() && mustRun(finish)) {
            enqueue(finish);
        } else if (parts.isEmpty()) {
            enqueueLast(finish);
        }
    }

    private void resolve(JobNode ended, Result end) {
        JobNode node = ended;
        Result result = keeping(end, node.found);
        node.result = result;
        while (node.isFinal) {
            result = result.decisive() ? result : keeping(result, node.origin().violation(task.query()));
            node = Objects.requireNonNull(node.parent);
            node.result = result;
        }
        JobNode parent = node.parent;
        if (parent == null) {
            return;
        }
        JobNode.Branches branches = node.origin();
        if (!branches.cutShort && branches.until.isMetBy(result)) {
            branches.cutShort = true;
            branches.parts.forEach(this::cancel);
        }
        List<JobNode> needless = branches.madeNeedlessBy(result);
        // How far they have got depends on how many slots there are.
        spread |= !needless.isEmpty();
        needless.forEach(this::cancel);
        if (--branches.open > 0) {
            return;
        }
        if (parent.cancelled) {
            resolve(parent, keeping(CANCELLED, branches.violation(task.query())));
        } else {
            enqueue(branches.finish);
        }
    }

    private void cancel(JobNode target) {
        JobNode node = target;
        while (node.branches != null && node.branches.open == 0 && node.result == null) {
            node = node.branches.finish;
        }
        if (node.result != null || node.cancelled) {
            return;
        }
        node.cancelled = true;
        if (node.branches != null) {
            node.branches.parts.forEach(this::cancel);
        } else if (!node.waiting) {
            listener.stop(node.number);
        } else if (!recorded.contains(node.number)) {
            skip(node, CANCELLED);
        }
    }

    private void skip(JobNode node, Result result) {
        Result end = node.isFinal ? withWhatItKnew(result, node.part.known()) : result;
        dequeue(node);
        record(node, null, new JobReport(new Answer.Concluded(end), Usage.NONE), null);
        resolve(node, end);
    }

    /** For a job that gave up its slot and never went on. Only a job that ends has its proofs reviewed. */
    private static Result withWhatItKnew(Result end, @Nullable Result known) {
        if (known == null) {
            return end;
        }
        Result unproved = WarningReport.withoutProofs(known, Objects.requireNonNull(end.reason()), end.detail());
        return unproved.verdict() == Verdict.VIOLATED || unproved.reason() == Reason.UNSUPPORTED
                ? unproved
                : end.withWarnings(unproved.warnings()).withStats(known.stats()).withEvidence(known.evidence());
    }

    private void account(@Nullable String worker, JobReport report, @Nullable JobSpan span) {
        elapsedSeconds = span == null ? elapsedSeconds : Math.max(elapsedSeconds, span.endSeconds());
        budget.spend(report.usage());
        usage = usage.plus(report.usage());
        if (report.answer() instanceof Answer.Divided) {
            report.answer().stats().forEach(stats::putIfAbsent);
        }
        if (report.platform() != null) {
            platforms.add(report.platform());
        }
        jobsRun += worker == null ? 0 : 1;
    }

    private void record(JobNode node, @Nullable String worker, JobReport report, @Nullable JobSpan span) {
        if (!replaying) {
            listener.ended(new JobRecord(
                    node.number,
                    node.parentNumber(),
                    node.part.kind(),
                    node.part.label(),
                    worker,
                    report,
                    node.failedAttempts,
                    span));
        }
    }

    private JobNode add(@Nullable JobNode parent, Part part, boolean isFinal) {
        JobNode node = new JobNode(nodes.size() + 1, parent, part, isFinal);
        nodes.add(node);
        return node;
    }

    private JobNode node(int number) {
        return nodes.get(number - 1);
    }

    private void enqueue(JobNode node) {
        node.waiting = true;
        waiting++;
        queue.addFirst(node);
    }

    private void enqueueLast(JobNode node) {
        node.waiting = true;
        waiting++;
        queue.addLast(node);
    }

    private void dequeue(JobNode node) {
        node.waiting = false;
        waiting--;
    }
}
