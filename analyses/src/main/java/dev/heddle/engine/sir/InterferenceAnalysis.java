package dev.heddle.engine.sir;

import dev.heddle.facts.numeric.Intervals;
import dev.heddle.facts.numeric.Invariant;
import java.util.Map;
import java.util.NavigableMap;

/**
 * Invariants without the product of the threads: one invariant on the cells that holds between any two transactions.
 * Each thread runs alone and finds any such values when a transaction begins, until no new values are written.
 */
final class InterferenceAnalysis {
    private static final int ROUNDS_BEFORE_WIDENING = 3;

    private InterferenceAnalysis() {}

    /** Gives the invariant; the stepper's findings then cover all runs. */
    static Invariant analyse(AbstractStepper stepper, Invariant any) {
        Invariant shared = stepper.initial(any).retain(stepper.variables()::isCell);
        for (int round = 0; ; round++) {
            Invariant next = shared;
            for (int thread = 0; thread < stepper.slice().threads().size(); thread++) {
                next = runAlone(stepper, thread, shared, next);
            }
            if (shared.covers(next)) {
                stepper.observeRacesAnywhere();
                return shared;
            }
            shared = round < ROUNDS_BEFORE_WIDENING ? next : shared.widen(next);
        }
    }

    private static Invariant runAlone(AbstractStepper stepper, int thread, Invariant shared, Invariant written) {
        SliceVariables variables = stepper.variables();
        Invariant all = written;
        NavigableMap<Integer, Invariant> waiting = stepper.enter(thread, Intervals.ANY);
        while (!waiting.isEmpty() && !stepper.hasEnded(thread, waiting.firstKey())) {
            Map.Entry<Integer, Invariant> next = waiting.pollFirstEntry();
            Invariant start = shared.within(next.getValue().box()).orElseThrow();
            for (Map.Entry<Integer, Invariant> arrival :
                    stepper.run(thread, next.getKey(), start).arrivals().entrySet()) {
                all = all.join(arrival.getValue().retain(variables::isCell));
                waiting.merge(
                        arrival.getKey(),
                        arrival.getValue().box().retain(term -> !variables.isCell(term)),
                        Invariant::join);
            }
        }
        return all;
    }
}
