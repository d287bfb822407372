package dev.heddle.engine.pa.decide;

import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** An indexed phase automaton (definition 2). It accepts once its last phase has been left. */
public record PhaseAutomaton(List<Phase> phases) {
    /**
     * A state.
     *
     * @param thread the one whose {@code trigger} can end the phase
     * @param forbidden by thread, the actions that have no self-loop here; it is not asked about locks
     * @param idle the threads that have not been started yet, and cannot even lock
     */
    public record Phase(
            int thread, Predicate<RuleLabel> trigger, BiPredicate<Integer, RuleLabel> forbidden, Set<Integer> idle) {}

    public int length() {
        return phases.size();
    }

    boolean loops(int phase, int thread, RuleLabel action) {
        Phase state = phases.get(phase);
        return action.isSkip()
                || (!state.idle().contains(thread)
                        && (action.isOnLock() || !state.forbidden().test(thread, action)));
    }

    boolean advances(int phase, int thread, RuleLabel action) {
        Phase state = phases.get(phase);
        return state.thread() == thread
                && !action.isSkip()
                && !action.isOnLock()
                && state.trigger().test(action);
    }

    /** Whether a thread that runs alone has to guess when the phase ends. */
    boolean isGuessed(int phase, int thread) {
        return phases.get(phase).thread() != thread;
    }
}
