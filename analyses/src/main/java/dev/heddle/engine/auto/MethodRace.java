package dev.heddle.engine.auto;

import com.google.common.collect.Iterables;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Outcome;
import dev.heddle.engine.Part;
import dev.heddle.engine.PartKind;
import dev.heddle.engine.Query;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Split;
import dev.heddle.engine.TraceBudget;
import dev.heddle.engine.WarningJobs;
import dev.heddle.engine.WarningReport;
import dev.heddle.facts.Facts;
import dev.heddle.facts.RaceWarning;
import dev.heddle.model.Program;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Runs the methods of a task side by side, and puts their results together. */
final class MethodRace {
    /** The argument has, for each part, the turn with which it would go on. */
    static final PartKind<Errand> CONCLUDE = new PartKind<>("methods", Errand::write, Errand::read);

    /** A final job gets some time even when the task has none left. */
    static final Duration TIME_TO_GO_ON = Duration.ofSeconds(2);

    private MethodRace() {}

    /** The race of these {@linkplain Errand errands}. For a race task, {@code soFar} lists every warning. */
    static Split split(Query query, List<Part> errands, Result soFar) {
        Result known = TraceBudget.fit(soFar);
        Result undefined = PartResults.forParts(known);
        List<Turn> next = errands.stream()
                .map(part ->
                        Iterables.getLast(Errand.read(part.argument()).turns()).times(2))
                .toList();
        Split.Until until = known.warnings().isEmpty()
                ? Split.Until.FIRST_DECISIVE
                : query.options().firstRace() ? Split.Until.FIRST_VIOLATED : Split.Until.ALL;
        // Each race of a task has more counted work behind it than the last, so its random runs are new ones.
        long seed = known.stats().getOrDefault(Turns.WORK.name(), 0L);
        return new Split(
                errands.stream().map(part -> part.knowing(undefined)).toList(),
                until,
                CONCLUDE.part("conclude", new Errand(next, seed, 0)).knowing(known),
                known.stats());
    }

    /** Methods that have ended early leave time, which goes to the others, or to the open warnings or checks one by one. */
    static Outcome conclude(Job job, Program program, JobContext context) {
        Result known = Objects.requireNonNull(job.part().known());
        Result result = PartResults.together(known, job.partResults());
        boolean hasTime = context.deadline().remaining().compareTo(TIME_TO_GO_ON) > 0;
        if (!hasTime || WarningReport.isFinal(result, job.query().options())) {
            return PartResults.forUsers(result);
        } else if (!result.warnings().isEmpty()) {
            List<RaceWarning> warnings = Facts.of(program, context.deadline()).raceWarnings(context.deadline());
            return WarningReport.openNumbers(result.warnings()).isEmpty()
                    ? PartResults.forUsers(result)
                    : WarningJobs.split(
                            job, warnings, PartResults.forUsers(result), PartResults.forParts(result), context);
        }
        List<Part> again = errandsThatGoOn(job, context.spare().cpuTime());
        if (!again.isEmpty()) {
            return split(job.query(), again, result);
        }
        return CheckJobs.pay(program, result, context.deadline())
                ? CheckJobs.split(program, result, context.deadline())
                : PartResults.forUsers(result);
    }

    private static List<Part> errandsThatGoOn(Job job, Duration left) {
        Errand next = CONCLUDE.argumentOf(job);
        List<Turn> alive = IntStream.range(0, next.turns().size())
                .filter(index -> job.partResults().get(index).reason() == Reason.TIMEOUT)
                .mapToObj(next.turns()::get)
                .toList();
        double secondsForEach = left.toMillis() / 1000.0 / TurnOrder.secondsOf(alive);
        return secondsForEach <= 0
                ? List.of()
                : IntStream.range(0, alive.size())
                        .mapToObj(index -> Errand.doubling(
                                        alive.get(index),
                                        secondsForEach * alive.get(index).seconds(),
                                        next.seed() + index)
                                .asPart(List.of()))
                        .toList();
    }
}
