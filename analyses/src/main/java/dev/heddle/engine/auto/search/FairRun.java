package dev.heddle.engine.auto.search;

import dev.heddle.engine.Property;
import dev.heddle.limits.Deadline;
import dev.heddle.model.Instruction.Fail;
import dev.heddle.trace.Move;
import dev.heddle.trace.Witness;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Runs the program once, as a test would: threads take long turns, and every input is 0. It gets far quickly. */
final class FairRun {
    /** In instructions. Turns are up to twice as long, so that they end at changing places in a loop. */
    private static final int TURN = 5_000;

    private static final long SEED = 1;

    private static final long MAX_INSTRUCTIONS = 20_000_000;
    private static final int MAX_THREADS = 2_000;

    private final Machine machine;
    private final Stepper stepper;
    private final SplittableRandom random = new SplittableRandom(SEED);
    private boolean failed;

    private FairRun(Routines routines) {
        machine = new Machine(routines, Property.ASSERTION, Machine.Purpose.ALL_STATES);
        stepper = new Stepper(machine);
    }

    static Optional<Witness> findFailure(Routines routines, Deadline deadline) {
        FairRun run = new FairRun(routines);
        Machine machine = run.machine;
        for (int thread = 0, idle = 0;
                idle < machine.threadCount() && run.hasRoom() && !deadline.hasPassed();
                thread = (thread + 1) % machine.threadCount()) {
            idle = run.takeTurn(thread) ? 0 : idle + 1;
            if (run.failed) {
                List<Move> moves = machine.moves();
                moves.add(new Move(thread, 0));
                return Optional.of(new Witness.OfFailure(moves));
            }
        }
        return Optional.empty();
    }

    private boolean hasRoom() {
        return machine.work < MAX_INSTRUCTIONS && machine.threadCount() < MAX_THREADS && machine.fullness() < 1;
    }

    private boolean takeTurn(int thread) {
        if (!machine.canBeScheduled(thread)) {
            return false;
        }
        boolean moved = false;
        stepper.begin(thread);
        try {
            for (long last = machine.work + TURN + random.nextInt(TURN);
                    machine.work < last && stepper.isRunning();
                    moved = true) {
                failed = stepper.next().instruction instanceof Fail;
                if (failed || !stepper.step(0)) {
                    break;
                }
            }
        } catch (Stuck stuck) {
            // The searches report it; here the thread just stays where it is.
        }
        stepper.end();
        return moved;
    }
}
