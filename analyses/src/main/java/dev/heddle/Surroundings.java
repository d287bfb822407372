package dev.heddle;

import dev.heddle.engine.JobContext;
import dev.heddle.engine.Result;
import dev.heddle.engine.Split;
import dev.heddle.engine.Verdict;
import dev.heddle.engine.WarningResult;
import dev.heddle.model.Assumption;
import dev.heddle.model.DeadEnd;
import dev.heddle.model.Instruction;
import dev.heddle.model.Position;
import dev.heddle.model.Program;
import dev.heddle.model.Statement;
import dev.heddle.trace.Event;
import dev.heddle.trace.Trace;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says in a result what it owes to code outside the program: functions without a body, and the callers of entries. */
final class Surroundings {
    private static final Set<Assumption> OF_RUNS =
            Set.of(Assumption.EXTERNALS_ARE_CONFINED, Assumption.ENTRIES_GET_NEW_OBJECTS);

    private Surroundings() {}

    /** A job's last report is its result if it is killed. */
    static JobContext statedIn(JobContext context, Program program) {
        return new JobContext(
                context.deadline(),
                context.heapBytes(),
                context.solverTime(),
                context.progress().through(result -> stated(result, program)),
                context.spare());
    }

    /** A final job can run without the program. */
    static Split stated(Split split, Program program) {
        Result known = split.finish().known();
        return known == null || known.verdict() == Verdict.HOLDS
                ? split
                : new Split(
                        split.parts(), split.until(), split.finish().knowing(stated(known, program)), split.stats());
    }

    /** For a result that is no proof, since {@link Proofs} lists what those rest on. */
    static Result stated(Result result, Program program) {
        Result noted = withUndefinedFunctions(result, program);
        return result.verdict() == Verdict.VIOLATED ? noted.withAssumptions(assumedByRuns(result, program)) : noted;
    }

    /** A run stops at the first such function, and its user wants to know them all. */
    private static Result withUndefinedFunctions(Result result, Program program) {
        Set<String> names = program.sites()
                .map(program::statement)
                .filter(statement -> statement.instruction() instanceof Instruction.Unsupported stop
                        && stop.cause().sequel() == DeadEnd.Sequel.GUESS)
                .map(Statement::subject)
                .filter(name -> !name.isEmpty())
                .collect(Collectors.toCollection(TreeSet::new));
        String note = "These have no body and no model, and --assume-externals goes on past them: "
                + String.join(", ", names) + ".";
        return names.isEmpty() || result.evidence().notes().contains(note)
                ? result
                : result.withEvidence(result.evidence().plusNote(note));
    }

    /** A schedule that is not told in full may have passed any line. */
    private static Set<Assumption> assumedByRuns(Result result, Program program) {
        List<Trace> traces = Stream.concat(
                        Stream.ofNullable(result.trace()),
                        result.warnings().stream().map(WarningResult::trace).filter(Objects::nonNull))
                .toList();
        boolean complete = traces.stream().allMatch(Surroundings::isComplete)
                && result.warnings().stream()
                        .noneMatch(warning -> warning.verdict() == Verdict.VIOLATED && warning.trace() == null);
        Set<Position> passed = traces.stream()
                .flatMap(trace -> trace.steps().stream())
                .map(step -> new Position(step.file(), step.line()))
                .collect(Collectors.toSet());
        return program.sites()
                .map(program::statement)
                .filter(statement -> !complete || passed.contains(statement.position()))
                .flatMap(statement -> statement.assumptions().stream())
                .filter(OF_RUNS::contains)
                .collect(Collectors.toSet());
    }

    private static boolean isComplete(Trace trace) {
        return !trace.steps().isEmpty()
                && trace.steps().stream()
                        .flatMap(step -> step.events().stream())
                        .noneMatch(Event.Omitted.class::isInstance);
    }
}
