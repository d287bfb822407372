package dev.heddle.testing;

import dev.heddle.facts.SitePair;
import dev.heddle.model.Program;
import dev.heddle.trace.Fingerprint;
import dev.heddle.trace.Interpreter;
import dev.heddle.trace.State;
import dev.heddle.trace.StepResult;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds every race of a small program by visiting all its states, with no help from static facts. */
public final class AllRaces {
    private AllRaces() {}

    public static Set<SitePair> of(Program program) {
        Interpreter interpreter = new Interpreter(program, false);
        Set<SitePair> races = new HashSet<>();
        Set<Fingerprint> seen = new HashSet<>();
        Deque<State> open = new ArrayDeque<>(List.of(interpreter.initialState()));
        while (!open.isEmpty()) {
            State state = open.pop();
            for (int thread = 0; thread < state.threadCount(); thread++) {
                int inputs = state.canBeScheduled(thread)
                        ? interpreter.inputs(state, thread).orElseThrow()
                        : 0;
                for (int input = 0; input < inputs; input++) {
                    if (interpreter.step(state, thread, input) instanceof StepResult.Moved moved) {
                        if (moved.access() != null) {
                            interpreter
                                    .racingWith(state, moved.access())
                                    .forEach(other -> races.add(SitePair.of(
                                            other.site(), moved.access().site())));
                        }
                        if (seen.add(moved.state().fingerprint())) {
                            open.push(moved.state());
                        }
                    }
                }
            }
        }
        return races;
    }
}
