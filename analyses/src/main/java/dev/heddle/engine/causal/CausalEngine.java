package dev.heddle.engine.causal;

import dev.heddle.encoding.Goal;
import dev.heddle.engine.Counter;
import dev.heddle.engine.Engine;
import dev.heddle.engine.Evidence;
import dev.heddle.engine.JobContext;
import dev.heddle.engine.Options;
import dev.heddle.engine.ProofMethod;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.SystemChecks;
import dev.heddle.engine.WarningJobs;
import dev.heddle.engine.causal.Decision.Counterexample;
import dev.heddle.engine.causal.proof.SafetyProblem;
import dev.heddle.facts.Facts;
import dev.heddle.facts.SitePair;
import dev.heddle.system.Extent;
import dev.heddle.system.Location;
import dev.heddle.system.RaceCondition;
import dev.heddle.system.SystemRun;
import dev.heddle.system.TransitionSystem;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import dev.heddle.trace.Witness;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Causality-based verification. An instance decides whether a program reaches one goal. */
public final class CausalEngine {
    /** The first refinement gets a share of the time, so no counter is steady. */
    public static final Engine ENGINE = WarningJobs.engine(
            "causal",
            Set.of(Options.Name.UNROLL, Options.Name.EXPORT),
            Counter.unsteady(List.of(
                    Counter.maximum("vertices").asCost(),
                    Counter.maximum("coverings"),
                    Counter.maximum("discardedVertices"),
                    Counter.maximum("uncoverings"),
                    Counter.maximum("knownStates"),
                    Counter.sum("solverCalls").asCost())),
            (facts, goal, job, context) -> new CausalEngine(facts, goal, SafetyCheck.Strategy.DEFAULT, context)
                    .run(job.query().options()));

    private final Facts facts;
    private final Goal goal;
    private final JobContext context;
    private final SafetyCheck check;

    CausalEngine(Facts facts, Goal goal, SafetyCheck.Strategy strategy, JobContext context) {
        this.facts = facts;
        this.goal = goal;
        this.context = context;
        check = new SafetyCheck(strategy, context);
    }

    Result run(Options options) {
        Result result = SystemChecks.deepen(
                facts, Extent.FIRST.watching(pairs()), Integer.MAX_VALUE, options, context.deadline(), this::decide);
        if (options.export() && !check.tableau().vertices().isEmpty()) {
            String name = "tableau" + SystemChecks.nameOf(facts.program(), pairs(), "-") + ".dot";
            result = result.withEvidence(
                    Evidence.NONE.withExports(List.of(new Evidence.Export(name, TableauDot.of(check.tableau())))));
        }
        return result.plusStats(check.stats());
    }

    /** A proof has to show that no run stops, too. Once one does, only a violation is still of interest. */
    private Result decide(TransitionSystem system) {
        List<RaceCondition> races = system.races(pairs());
        List<Expression> violations = goal instanceof Goal.Race
                ? races.stream().map(race -> formula(system, race)).toList()
                : locations(system, location -> location.kind() == Location.Kind.FAILED);
        List<Expression> errors = new ArrayList<>(violations);
        errors.addAll(locations(system, Location::isStop));
        Optional<Result> found = reach(system, races, errors);
        if (found.isEmpty()) {
            return Result.holds(
                    ProofMethod.INTEGERS,
                    "every causal path ends in a contradiction or a forgetful covering; the tableau is checked");
        }
        Result first = found.get();
        boolean stopped = first.reason() == Reason.BOUND || first.reason() == Reason.UNSUPPORTED;
        return stopped ? reach(system, races, violations).orElse(first) : first;
    }

    private Optional<Result> reach(TransitionSystem system, List<RaceCondition> races, List<Expression> errors) {
        SafetyProblem problem = new SafetyProblem(system, errors);
        return check.decide(problem, counterexample -> explain(system, races, problem, counterexample));
    }

    private Result explain(
            TransitionSystem system, List<RaceCondition> races, SafetyProblem problem, Counterexample counterexample) {
        SystemRun run = new SystemRun(system);
        for (Decision.Firing firing : counterexample.firings()) {
            if (!run.take(problem.edgeOf(firing.transition()), firing.inputs())) {
                return Result.unknown(Reason.CRASH, "internal error: a counterexample is no run of the system");
            }
        }
        Optional<Witness> witness =
                goal instanceof Goal.Race ? race(run, races, counterexample.lastInputs()) : run.failure();
        return witness.map(found -> SystemChecks.replay(system, run, found, context.deadline()))
                .orElseGet(() -> SystemChecks.stopped(system, run));
    }

    private static Optional<Witness> race(SystemRun run, List<RaceCondition> races, Map<Variable, BigInteger> inputs) {
        Map<Variable, BigInteger> values = new HashMap<>(inputs);
        values.putAll(run.values());
        Substitution state = Substitution.evaluating(values);
        return races.stream()
                .filter(race -> Stream.of(race.waiting(), race.moving())
                                .allMatch(side -> run.location(side.thread()) == side.location())
                        && state.apply(race.when()).isTrue())
                .findFirst()
                .map(race -> run.endIn(race, inputs));
    }

    static Expression formula(TransitionSystem system, RaceCondition race) {
        return Logic.and(
                SafetyProblem.at(
                        system.thread(race.waiting().thread()), race.waiting().location()),
                SafetyProblem.at(
                        system.thread(race.moving().thread()), race.moving().location()),
                race.when());
    }

    static List<Expression> locations(TransitionSystem system, Predicate<Location> wanted) {
        return system.threads().stream()
                .flatMap(thread -> IntStream.range(0, thread.locations().size())
                        .filter(location -> wanted.test(thread.location(location)))
                        .mapToObj(location -> SafetyProblem.at(thread, location)))
                .toList();
    }

    private List<SitePair> pairs() {
        return goal instanceof Goal.Race race ? race.pairs() : List.of();
    }
}
