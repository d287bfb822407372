package dev.heddle.engine.auto.search;

import dev.heddle.engine.ProofMethod;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.auto.inputs.Inputs;
import dev.heddle.engine.auto.machine.Machine;
import dev.heddle.engine.auto.reduction.Strides;
import dev.heddle.engine.explicit.Findings;
import dev.heddle.engine.explicit.Visited;
import dev.heddle.limits.Deadline;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Searches all states in passes with a growing bound on the depth, so that short counterexamples come first. Once the
 * passes are large, one without a bound tries to finish at once.
 */
final class Deepening {
    private static final int FIRST_BOUND = 6;
    private static final int LARGE_PASS = 3_000;
    /** A pass without a bound is given up at so many running or joined threads, or this depth: the program is probably infinite. */
    private static final int MAX_THREADS = 64;

    private static final int MAX_JOINED_THREADS = 1_000;
    static final int MAX_DEPTH = 400_000;
    static final long INSTRUCTION_NANOS = 35;

    private final long maxStates;
    private final Strides strides;
    private final Machine machine;
    private final Inputs inputs;
    private final Findings findings;
    private final Machine.Mark start;
    private Pass pass;
    private int bound = FIRST_BOUND;
    private boolean unbounded;
    private boolean triedUnbounded;
    private boolean endlessThreads;
    private int discoveries;
    /** A pass that has found new contention proves nothing, but goes on to this many states to find more. */
    private long restartAt = Long.MAX_VALUE;

    private long earlierStates;
    private @Nullable Result end;

    Deepening(Strides strides, Inputs inputs, Findings findings) {
        this.strides = strides;
        this.inputs = inputs;
        this.findings = findings;
        machine = strides.machine;
        start = machine.mark();
        maxStates = maxStates(machine);
        pass = new Pass(strides, inputs, bound, true);
    }

    /** A place takes 16 bytes, a third of the places can be taken, and growing needs the old table too. */
    static long maxStates(Machine machine) {
        return Math.min(1 << 28, machine.heapBytes / 160);
    }

    /** Whether a pass without a bound is to be given up. */
    static boolean seemsEndless(Pass pass, Machine machine) {
        return pass.isCut()
                || machine.unjoined > MAX_THREADS
                || machine.threadCount() - machine.unjoined > MAX_JOINED_THREADS;
    }

    /** Those of the largest pass. */
    long states() {
        return Math.max(earlierStates, pass.states());
    }

    /** What the search shows about all that it has not found, once it cannot go on. */
    Optional<Result> end() {
        return Optional.ofNullable(end);
    }

    /** Whether more time may still give a proof. */
    boolean mayProve() {
        return end == null && (machine.abstracts || !findings.hasGap()) && (unbounded || !triedUnbounded);
    }

    /** Whether a run has joined so many threads that there may be no end to them. */
    boolean hasEndlessThreads() {
        return endlessThreads;
    }

    /** Goes on for about so many instructions, or until a pass has so many states, and charges that to the deadline. */
    void run(long work, long states, Deadline deadline) {
        long overhead = 0;
        for (long limit = machine.work + work;
                machine.work < limit && pass.states() <= states && end == null && !findings.isFinished(); ) {
            boolean outdated = strides.contention.discoveries() != discoveries;
            if (outdated && restartAt == Long.MAX_VALUE) {
                restartAt = 2L * pass.states() + LARGE_PASS;
            }
            boolean isFull = machine.fullness() > 1;
            int joined = machine.threadCount() - machine.unjoined;
            endlessThreads |= joined > MAX_THREADS;
            if (pass.states() > maxStates) {
                end = Result.unknown(Reason.MEMORY, "more than " + maxStates + " states do not fit into memory");
            } else if (machine.lost) {
                end = Result.unknown(Reason.INCOMPLETE, "the values that were left open matter");
            } else if (pass.isDone() && !pass.isCut() && !outdated) {
                end = machine.abstracts
                        ? Result.holds(
                                ProofMethod.SEARCH,
                                "no reachable state has a violation, whatever the values that depend on inputs")
                        : findings.exhausted();
            } else if (unbounded && (isFull || seemsEndless(pass, machine))) {
                unbounded = false;
                restart();
            } else if (isFull) {
                end = Result.unknown(Reason.MEMORY, "a run is too long to fit into memory");
            } else if (pass.isDone()) {
                deepen();
            } else if (unbounded && pass.states() > restartAt) {
                restart();
            } else {
                overhead += pass.advance();
            }
        }
        machine.charge(deadline, INSTRUCTION_NANOS);
        deadline.spend(overhead);
    }

    private void deepen() {
        if (pass.isCut()) {
            bound = Math.min(Visited.MAX_DEPTH, bound + bound / (pass.expansions() < LARGE_PASS ? 2 : 4));
            unbounded = !triedUnbounded && !machine.sampled && pass.expansions() >= LARGE_PASS && bound < MAX_DEPTH;
            triedUnbounded |= unbounded;
        }
        restart();
    }

    private void restart() {
        earlierStates = states();
        discoveries = strides.contention.discoveries();
        restartAt = Long.MAX_VALUE;
        machine.undo(start);
        pass = new Pass(strides, inputs, unbounded ? MAX_DEPTH : bound, !unbounded);
    }
}
