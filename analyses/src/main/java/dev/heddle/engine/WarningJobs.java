package dev.heddle.engine;

import dev.heddle.encoding.Goal;
import dev.heddle.facts.Facts;
import dev.heddle.facts.RaceWarning;
import dev.heddle.facts.SitePair;
import dev.heddle.frontend.InputException;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import dev.heddle.trace.Trace;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Splits a race task into one reachability job for each warning, and puts their results together. A job may refute
 * its warning only if it has also shown that no run reaches an obstacle to the static facts.
 */
public final class WarningJobs {
    public static final Counter WARNINGS = Counter.maximum("warnings");

    private static final PartKind<List<SitePair>> WARNING =
            new PartKind<>("warning", WarningJobs::encode, WarningJobs::decode);
    private static final PartKind<Void> MERGE = PartKind.finalJob("merge");
    public static final List<PartKind<?>> PARTS = List.of(WARNING, MERGE);

    private static final Pattern PAIR = Pattern.compile("(\\d+):(\\d+)-(\\d+):(\\d+)");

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
        if (chosen != null) {
            return checkOne(chosen, facts, warnings, reach);
        } else if (!warnings.isEmpty()) {
            return split(job, program, warnings, Map.of(), WarningReport.OPEN);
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

    /** One job for each warning that is not yet {@code settled}; {@code soFar} can have a race that belongs to none. */
    public static Split split(
            Job job, Program program, List<RaceWarning> warnings, Map<RaceWarning, Result> settled, Result soFar) {
        List<WarningResult> report = WarningReport.of(program, warnings, settled, WarningReport.OPEN);
        List<Part> parts = new ArrayList<>();
        for (WarningResult warning : report) {
            if (warning.verdict() == Verdict.UNKNOWN) {
                String label = "warning " + warning.id() + ": " + warning.memory() + ", lines "
                        + warning.first().line() + " and " + warning.second().line();
                parts.add(WARNING.part(label, warnings.get(warning.id() - 1).pairs()));
            }
        }
        Result known =
                TraceBudget.fit(overall(report, soFar)).plusStats(soFar.stats()).plusStats(count(warnings));
        Split.Until until = job.query().options().firstRace() ? Split.Until.FIRST_VIOLATED : Split.Until.ALL;
        return new Split(parts, until, MERGE.finish("merge the warnings", known), known.stats());
    }

    public static Goal.Race goalOf(Job warningJob) {
        return new Goal.Race(WARNING.argumentOf(warningJob));
    }

    public static Result merge(Job job, List<Counter> described) {
        Result known = Objects.requireNonNull(job.part().known());
        Iterator<Result> results = job.partResults().iterator();
        List<WarningResult> report = new ArrayList<>();
        for (WarningResult warning : known.warnings()) {
            report.add(warning.verdict() == Verdict.UNKNOWN ? warning.with(results.next()) : warning);
        }
        Counters counters = new Counters(described);
        known.stats().forEach(counters::record);

        Set<String> notes = new LinkedHashSet<>(known.evidence().notes());
        Set<Evidence.Export> exports = new LinkedHashSet<>(known.evidence().exports());
        for (Result part : job.partResults()) {
            part.stats().forEach(counters::record);
            notes.addAll(part.evidence().notes());
            exports.addAll(part.evidence().exports());
        }
        Evidence evidence = Evidence.NONE.withNotes(List.copyOf(notes)).withExports(List.copyOf(exports));
        return TraceBudget.fit(
                overall(report, known).plusStats(counters.values()).withEvidence(evidence));
    }

    private static Result overall(List<WarningResult> report, Result earlier) {
        Result result = WarningReport.overall(report);
        Trace race = earlier.trace();
        return race == null || result.verdict() == Verdict.VIOLATED
                ? result
                : Result.violated(race).withWarnings(report);
    }

    private static String encode(List<SitePair> pairs) {
        return pairs.stream()
                .map(pair -> pair.first().procedure() + ":" + pair.first().index() + "-"
                        + pair.second().procedure() + ":" + pair.second().index())
                .collect(Collectors.joining(" "));
    }

    private static List<SitePair> decode(String text) {
        return PAIR.matcher(text)
                .results()
                .map(pair -> new SitePair(site(pair, 1), site(pair, 3)))
                .toList();
    }

    private static Site site(MatchResult pair, int group) {
        return new Site(Integer.parseInt(pair.group(group)), Integer.parseInt(pair.group(group + 1)));
    }
}
