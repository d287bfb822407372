package dev.heddle.engine.redcomp;

import dev.heddle.engine.redcomp.BlockSteps.ClauseStep;
import dev.heddle.solver.horn.IntegerSolver;
import dev.heddle.system.ThreadGraph;
import dev.heddle.system.TransitionSystem;
import dev.heddle.terms.integer.Expression;
import dev.heddle.terms.integer.Integers;
import dev.heddle.terms.integer.Logic;
import dev.heddle.terms.integer.Substitution;
import dev.heddle.terms.integer.Variable;
import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Guesses how locks, starts and joins depend on the program counters, and keeps the guesses that are inductive
 * together. Spacer would otherwise learn them one location at a time.
 */
final class ControlInvariants {
    private final ReducedProgram program;
    private final BlockSteps steps;
    private final IntegerSolver solver;
    private final Set<Expression> guesses = new LinkedHashSet<>();

    ControlInvariants(ReducedProgram program, BlockSteps steps, IntegerSolver solver) {
        this.program = program;
        this.steps = steps;
        this.solver = solver;
    }

    Expression find() {
        guess();
        Set<Variable> state = Set.copyOf(program.state());
        Substitution initial = Substitution.of(program.initialState());
        guesses.removeIf(guess -> guess.isTrue()
                || !state.containsAll(guess.variables())
                || !initial.apply(guess).isTrue());
        for (int before = -1; before != guesses.size(); ) {
            before = guesses.size();
            steps.interfering().forEach(this::dropBrokenBy);
        }
        return Logic.all(guesses);
    }

    private void guess() {
        TransitionSystem system = program.system();
        MustAnalysis sure = new MustAnalysis(system);
        for (ThreadGraph thread : system.threads()) {
            int index = thread.index();
            guesses.add(program.counter(index).inRange());
            program.outside(index).stream()
                    .flatMap(location -> sure.locks(index, location).stream())
                    .distinct()
                    .forEach(hold -> {
                        Expression holding = program.atAny(
                                index, location -> sure.locks(index, location).contains(hold));
                        Expression lock = hold.lock().value();
                        Expression owns =
                                hold.shared() ? Logic.less(lock, Integers.ZERO) : Logic.equal(lock, index + 1L);
                        guesses.add(Logic.implies(holding, owns));
                        guesses.add(Logic.implies(owns, holding));
                    });
            Expression status = thread.status().value();
            Expression ended = program.hasEnded(thread);
            if (thread.parent() >= 0) {
                Expression early =
                        program.atAny(thread.parent(), location -> sure.isUnstarted(thread.parent(), location, index));
                Expression unstarted = Logic.equal(status, ThreadGraph.NOT_STARTED);
                guesses.add(Logic.implies(early, unstarted));
                guesses.add(Logic.implies(unstarted, early));
                guesses.add(Logic.implies(unstarted, program.at(index, 0)));
            }
            guesses.add(Logic.implies(Logic.equal(status, ThreadGraph.ENDED), ended));
            guesses.add(Logic.implies(ended, Logic.equal(status, ThreadGraph.ENDED)));
            for (ThreadGraph joiner : system.threads()) {
                guesses.add(Logic.implies(
                        program.atAny(
                                joiner.index(),
                                location -> location != 0
                                        && sure.joined(joiner.index(), location).contains(index)),
                        ended));
            }
        }
    }

    private void dropBrokenBy(ClauseStep step) {
        Substitution next = Substitution.of(step.next());
        while (true) {
            List<Expression> touched = guesses.stream()
                    .map(next)
                    .filter(after -> !guesses.contains(after))
                    .toList();
            Optional<Map<Variable, BigInteger>> values =
                    solver.satisfy(Logic.and(Logic.all(guesses), step.constraint(), Logic.not(Logic.all(touched))));
            if (values.isEmpty()) {
                return;
            }
            Substitution state = Substitution.evaluating(values.get());
            if (!guesses.removeIf(guess -> !state.apply(next.apply(guess)).isTrue())) {
                guesses.clear();
            }
        }
    }
}
