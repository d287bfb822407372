package dev.heddle;

import dev.heddle.engine.Engine;
import dev.heddle.engine.Job;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Progress;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningJobs;
import dev.heddle.engine.WarningResult;
import dev.heddle.facts.Facts;
import dev.heddle.facts.RaceWarning;
import dev.heddle.facts.Relevance;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.OutOfTimeException;
import dev.heddle.model.Expr.Constant;
import dev.heddle.model.Failure;
import dev.heddle.model.Instruction;
import dev.heddle.model.Program;
import dev.heddle.model.Site;
import dev.heddle.trace.Trace;
import dev.heddle.trace.Violation;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/** An engine stops at the first violation that it finds. These run it again where that one may hide a better one. */
final class Retries {
    private static final Duration WORK_PAST_A_LEAK = Duration.ofSeconds(1);

    private Retries() {}

    static Result of(Result first, Engine engine, Job job, Program program, JobContext context) {
        Trace trace = first.trace();
        return trace != null && trace.fault() instanceof Violation.Fault fault && fault.kind() == Failure.LEAK
                ? pastLeak(first, engine, job, program, context)
                : exactly(first, engine, job, program, context);
    }

    /** An invalid access or free is undefined behaviour and a lost block is not, so a result names the first if both are found. */
    private static Result pastLeak(Result leak, Engine engine, Job job, Program program, JobContext context) {
        Deadline briefly = context.deadline().share(0.5).afterWork(WORK_PAST_A_LEAK);
        try {
            return engine.run(Job.whole(job.query()), withoutLeaks(program), silent(context.until(briefly)))
                                    instanceof Result found
                            && found.verdict() == Verdict.VIOLATED
                    ? found.withStats(leak.stats())
                    : leak;
        } catch (OutOfTimeException nothingFound) {
            return leak;
        }
    }

    private static Program withoutLeaks(Program program) {
        return program.with(
                program.globals(), program.procedures(), program.checks().withoutLeaks());
    }

    private static JobContext silent(JobContext context) {
        return new JobContext(context.deadline(), context.heapBytes(), context.solverTime(), new Progress(found -> {}));
    }

    /**
     * A violation among the runs that make no loose choice, or else the result so far. One that rests on a result which may
     * not occur would hide those that do not.
     */
    private static Result exactly(Result open, Engine engine, Job job, Program program, JobContext context) {
        Set<Site> loose =
                open.reason() == Reason.UNSUPPORTED ? Relevance.looseChoices(program, context.deadline()) : Set.of();
        if (loose.isEmpty()) {
            return open;
        }
        // A thread that halts at a loose choice would seem to lose its blocks.
        Program exact = withoutLeaks(program)
                .mapInstructions((site, instruction) ->
                        loose.contains(site) ? new Instruction.Assume(Constant.FALSE) : instruction);
        Job again = WarningJobs.isWarning(job) ? new Job(job.query(), job.part().about(List.of()), List.of()) : job;
        if (again.part().namesWarnings() && !warningsOf(exact, context).equals(warningsOf(program, context))) {
            return open;
        }
        if (!(engine.run(again, exact, silent(context)) instanceof Result found)
                || found.verdict() != Verdict.VIOLATED) {
            return open;
        }
        // Fewer runs can have fewer warnings, so the first list keeps its numbers.
        List<WarningResult> warnings = open.warnings().stream()
                .map(warning -> found.warnings().stream()
                        .filter(other -> other.verdict() == Verdict.VIOLATED
                                && other.variable().equals(warning.variable())
                                && other.first().equals(warning.first())
                                && other.second().equals(warning.second()))
                        .findFirst()
                        .map(other -> other.withId(warning.id()))
                        .orElse(warning))
                .toList();
        return found.withWarnings(warnings);
    }

    private static List<RaceWarning> warningsOf(Program program, JobContext context) {
        return Facts.of(program, context.deadline()).raceWarnings(context.deadline());
    }
}
