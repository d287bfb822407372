package dev.heddle.engine;

import dev.heddle.encoding.Goal;
import dev.heddle.encoding.Interleavings;
import dev.heddle.facts.Facts;
import dev.heddle.facts.Obstacle;
import dev.heddle.solver.Solver;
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
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The solver's queries on one unrolling of a program. */
public final class BoundedQueries implements AutoCloseable {
    public static final Result PROOF =
            Result.holds(ProofMethod.BIT_VECTORS, "no run has a violation, and none exceeds the bounds");

    private final Facts facts;
    private final JobContext context;
    private final Map<String, Long> stats;
    private final QueryExports exports;
    private final int rounds;
    private final UnrolledProgram program;
    private final Interleavings interleavings;
    private final Optional<Term> serial;
    private final Solver solver;

    /** Unrolls and encodes. The {@linkplain BoundedCheck#COUNTERS counters} go to {@code stats}, the last ones when it is closed. */
    public BoundedQueries(
            Facts facts,
            Bounds bounds,
            Options options,
            JobContext context,
            BoundedCheck.Encoder encoder,
            Map<String, Long> stats,
            QueryExports exports) {
        this.facts = facts;
        this.context = context;
        this.stats = stats;
        this.exports = exports;
        rounds = bounds.rounds();
        program = UnrolledProgram.of(facts, bounds, context.deadline());
        stats.put("unroll", (long) bounds.rounds());
        stats.put("threads", (long) program.threads().size());
        stats.put(
                "transitions",
                program.transitions().filter(Transition::canComplete).count());
        interleavings = encoder.encode(program, context.deadline());
        serial = interleavings.serial();
        solver = new Solver(
                Objects.requireNonNullElse(options.solver(), BoundedCheck.SOLVERS.get(0)),
                context.deadline(),
                context.solverTime());
    }

    /** The replay of a run that reaches the goal, if there is one. */
    public Optional<Result> violation(Goal goal) {
        return violation(goal.endings(program, interleavings));
    }

    /** The same for the races between certain threads. */
    public Optional<Result> race(Goal.Race goal, Set<Goal.Rivals> rivals) {
        return violation(goal.endings(program, interleavings, rivals::contains));
    }

    private Optional<Result> violation(List<Goal.Ending> endings) {
        return reach("violation", endings.stream().map(Goal.Ending::when).toList())
                .map(solution -> {
                    ScheduleBuilder schedule = new ScheduleBuilder(program, solution);
                    List<Transition> order = interleavings.order(solution);
                    order.forEach(schedule::take);
                    stats.put("witnessDepth", (long) order.size());
                    Goal.Ending ending = endings.stream()
                            .filter(candidate -> solution.isTrue(candidate.when()))
                            .findFirst()
                            .orElseThrow();
                    return Result.replayed(
                            facts.program(),
                            context.progress().keep(ending.finish().apply(schedule)),
                            context.deadline());
                });
    }

    /** Which bound a run reaches, if one does, so that a deeper unrolling has more runs. */
    public Optional<Result> runPastBounds() {
        return stop(Stop.Kind.BOUND, Reason.BOUND);
    }

    /** The verdict, once no run has a violation or reaches a bound of the unrolling. */
    public Result proof() {
        return stop(Stop.Kind.UNSUPPORTED, Reason.UNSUPPORTED)
                .or(() -> interleavings
                        .cutoff()
                        .filter(this::cutsRunsOff)
                        .map(cutoff -> Result.unknown(Reason.BOUND, cutoff.cause())))
                .orElse(PROOF);
    }

    private Optional<Result> stop(Stop.Kind kind, Reason reason) {
        Map<Term, Obstacle> causes = new LinkedHashMap<>();
        program.transitions()
                .forEach(transition -> transition.stops().stream()
                        .filter(stop -> stop.kind() == kind)
                        .forEach(stop -> causes.put(
                                program.terms().and(interleavings.standsBefore(transition), stop.when()),
                                stop.cause())));
        return reach(reason.toString(), causes.keySet()).map(solution -> {
            Term met = causes.keySet().stream()
                    .filter(solution::isTrue)
                    .findFirst()
                    .orElseThrow();
            Obstacle cause = Objects.requireNonNull(causes.get(met));
            return Result.unknown(reason, cause.toString()).notingUndefinedBehaviour(cause.isUndefined());
        });
    }

    private Optional<Assignment> reach(String question, Collection<Term> alternatives) {
        Interleavings.Search search = interleavings.searchFor(program.terms(), alternatives);
        List<Term> query = new ArrayList<>(search.constraints());
        interleavings.cutoff().ifPresent(cutoff -> query.add(program.terms().not(cutoff.exceeded())));
        return satisfy(question, query).map(search.complete());
    }

    private boolean cutsRunsOff(Interleavings.Cutoff cutoff) {
        return satisfy(
                        "cutoff",
                        interleavings
                                .searchFor(program.terms(), List.of(cutoff.exceeded()))
                                .constraints())
                .isPresent();
    }

    private Optional<Assignment> satisfy(String question, List<Term> constraints) {
        return exports.ask(
                "unroll-" + rounds + "-" + question,
                constraints,
                query -> serial.isPresent() ? solver.satisfy(query, serial.get()) : solver.satisfy(query));
    }

    @Override
    public void close() {
        stats.putAll(interleavings.stats());
        stats.put("formulaSize", (long) solver.formulaSize());
        stats.merge("solverCalls", (long) solver.calls(), Long::sum);
        if (serial.isPresent()) {
            stats.merge("serialAnswers", (long) solver.narrowedAnswers(), Long::sum);
        }
        solver.steps().ifPresent(steps -> stats.merge("solverSteps", steps, Long::sum));
        solver.close();
    }
}
