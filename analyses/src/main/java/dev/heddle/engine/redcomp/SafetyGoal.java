package dev.heddle.engine.redcomp;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import dev.heddle.engine.SystemChecks;
import dev.heddle.facts.SitePair;
import dev.heddle.system.Location;
import dev.heddle.system.RaceCondition;
import dev.heddle.system.SystemRun;
import dev.heddle.system.ThreadGraph;
import dev.heddle.system.TransitionSystem;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import dev.heddle.trace.Witness;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A safety property as error states of a transition system.
 *
 * @param observed the locations of a thread that the error states depend on, and that no block may hide
 */
record SafetyGoal(
        String name, BiPredicate<ThreadGraph, Integer> observed, Function<ReducedProgram, List<Violation>> violations) {
    /** No thread fails. */
    static final SafetyGoal NO_FAILURE = new SafetyGoal("assertion", (thread, location) -> false, SafetyGoal::failure);

    /** Unless the program has ended, some thread that is left does not wait. */
    static final SafetyGoal NO_DEADLOCK = new SafetyGoal(
            "deadlock",
            (thread, location) -> !thread.location(location).blocked().isFalse(),
            SafetyGoal::deadlock);

    /** A set of error states, and how a run that has reached one becomes a witness. */
    record Violation(Expression when, BiFunction<SystemRun, Map<Variable, BigInteger>, Witness> witness) {}

    /** No two threads race at one of the pairs of statements. */
    static SafetyGoal noRace(TransitionSystem system, List<SitePair> pairs) {
        SetMultimap<Integer, Integer> observed = HashMultimap.create();
        system.races(pairs).stream()
                .flatMap(race -> Stream.of(race.waiting(), race.moving()))
                .forEach(side -> observed.put(side.thread(), side.location()));
        return new SafetyGoal(
                "race" + SystemChecks.nameOf(system.program(), pairs, "-line"),
                (thread, location) -> observed.containsEntry(thread.index(), location),
                program -> program.system().races(pairs).stream()
                        .map(race -> race(program, race))
                        .toList());
    }

    private static Violation race(ReducedProgram program, RaceCondition race) {
        Expression waits = program.at(race.waiting().thread(), race.waiting().location());
        Expression moves = program.at(race.moving().thread(), race.moving().location());
        return new Violation(Logic.and(waits, moves, race.when()), (run, inputs) -> run.endIn(race, inputs));
    }

    private static List<Violation> failure(ReducedProgram program) {
        Expression failed = program.anyThreadAt(location -> location.kind() == Location.Kind.FAILED);
        return List.of(new Violation(failed, (run, inputs) -> run.failure().orElseThrow()));
    }

    private static List<Violation> deadlock(ReducedProgram program) {
        List<Expression> waiting = new ArrayList<>();
        List<Expression> idle = new ArrayList<>();
        for (ThreadGraph thread : program.system().threads()) {
            Expression waits = Logic.any(program.outside(thread.index()).stream()
                    .map(location -> Logic.and(
                            program.at(thread.index(), location),
                            thread.location(location).blocked()))
                    .toList());
            Expression unstarted = thread.parent() < 0
                    ? Logic.FALSE
                    : Logic.and(
                            program.at(thread.index(), 0),
                            program.state().contains(thread.status())
                                    ? Logic.equal(thread.status().value(), ThreadGraph.NOT_STARTED)
                                    : Logic.TRUE);
            waiting.add(waits);
            idle.add(Logic.or(waits, unstarted, program.hasEnded(thread)));
        }
        return List.of(new Violation(
                Logic.and(Logic.all(idle), Logic.any(waiting)), (run, inputs) -> new Witness.OfDeadlock(run.moves())));
    }
}
