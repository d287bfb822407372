package dev.heddle.engine;

import dev.heddle.encoding.Goal;
import dev.heddle.encoding.Interleavings;
import dev.heddle.facts.Facts;
import dev.heddle.facts.Obstacle;
import dev.heddle.limits.Deadline;
import dev.heddle.limits.OutOfTimeException;
import dev.heddle.limits.TooLargeException;
import dev.heddle.solver.Solver;
import dev.heddle.solver.UndecidedException;
import dev.heddle.terms.bitvector.Assignment;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.unroll.Bounds;
import dev.heddle.unroll.ScheduleBuilder;
import dev.heddle.unroll.Stop;
import dev.heddle.unroll.Transition;
import dev.heddle.unroll.UnrolledProgram;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Bounded model checking with deepening, on any encoding of the interleavings. */
public final class BoundedCheck {
    /** Its own counters; an encoding adds more. */
    public static final List<Counter> COUNTERS = List.of(
            Counter.maximum("unroll"),
            Counter.maximum("threads"),
            Counter.maximum("transitions").asCost(),
            Counter.maximum("formulaSize").asCost(),
            Counter.sum("solverCalls").asCost(),
            Counter.sum("solverSteps").asCost(),
            Counter.maximum("witnessDepth"));

    private final Facts facts;
    private final Goal goal;
    private final JobContext context;
    private final Encoder encoder;
    private final Map<String, Long> stats = new TreeMap<>();

    /** Builds an engine's encoding. */
    @FunctionalInterface
    public interface Encoder {
        Interleavings encode(UnrolledProgram program, Deadline deadline);
    }

    public BoundedCheck(Facts facts, Goal goal, JobContext context, Encoder encoder) {
        this.facts = facts;
        this.goal = goal;
        this.context = context;
        this.encoder = encoder;
    }

    /** The bounds of the first unrolling. */
    public static Bounds firstBounds(Options options) {
        return options.unroll() == null ? Bounds.FIRST : Bounds.exactly(options.unroll());
    }

    /** Says holds only when no run reaches the goal, a bound, an unsupported construct or the encoding's cutoff. */
    public Result run(Options options) {
        return deepen(options).plusStats(stats);
    }

    private Result deepen(Options options) {
        Bounds bounds = firstBounds(options);
        String reached = "";
        try {
            Attempt attempt = check(bounds);
            while (attempt.tooShallow() && options.unroll() == null) {
                reached = "; there is no violation within the bounds before, but "
                        + attempt.result().detail();
                bounds = bounds.deeper();
                attempt = check(bounds);
            }
            return attempt.result();
        } catch (TooLargeException tooLarge) {
            return Result.unknown(
                    Reason.BOUND, "the unrolled program is too large, as " + tooLarge.getMessage() + reached);
        } catch (OutOfTimeException timeout) {
            return Result.unknown(Reason.TIMEOUT, timeout.getMessage() + reached);
        } catch (UndecidedException failure) {
            return Result.unknown(Reason.INCOMPLETE, String.valueOf(failure.getMessage()));
        }
    }

    /** The result on one unrolling, and whether a deeper one has runs that it lacks. */
    private record Attempt(Result result, boolean tooShallow) {}

    private Attempt check(Bounds bounds) {
        UnrolledProgram program = UnrolledProgram.of(facts, bounds, context.deadline());
        stats.put("unroll", (long) bounds.rounds());
        stats.put("threads", (long) program.threads().size());
        stats.put(
                "transitions",
                program.transitions().filter(Transition::canComplete).count());
        Interleavings interleavings = encoder.encode(program, context.deadline());
        try (Solver solver = new Solver(context.deadline(), context.solverTime())) {
            try {
                Round round = new Round(program, interleavings, solver);
                return round.violation()
                        .map(result -> new Attempt(result, false))
                        .or(() -> round.stop(Stop.Kind.BOUND, Reason.BOUND).map(result -> new Attempt(result, true)))
                        .orElseGet(() -> new Attempt(round.proof(), false));
            } finally {
                stats.putAll(interleavings.stats());
                stats.put("formulaSize", (long) solver.formulaSize());
                stats.merge("solverCalls", (long) solver.calls(), Long::sum);
                stats.merge("solverSteps", solver.steps(), Long::sum);
            }
        }
    }

    /** The queries on one unrolling. */
    private final class Round {
        private final UnrolledProgram program;
        private final Interleavings interleavings;
        private final Solver solver;

        Round(UnrolledProgram program, Interleavings interleavings, Solver solver) {
            this.program = program;
            this.interleavings = interleavings;
            this.solver = solver;
        }

        Optional<Result> violation() {
            List<Goal.Ending> endings = goal.endings(program, interleavings);
            return reach(endings.stream().map(Goal.Ending::when).toList()).map(solution -> {
                ScheduleBuilder schedule = new ScheduleBuilder(program, solution);
                List<Transition> order = interleavings.order(solution);
                order.forEach(schedule::take);
                stats.put("witnessDepth", (long) order.size());
                Goal.Ending ending = endings.stream()
                        .filter(candidate -> solution.isTrue(candidate.when()))
                        .findFirst()
                        .orElseThrow();
                return Result.replayed(facts.program(), ending.finish().apply(schedule), context.deadline());
            });
        }

        Optional<Result> stop(Stop.Kind kind, Reason reason) {
            Map<Term, Obstacle> causes = new LinkedHashMap<>();
            program.transitions()
                    .forEach(transition -> transition.stops().stream()
                            .filter(stop -> stop.kind() == kind)
                            .forEach(stop -> causes.put(
                                    program.terms().and(interleavings.standsBefore(transition), stop.when()),
                                    stop.cause())));
            return reach(causes.keySet()).map(solution -> {
                Term met = causes.keySet().stream()
                        .filter(solution::isTrue)
                        .findFirst()
                        .orElseThrow();
                return Result.unknown(reason, String.valueOf(causes.get(met)));
            });
        }

        /** The verdict, once no run has a violation or reaches a bound of the unrolling. */
        Result proof() {
            return stop(Stop.Kind.UNSUPPORTED, Reason.UNSUPPORTED)
                    .or(() -> interleavings
                            .cutoff()
                            .filter(this::cutsRunsOff)
                            .map(cutoff -> Result.unknown(Reason.BOUND, cutoff.cause())))
                    .orElseGet(() -> Result.holds(
                            ProofMethod.BIT_VECTORS, "no run has a violation, and none exceeds the bounds"));
        }

        private Optional<Assignment> reach(Collection<Term> alternatives) {
            Interleavings.Search search = interleavings.searchFor(program.terms(), alternatives);
            List<Term> query = new ArrayList<>(search.constraints());
            interleavings.cutoff().ifPresent(cutoff -> query.add(program.terms().not(cutoff.exceeded())));
            return solver.satisfy(query).map(search.complete());
        }

        private boolean cutsRunsOff(Interleavings.Cutoff cutoff) {
            return solver.satisfy(interleavings
                            .searchFor(program.terms(), List.of(cutoff.exceeded()))
                            .constraints())
                    .isPresent();
        }
    }
}
