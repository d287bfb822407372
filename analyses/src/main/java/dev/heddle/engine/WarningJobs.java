package dev.heddle.engine;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.heddle.encoding.Goal;
import dev.heddle.facts.Facts;
import dev.heddle.facts.RaceWarning;
import dev.heddle.frontend.InputException;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Splits a race task into one reachability job for each warning, and puts their results together. A job may refute
 * its warning only if it has also shown that no run reaches an obstacle to the static facts.
 */
public final class WarningJobs {
    public static final Counter WARNINGS = Counter.maximum("warnings");

    private static final PartKind<WarningArgument> WARNING =
            new PartKind<>("warning", WarningArgument::write, WarningArgument::read);

    /** The warnings that its part is about, one after the other. The argument says whether each is told of the others. */
    private static final PartKind<Boolean> GROUP = new PartKind<>("warnings", String::valueOf, Boolean::valueOf);

    private static final PartKind<Integer> MERGE = Groups.finalJob("merge");
    public static final List<PartKind<?>> PARTS = List.of(WARNING, GROUP, MERGE);

    private WarningJobs() {}

    /** Decides whether a run reaches a goal. */
    @FunctionalInterface
    public interface Reach {
        Result decide(Facts facts, Goal goal, Job job, JobContext context);
    }

    /** The engine for {@code assertion} and {@code race} that a sequentially consistent reachability check gives. */
    public static Engine engine(String name, Set<Options.Name> options, List<Counter> counters, Reach reach) {
        Set<Options.Name> all = EnumSet.of(Options.Name.FIRST_RACE, Options.Name.WARNING);
        all.addAll(options);
        return new Engine(
                name,
                Set.of(Property.ASSERTION, Property.RACE),
                Set.of(MemoryModel.SC),
                all,
                PARTS,
                Counter.join(counters, WARNINGS),
                (job, program, context) ->
                        run(job, program, context, (facts, goal) -> reach.decide(facts, goal, job, context)));
    }

    /** Runs an assertion task, or a race task's first job or that of a warning. */
    public static Outcome run(Job job, Program program, JobContext context, BiFunction<Facts, Goal, Result> reach) {

        Facts facts = Facts.of(program, context.deadline());
        if (job.query().property() == Property.ASSERTION) {
            return reach.apply(facts, new Goal.Failure());
        } else if (isWarning(job)) {
            return reach.apply(facts, goalOf(job));
        }
        List<RaceWarning> warnings = facts.raceWarnings(context.deadline());
        Integer chosen = job.query().options().warning();
        if (warnings.stream().anyMatch(RaceWarning::isWide)) {
            Result tooMany =
                    Result.unknown(Reason.BOUND, "the warnings have too many pairs of statements for a solver");
            return tooMany.withWarnings(WarningReport.of(program, warnings, Map.of(), tooMany))
                    .plusStats(count(warnings));
        } else if (chosen != null) {
            return checkOne(chosen, facts, warnings, reach);
        } else if (!warnings.isEmpty()) {
            return split(job, program, warnings, Map.of(), context);
        }
        return (facts.obstacle().isEmpty() ? withoutWarnings() : reach.apply(facts, new Goal.Race(List.of())))
                .plusStats(count(warnings));
    }

    /** The verdict is that of the chosen warning alone. */
    private static Result checkOne(
            int number, Facts facts, List<RaceWarning> warnings, BiFunction<Facts, Goal, Result> reach) {
        if (number > warnings.size()) {
            String file = facts.program()
                    .statement(new Site(facts.program().entry(), 0))
                    .position()
                    .file();
            throw new InputException(
                    file, 0, "there is no race warning " + number + "; the program has " + warnings.size());
        }
        RaceWarning warning = warnings.get(number - 1);
        Result result = reach.apply(facts, new Goal.Race(warning.pairs()));
        Result stated = result.verdict() == Verdict.HOLDS
                ? Result.holds("warning " + number + " is refuted; no other was checked")
                        .withAssumptions(result.assumptions())
                        .plusStats(result.stats())
                        .withEvidence(result.evidence())
                : result;
        WarningResult reported =
                WarningReport.of(facts.program(), warnings, Map.of(), result).get(number - 1);
        return stated.withWarnings(List.of(reported)).plusStats(count(warnings));
    }

