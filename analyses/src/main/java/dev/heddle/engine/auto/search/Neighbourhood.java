package dev.heddle.engine.auto.search;

import dev.heddle.engine.auto.inputs.Inputs;
import dev.heddle.engine.auto.machine.Machine;
import dev.heddle.engine.auto.reduction.Strides;
import dev.heddle.limits.Deadline;
import dev.heddle.trace.Move;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Searches a few strides deep from the states along one schedule. It proves nothing. */
final class Neighbourhood {
    private static final int DEPTH = 8;
    private static final int ADVANCES = 400;
    private static final int MAX_PLACES = 200;

    private Neighbourhood() {}

    static void search(Strides strides, Inputs inputs, List<Move> schedule, Deadline deadline) {
        Machine machine = strides.machine;
        // Following all of it first shows which bytes are contended. Its end is where the new code is.
        Deque<Machine.Mark> places = new ArrayDeque<>();
        int every = 1 + schedule.size() / MAX_PLACES;
        for (int index = 0; index < schedule.size() && strides.follow(schedule.get(index)); index++) {
            if (index % every == 0) {
                places.push(machine.mark());
            }
        }
        while (!places.isEmpty() && !machine.charge(deadline, Deepening.INSTRUCTION_NANOS)) {
            machine.undo(places.pop());
            Pass pass = new Pass(strides, inputs, DEPTH, true);
            for (int count = 0; count < ADVANCES && !pass.isDone(); count++) {
                deadline.spend(pass.advance());
            }
        }
    }
}
