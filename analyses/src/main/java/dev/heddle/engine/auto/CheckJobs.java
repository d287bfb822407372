package dev.heddle.engine.auto;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import dev.heddle.engine.Counters;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.NumberList;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.PartKind;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Split;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningReport;
import dev.heddle.facts.Facts;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Assumption;
import dev.heddle.model.Checks;
import dev.heddle.model.Instruction;
import dev.heddle.model.Program;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Splits a task for {@code memory} or {@code overflow} by its checks, so that each can have the method and the invariant that suit it.
 *
 * <p>A part keeps the checks on a range of lines, and a run ends where it would fail another. The ranges leave out no line number. So a
 * run with a fault is, up to its first one, a run of the part that has that check, and if no part has a violation, the program has
 * none. A part's runs are all runs of the program, so its violation is one of the program.
 */
final class CheckJobs {
    static final PartKind<Lines> CHECK = new PartKind<>("check", Lines::write, Lines::read);

    /** The argument has the lines of each part. */
    static final PartKind<List<Lines>> MERGE = new PartKind<>(
            "checks",
            all -> all.stream().map(Lines::write).collect(Collectors.joining(",")),
            text -> Splitter.on(',').splitToStream(text).map(Lines::read).toList());

    /** Each part has a program of its own, whose static facts it has to compute. */
    private static final int MAX_PARTS = 32;

    private CheckJobs() {}

    /** From {@code first} to {@code last}, in whatever file. The open checks are on the lines that are shown. */
    record Lines(int first, int last, int firstShown, int lastShown) {
        String write() {
            return NumberList.write(IntStream.of(first, last, firstShown, lastShown));
        }

        static Lines read(String text) {
            List<Integer> numbers = NumberList.read(text);
            return new Lines(numbers.get(0), numbers.get(1), numbers.get(2), numbers.get(3));
        }

        String label() {
            return firstShown == lastShown
                    ? "checks of line " + firstShown
                    : "checks of lines " + firstShown + " to " + lastShown;
        }

        boolean has(int line) {
            return first <= line && line <= last;
        }
    }

    /** Whether parts may get further than the methods have got with all checks at once. */
    static boolean pay(Program program, Result soFar, Deadline deadline) {
        Checks checks = program.checks();
        return checks.aim() != Checks.Aim.NONE
                && !checks.needsRuns()
                && !soFar.decisive()
                && soFar.reason() != Reason.UNSUPPORTED
                && PartResults.undefinedBehaviour(soFar).isEmpty()
                && !deadline.hasPassed()
                && openLines(program, deadline).size() > 1;
    }

    private static List<Integer> openLines(Program program, Deadline deadline) {
        return Facts.of(program, deadline)
                .sharpened(deadline)
                .pointsTo()
                .points()
                .filter(point -> point.instruction() instanceof Instruction.Fail)
                .map(point -> point.statement().position().line())
                .distinct()
                .sorted()
                .toList();
    }

    static Split split(Program program, Result soFar, Deadline deadline) {
        List<Integer> open = openLines(program, deadline);
        List<List<Integer>> groups =
                Lists.partition(open, IntMath.divide(open.size(), MAX_PARTS, RoundingMode.CEILING));
        List<Lines> all = new ArrayList<>();
        for (int index = 0; index < groups.size(); index++) {
            List<Integer> group = groups.get(index);
            all.add(new Lines(
                    index == 0 ? Integer.MIN_VALUE : group.get(0),
                    index == groups.size() - 1
                            ? Integer.MAX_VALUE
                            : groups.get(index + 1).get(0) - 1,
                    group.get(0),
                    group.get(group.size() - 1)));
        }
        return split(all, soFar);
    }

    private static Split split(List<Lines> all, Result soFar) {
        return new Split(
                all.stream().map(lines -> CHECK.part(lines.label(), lines)).toList(),
                Split.Until.FIRST_VIOLATED,
                MERGE.part("merge the checks", all).knowing(soFar),
                soFar.stats());
    }

    static Result run(Job job, Program program, JobContext context) {
        Lines own = CHECK.argumentOf(job);
        Program part = program.mapInstructions((site, instruction) -> instruction instanceof Instruction.Fail
                        && !own.has(program.statement(site).position().line())
                ? new Instruction.Exit()
                : instruction);
        Result result = new PartPortfolio(new Problem(job, part, context, own.first)).decideChecks();
        return result.decisive() || result.reason() == Reason.UNSUPPORTED
                ? result
                : Result.unknown(
                                Objects.requireNonNull(result.reason()),
                                job.part().label() + ": " + result.detail())
                        .withStats(result.stats());
    }

    /** A part has only a share of the time while others wait, so what they leave goes to those that have used theirs up. */
    static Outcome merge(Job job, Deadline deadline) {
        List<Result> parts = job.partResults();
        List<Result> all = Stream.concat(Stream.ofNullable(job.part().known()), parts.stream())
                .toList();
        Counters counters = new Counters(AutoEngine.ENGINE.counters());
        all.forEach(result -> counters.recordAll(result.stats()));
        List<Integer> open = IntStream.range(0, parts.size())
                .filter(index -> parts.get(index).verdict() != Verdict.HOLDS)
                .boxed()
                .toList();
        List<Assumption> assumed = WarningReport.assumptionsOf(all);
        if (open.isEmpty()) {
            return Result.holds("every check is refuted")
                    .withAssumptions(assumed)
                    .withStats(counters.values());
        }
        List<Result> unproved = Lists.transform(open, parts::get);
        Result result = PartResults.mostTelling(unproved).withStats(counters.values());
        return unproved.stream().allMatch(part -> part.reason() == Reason.TIMEOUT)
                        && deadline.remaining().compareTo(MethodRace.TIME_TO_GO_ON) > 0
                ? split(open.stream().map(MERGE.argumentOf(job)::get).toList(), result.withAssumptions(assumed))
                : result;
    }
}