    public static Result withoutWarnings() {
        return Result.holds(ProofMethod.FACTS, "locks, starts and joins order all conflicting accesses");
    }

    public static Map<String, Long> count(List<RaceWarning> warnings) {
        return Map.of(WARNINGS.name(), (long) warnings.size());
    }

    public static boolean isWarning(Job job) {
        return WARNING.isOf(job);
    }

    /** Whether this is the final job of a split by warning, which {@link #merge} can do without the program. */
    public static boolean isMerge(Job job) {
        return MERGE.isOf(job) && job.query().property() == Property.RACE;
    }

    /** One job for each warning that is not yet {@code settled}. */
    public static Split split(
            Job job,
            Program program,
            List<RaceWarning> warnings,
            Map<RaceWarning, Result> settled,
            JobContext context) {
        Result soFar = WarningReport.overall(WarningReport.of(program, warnings, settled, WarningReport.OPEN));
        return split(job, warnings, soFar.plusStats(count(warnings)), null, false, context);
    }

    /**
     * The same for the open warnings of a result, which can also have a race that belongs to none. Each job is told which
     * others are open, and can list those that it confirms.
     *
     * @param forParts what each of them is to know
     */
    public static Split split(
            Job job, List<RaceWarning> warnings, Result soFar, @Nullable Result forParts, JobContext context) {
        boolean tellsOthers =
                context.spare().areWelcome() && !job.query().options().firstRace();
        return split(job, warnings, soFar, forParts, tellsOthers, context);
    }

    private static Split split(
            Job job,
            List<RaceWarning> warnings,
            Result soFar,
            @Nullable Result forParts,
            boolean tellsOthers,
            JobContext context) {
        List<WarningResult> open = soFar.warnings().stream()
                .filter(warning -> warning.verdict() == Verdict.UNKNOWN)
                .toList();
        List<Integer> numbers = WarningReport.openNumbers(open);
        int size = Groups.sizeFor(open.size(), context);
        List<Part> parts = size == 1
                ? open.stream()
                        .map(warning -> partOf(warning, warnings, tellsOthers ? numbers : List.of()))
                        .toList()
                : Lists.partition(numbers, size).stream()
                        .map(group -> GROUP.part(
                                        "warnings " + group.get(0) + " to " + Iterables.getLast(group), tellsOthers)
                                .about(group))
                        .toList();
        Result known = TraceBudget.fit(soFar);
        return new Split(
                parts.stream().map(part -> part.knowing(forParts)).toList(),
                job.query().options().firstRace() ? Split.Until.FIRST_VIOLATED : Split.Until.ALL,
                MERGE.part("merge the warnings", size).knowing(known),
                known.stats());
    }

    private static Part partOf(WarningResult warning, List<RaceWarning> warnings, List<Integer> alsoOpen) {
        String label = "warning " + warning.id() + ": " + warning.memory() + ", lines "
                + warning.first().line() + " and " + warning.second().line();
        return WARNING.part(
                        label,
                        new WarningArgument(warnings.get(warning.id() - 1).pairs(), alsoOpen))
                .about(List.of(warning.id()));
    }

    public static Goal.Race goalOf(Job warningJob) {
        return new Goal.Race(WARNING.argumentOf(warningJob).pairs());
    }

    /** The numbers of the warnings that a job can confirm besides its own. */
    public static List<Integer> alsoOpen(Job job) {
        return isWarning(job) && !job.part().warnings().isEmpty()
                ? WARNING.argumentOf(job).alsoOpen()
                : List.of();
    }

    static boolean isGroup(Job job) {
        return GROUP.isOf(job);
    }

