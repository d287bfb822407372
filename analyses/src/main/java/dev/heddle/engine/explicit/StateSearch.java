package dev.heddle.engine.explicit;

import dev.heddle.engine.JobContext;
import dev.heddle.engine.Reason;
import dev.heddle.engine.Result;
import dev.heddle.engine.explicit.Exploration.Node;
import dev.heddle.limits.Deadline;
import dev.heddle.trace.Fingerprint;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Breadth-first search that moves every thread, with every input, from every state.  */
public final class StateSearch {
    /** A cautious estimate of the heap that one state takes while it waits in the queue. */
    private static final long BYTES_PER_STATE = 500;

    private final Exploration exploration;

    private final Mover mover;
    private final Visited visited = new Visited();
    private final Queue<Node> open = new ArrayDeque<>();

    /** Gives the node after a thread has moved, or null if it cannot. */
    @FunctionalInterface
    public interface Mover {
        @Nullable
        Node move(Node node, int thread, long input);
    }

    public StateSearch(Exploration exploration, Mover mover) {
        this.exploration = exploration;

        this.mover = mover;
        open.add(exploration.start());
        isNew(open.element());
    }

    public int states() {
        return visited.size();
    }

    /** Searches, and says what that shows about every violation that the exploration has not found. */
    public Result run(JobContext context, Runnable betweenStates) {
        long maxStates = context.heapBytes() / BYTES_PER_STATE;
        while (!open.isEmpty()) {
            if (exploration.findings().isFinished()) {
                return Result.unknown(Reason.CANCELLED, "the search ended at another violation");
            } else if (visited.size() > maxStates) {
                return Result.unknown(Reason.MEMORY, "more than " + maxStates + " states do not fit into memory");
            } else if (!expand(open.element(), context.deadline())) {
                return Result.unknown(Reason.TIMEOUT, "the time limit was reached after " + visited.size() + " states");
            }
            open.remove();
            betweenStates.run();
        }
        return exploration.findings().exhausted();
    }

    /** Says whether there was time for all successors. */
    private boolean expand(Node node, Deadline deadline) {
        for (int thread = 0; thread < node.state().threadCount(); thread++) {
            if (deadline.hasPassed()) {
                return false;
            }
            for (long input :
                    node.state().canBeScheduled(thread) ? exploration.inputs(node.state(), thread) : List.<Long>of()) {
                Node next = mover.move(node, thread, input);
                if (next != null && isNew(next)) {
                    exploration.checkForDeadlock(next);
                    open.add(next);
                }
            }
        }
        return true;
    }

    private boolean isNew(Node node) {
        Fingerprint fingerprint = node.state().fingerprint();
        return visited.add(fingerprint.high(), fingerprint.low(), 0, false) == Visited.NEW;
    }
}
