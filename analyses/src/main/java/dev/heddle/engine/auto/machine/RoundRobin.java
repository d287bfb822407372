package dev.heddle.engine.auto.machine;

import java.util.function.IntPredicate;

/** Gives the threads of one run their turns in the order of their numbers. */
public final class RoundRobin {
    private final Machine machine;
    private final Stepper stepper;
    private int nextThread;
    private int idleTurns;

    public RoundRobin(Machine machine, Stepper stepper) {
        this.machine = machine;
        this.stepper = stepper;
    }

    /** Lets the next thread make steps, while {@code step} says that it could, and gives its number. */
    public int takeTurn(long instructions, IntPredicate step) {
        int thread = nextThread;
        idleTurns++;
        if (machine.canBeScheduled(thread)) {
            stepper.begin(thread);
            for (long last = machine.work + instructions;
                    machine.work < last && stepper.isRunning() && step.test(thread); ) {
                idleTurns = 0;
            }
            stepper.end();
        }
        nextThread = (thread + 1) % machine.threadCount();
        return thread;
    }

    /** Whether each thread has had a turn since the last step. */
    public boolean isIdle() {
        return idleTurns >= machine.threadCount();
    }
}
