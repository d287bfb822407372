package dev.heddle.engine.pa;

import com.google.common.collect.Lists;
import dev.heddle.engine.Counter;
import dev.heddle.engine.Engine;
import dev.heddle.engine.Evidence;
import dev.heddle.engine.Groups;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.MemoryModel;
import dev.heddle.engine.Options;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Part;
import dev.heddle.engine.PartKind;
import dev.heddle.engine.Property;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Split;
import dev.heddle.engine.pa.decide.Decider;
import dev.heddle.engine.pa.decide.ExplicitDecider;
import dev.heddle.engine.pa.decide.PrefixDecider;
import dev.heddle.engine.pa.decide.SymbolicDecider;
import dev.heddle.engine.pa.threads.NotNestedException;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Assumption;
import dev.heddle.model.Bytecode;
import dev.heddle.model.Program;
import dev.heddle.model.skeleton.Skeleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides atomicity with one job for each pattern and location, or pair of locations. */
public final class AtomicityEngine {
    public static final PartKind<Void> MERGE = PartKind.finalJob("merge");

    /** The final job of a job that has handed some of its queries on. */
    private static final PartKind<Void> JOIN = PartKind.finalJob("group");

    /** Another engine can hand this one every job of an atomicity task. */
    public static final Engine PA = new AtomicityEngine(new SymbolicDecider()).named("pa");

    public static final Engine PA_EXPLICIT = new AtomicityEngine(new ExplicitDecider()).named("pa-explicit");
    public static final Engine CPDS = new AtomicityEngine(new PrefixDecider()).named("cpds");

    /** Begins the note on what is in no unit of work, which is as true of the model with values. */
    public static final String UNCOVERED = "Not checked: threads share ";

    private static final int MAX_QUERIES = 20_000;

    /** The part of a task's time that queries which may never end share equally; the rest is for handing them out. */
    private static final double SHARED_TIME = 0.9;

    private static final List<Assumption> JAVA_ASSUMPTIONS = List.of(
            Assumption.RACES_ARE_SEQUENTIAL,
            Assumption.ONLY_UNITS_MATTER,
            Assumption.JDK_AS_DOCUMENTED,
            Assumption.OUTSIDE_IS_IN_NO_SET,
            Assumption.WHOLE_PROGRAM);

    private final Decider decider;

    private AtomicityEngine(Decider decider) {
        this.decider = decider;
    }

    private Engine named(String name) {
        List<Counter> counters = Counter.join(
                decider.counters(),
                Counter.sum("queries"),
                Counter.sum("queriesDecided"),
                Counter.sum("queriesViolated"));
        return new Engine(
                name,
                Set.of(Property.ATOMICITY),
                Set.of(MemoryModel.SC),
                Set.of(Options.Name.ATOMIC, Options.Name.AUTOMATON),
                List.of(PatternQuery.KIND, PatternQuery.AGAIN, PatternQuery.GROUP, JOIN, MERGE),
                decider.terminates() ? counters : Counter.unsteady(counters),
                this::run);
    }

    private Outcome run(Job job, Program program, JobContext context) {
        if (MERGE.isOf(job)) {
            return AtomicityFindings.merge(
                    Objects.requireNonNull(job.part().known()), job.partResults(), decider.counters());
        } else if (JOIN.isOf(job)) {
            return AtomicityFindings.ofGroup(
                    Stream.concat(Stream.ofNullable(job.part().known()), job.partResults().stream())
                            .toList(),
                    decider.counters());
        }
        Options options = job.query().options();
        Deadline deadline = context.deadline();
        if (program.bytecode() == null && options.atomic().isEmpty() && options.automaton() == null) {
            return Result.unknown(
                    Reason.UNSUPPORTED, "a C program has no units of work until --atomic FUNCTION names one");
        }
        Optional<String> limit = Optional.ofNullable(program.bytecode())
                .flatMap(Bytecode::limit)
                .filter(some -> !some.hasSkeleton())
                .map(Bytecode.Limit::what);
        if (limit.isPresent()) {
            return Result.unknown(
                    Reason.UNSUPPORTED, "the model without data needs a whole program, but " + limit.get());
        }
        AtomicityTask task = AtomicityTask.of(program, options, deadline);
        if (PatternQuery.KIND.isOf(job)) {
            PatternQuery.Timed query = PatternQuery.KIND.argumentOf(job);
            Result answer = check(program, task, query, deadline);
            return needsMoreTime(answer) ? handOn(List.of(query.asSecondTry(task)), null) : answer;
        } else if (PatternQuery.AGAIN.isOf(job)) {
            return check(program, task, PatternQuery.AGAIN.argumentOf(job), deadline);
        } else if (PatternQuery.GROUP.isOf(job)) {
            return checkGroup(program, task, PatternQuery.GROUP.argumentOf(job), context);
        }
        try {
            return split(task, program.bytecode() == null ? List.of() : JAVA_ASSUMPTIONS, context);
        } catch (NotNestedException notNested) {
            return Result.unknown(Reason.UNSUPPORTED, String.valueOf(notNested.getMessage()));
        }
    }