    /** Runs the jobs of a group's warnings while they are quick, and splits into those that are left. */
    static Outcome runGroup(Job job, Program program, JobContext context, Engine engine) {
        List<RaceWarning> warnings = Facts.of(program, context.deadline()).raceWarnings(context.deadline());
        List<WarningResult> all = WarningReport.of(program, warnings, Map.of(), WarningReport.OPEN);
        List<WarningResult> report = new ArrayList<>(job.part().warnings().stream()
                .map(number -> all.get(number - 1))
                .toList());
        boolean tellsOthers = GROUP.argumentOf(job);
        List<Result> results = new ArrayList<>();
        Deadline quick = Groups.timeTogether(context);
        for (int index = 0; index < report.size() && (index == 0 || !quick.hasPassed()); index++) {
            WarningResult warning = report.get(index);
            if (warning.verdict() == Verdict.UNKNOWN) {
                Part member = partOf(warning, warnings, tellsOthers ? WarningReport.openNumbers(report) : List.of());
                Result result = (Result) engine.run(
                        new Job(job.query(), member.knowing(job.part().known()), List.of()), program, context);
                results.add(result);
                report.set(index, warning.with(result));
                Collections.copy(report, WarningReport.updated(report, List.of(result)));
                if (result.verdict() == Verdict.VIOLATED
                        && job.query().options().firstRace()) {
                    break;
                }
            }
        }
        Result soFar = withEvidenceOf(report, results, engine.counters());
        boolean isDone = context.deadline().hasPassed()
                || WarningReport.isFinal(soFar, job.query().options())
                || report.stream().noneMatch(WarningReport::isUnchecked);
        return isDone ? soFar : split(job, warnings, soFar, job.part().known(), tellsOthers, context);
    }

    public static Result merge(Job job, List<Counter> described) {
        Result known = Objects.requireNonNull(job.part().known());
        int size = MERGE.argumentOf(job);
        List<WarningResult> report = new ArrayList<>();
        int open = 0;
        for (WarningResult warning : known.warnings()) {
            report.add(
                    warning.verdict() == Verdict.UNKNOWN
                            ? answer(warning, job.partResults().get(open++ / size), size > 1)
                            : warning);
        }
        return withEvidenceOf(
                WarningReport.updated(report, job.partResults()),
                Stream.concat(Stream.of(known), job.partResults().stream()).toList(),
                described);
    }

    /** A group's verdict is never that of one of its warnings, but the reason why it has none can be. */
    private static WarningResult answer(WarningResult warning, Result part, boolean isGroup) {
        return isGroup
                ? part.warnings().stream()
                        .filter(listed -> listed.id() == warning.id())
                        .findFirst()
                        .orElseGet(() -> part.decisive() ? warning : warning.with(part))
                : warning.with(part);
    }

    /** The first of the results can have a race that belongs to no warning. */
    private static Result withEvidenceOf(List<WarningResult> report, List<Result> results, List<Counter> described) {
        Counters counters = new Counters(described);
        Set<String> notes = new LinkedHashSet<>();
        Set<Evidence.Export> exports = new LinkedHashSet<>();
        for (Result part : results) {
            counters.recordAll(part.stats());
            notes.addAll(part.evidence().notes());
            exports.addAll(part.evidence().exports());
        }
        Result result = WarningReport.overall(report, results.get(0))
                .notingUndefinedBehaviour(results.stream().anyMatch(Result::metUndefinedBehaviour))
                .plusStats(counters.values())
                .withEvidence(Evidence.NONE.withNotes(List.copyOf(notes)).withExports(List.copyOf(exports)));
        return TraceBudget.fit(result.withAssumptions(
                result.verdict() == Verdict.VIOLATED
                        ? results.stream()
                                .filter(part -> part.verdict() == Verdict.VIOLATED)
                                .flatMap(part -> part.assumptions().stream())
                                .toList()
                        : WarningReport.assumptionsOf(results)));
    }
}
