package dev.heddle.engine.redcomp;

import dev.heddle.facts.SitePair;
import dev.heddle.system.Location;
import dev.heddle.system.SystemRun;
import dev.heddle.system.ThreadGraph;
import dev.heddle.system.TransitionSystem;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Variable;
import dev.heddle.trace.Witness;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A safety property as error states of a transition system. */
sealed interface SafetyGoal {
    /** The locations of a thread that the error states depend on, and that no block may hide. */
    BitSet observed(TransitionSystem system, int thread);

    List<Violation> violations(ReducedProgram program);

    String name();

    /** A set of error states, and how a run that has reached one becomes a witness. */
    record Violation(Expression when, BiFunction<SystemRun, Map<Variable, BigInteger>, Witness> witness) {}

    /** A thread has failed. */
    record NoFailure() implements SafetyGoal {
        @Override
        public BitSet observed(TransitionSystem system, int thread) {
            return new BitSet();
        }

        @Override
        public List<Violation> violations(ReducedProgram program) {
            Expression failed = program.anyThreadAt(location -> location.kind() == Location.Kind.FAILED);
            return List.of(new Violation(failed, (run, inputs) -> run.failure().orElseThrow()));
        }

        @Override
        public String name() {
            return "assertion";
        }
    }

    /** Two threads race at one of the pairs of statements. */
    record NoRace(List<SitePair> pairs, String name) implements SafetyGoal {
        @Override
        public BitSet observed(TransitionSystem system, int thread) {
            BitSet observed = new BitSet();
            system.races(pairs).stream()
                    .flatMap(race -> Stream.of(race.waiting(), race.moving()))
                    .filter(side -> side.thread() == thread)
                    .forEach(side -> observed.set(side.location()));
            return observed;
        }

        @Override
        public List<Violation> violations(ReducedProgram program) {
            return program.system().races(pairs).stream()
                    .map(race -> new Violation(
                            Logic.and(
                                    program.at(
                                            race.waiting().thread(),
                                            race.waiting().location()),
                                    program.at(
                                            race.moving().thread(),
                                            race.moving().location()),
                                    race.when()),
                            (run, inputs) -> run.endIn(race, inputs)))
                    .toList();
        }
    }

    /** The program has not ended, and every thread that is left waits. */
    record NoDeadlock() implements SafetyGoal {
        @Override
        public BitSet observed(TransitionSystem system, int thread) {
            List<Location> locations = system.thread(thread).locations();
            BitSet observed = new BitSet();
            IntStream.range(0, locations.size())
                    .filter(index -> !locations.get(index).blocked().isFalse())
                    .forEach(observed::set);
            return observed;
        }

        @Override
        public List<Violation> violations(ReducedProgram program) {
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
                idle.add(Logic.or(
                        waits,
                        unstarted,
                        program.atAny(
                                thread.index(),
                                location -> thread.location(location).kind() == Location.Kind.ENDED)));
            }
            return List.of(new Violation(
                    Logic.and(Logic.all(idle), Logic.any(waiting)),
                    (run, inputs) -> new Witness.OfDeadlock(run.moves())));
        }

        @Override
        public String name() {
            return "deadlock";
        }
    }
}
