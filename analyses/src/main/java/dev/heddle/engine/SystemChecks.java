package dev.heddle.engine;

import dev.heddle.facts.Facts;
import dev.heddle.facts.SitePair;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.OutOfTimeException;
import dev.heddle.limits.TooLargeException;
import dev.heddle.model.Program;
import dev.heddle.solver.UndecidedException;
import dev.heddle.system.Extent;
import dev.heddle.system.Location;
import dev.heddle.system.SystemRun;
import dev.heddle.system.TransitionSystem;
import dev.heddle.system.expansion.SystemBuilder;
import dev.heddle.trace.Witness;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the engines on a {@link TransitionSystem} have in common: its deepening, and the verdicts of its runs. */
public final class SystemChecks {
    private SystemChecks() {}

    /**
     * Decides on larger and larger systems while a run exceeds them, or on one if the user has chosen a bound. Only
     * recursion, and loops that start threads or allocate, have a bound.
     */
    public static Result deepen(
            Facts facts,
            Extent first,
            int mostRounds,
            Options options,
            Deadline deadline,
            Function<TransitionSystem, Result> decide) {
        Integer fixed = options.unroll();
        Extent extent = fixed == null ? first : new Extent(fixed, fixed, first.watched(), first.tracksWaiters());
        String reached = "";
        try {
            Result result = decide.apply(SystemBuilder.build(facts, extent, deadline));
            while (result.reason() == Reason.BOUND && fixed == null && extent.rounds() < mostRounds) {
                reached = "; " + result.detail();
                extent = extent.deeper();
                result = decide.apply(SystemBuilder.build(facts, extent, deadline));
            }
            return result;
        } catch (TooLargeException tooLarge) {
            return Result.unknown(
                    Reason.BOUND, "the transition system is too large, as " + tooLarge.getMessage() + reached);
        } catch (OutOfTimeException timeout) {
            return Result.unknown(Reason.TIMEOUT, timeout.getMessage() + reached);
        } catch (UndecidedException undecided) {
            return Result.unknown(Reason.INCOMPLETE, undecided.getMessage() + reached);
        }
    }

    /** A failed replay is an internal error only if the run is one that the program is claimed to have. */
    public static Result replay(TransitionSystem system, SystemRun run, Witness witness, JobContext context) {
        Result result = Result.replayed(system.program(), context.progress().keep(witness), context.deadline());
        return run.approximation()
                .filter(unused -> !result.decisive())
                .map(cause ->
                        Result.unknown(Reason.INCOMPLETE, cause + ", and the counterexample that this allows is none"))
                .orElse(result);
    }

    /** The verdict of a run that has no violation, but has reached a bound or an unsupported construct. */
    public static Result stopped(TransitionSystem system, SystemRun run) {
        if (run.stop().isEmpty()) {
            return Result.unknown(Reason.CRASH, "internal error: a counterexample ends in no error");
        }
        String stop = run.stop().get().toString();
        if (system.threads().stream()
                .anyMatch(
                        thread -> thread.location(run.location(thread.index())).kind() == Location.Kind.BOUND)) {
            return Result.unknown(Reason.BOUND, stop);
        }
        return Result.unknown(
                        Reason.UNSUPPORTED,
                        run.approximation()
                                .map(cause -> stop + " cannot be ruled out; " + cause)
                                .orElse(stop))
                .notingUndefinedBehaviour(run.stop().get().isUndefined());
    }

    /** For the name of an export. Warnings can share their lines, but not their first pair of statements. */
    public static String nameOf(Program program, List<SitePair> pairs, String prefix) {
        return pairs.stream()
                .limit(1)
                .flatMap(pair -> Stream.of(pair.first(), pair.second()))
                .map(site -> prefix + program.statement(site).position().line() + "." + site.index())
                .collect(Collectors.joining());
    }
}