    private Result check(Program program, AtomicityTask task, PatternQuery.Timed timed, Deadline deadline) {
        return new QueryCheck(program, task, timed.query(), decider)
                .run(decider.terminates() ? deadline : deadline.atMost(timed.time()));
    }

    private Outcome checkGroup(
            Program program, AtomicityTask task, List<PatternQuery.Timed> group, JobContext context) {
        Deadline quick = Groups.timeTogether(context);
        List<Result> answers = new ArrayList<>();
        do {
            answers.add(check(program, task, group.get(answers.size()), context.deadline()));
        } while (answers.size() < group.size() && !quick.hasPassed());
        List<Part> rest = new ArrayList<>();
        group.stream().skip(answers.size()).forEach(timed -> rest.add(timed.asPart(task)));
        int last = answers.size() - 1;
        if (needsMoreTime(answers.get(last))) {
            answers.remove(last);
            rest.add(group.get(last).asSecondTry(task));
        }
        Result soFar = AtomicityFindings.ofGroup(answers, decider.counters());
        return rest.isEmpty() ? soFar : handOn(rest, soFar);
    }

    /** While other queries wait, a job gets only a part of the task's time. The rest may still do for it afterwards. */
    private boolean needsMoreTime(Result answer) {
        return decider.terminates() && answer.reason() == Reason.TIMEOUT;
    }

    private static Split handOn(List<Part> queries, @Nullable Result soFar) {
        return new Split(queries, Split.Until.ALL, JOIN.finish("join the group", soFar), Map.of());
    }

    private static Outcome split(AtomicityTask task, List<Assumption> assumptions, JobContext context) {
        Deadline deadline = context.deadline();
        Skeleton skeleton = task.skeleton();
        ThreadOrder order = new ThreadOrder(skeleton, deadline);
        order.requireNestedLocks();
        Planner planner = new Planner(task, new RoleAssignments(task, order, deadline));
        List<PatternQuery> queries = planner.queries(MAX_QUERIES);
        List<String> notes = new ArrayList<>(skeleton.notes());
        if (task.patterns().get(0).builtIn()) {
            planner.uncovered().ifPresent(note -> notes.add(0, note));
        }
        Result known = withoutFindings(skeleton, queries, assumptions).withEvidence(Evidence.NONE.withNotes(notes));
        if (queries.isEmpty()) {
            return AtomicityFindings.merge(known, List.of(), List.of());
        }
        Duration share = deadline.share(SHARED_TIME / queries.size()).remaining();
        List<PatternQuery.Timed> timed = queries.stream()
                .map(query -> new PatternQuery.Timed(query, share))
                .toList();
        Map<String, Long> count = Map.of("queries", (long) queries.size());
        return new Split(
                Lists.partition(timed, Groups.sizeFor(timed.size(), context)).stream()
                        .map(group -> PatternQuery.asPart(group, task))
                        .toList(),
                Split.Until.ALL,
                MERGE.finish("group the findings", known.plusStats(count)),
                count);
    }

    private static Result withoutFindings(Skeleton skeleton, List<PatternQuery> queries, List<Assumption> assumptions) {
        if (!skeleton.obstacles().isEmpty()) {
            return Result.unknown(Reason.UNSUPPORTED, skeleton.obstacles().get(0));
        } else if (queries.size() == MAX_QUERIES) {
            return Result.unknown(Reason.BOUND, "only the first " + MAX_QUERIES + " queries were asked");
        }
        return Result.holds(
                        queries.isEmpty()
                                ? "no threads that can meet have the accesses of a pattern"
                                : "locks, starts and joins rule out every pattern")
                .withAssumptions(assumptions);
    }
}
