package dev.heddle.engine.auto;

import dev.heddle.engine.explicit.Exploration;
import dev.heddle.engine.explicit.Exploration.Node;
import dev.heddle.model.Site;
import dev.heddle.trace.State;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Moves a thread as far as it can go before a switch to another thread could matter. */
final class Strides {
    /** Every stride ends, so a thread that loops by itself cannot hide the others. */
    private static final int MAX_STEPS = 200;

    private final Exploration exploration;
    private final Commutation commutation;
    private final InputClasses inputClasses;

    Strides(Exploration exploration, Commutation commutation, InputClasses inputClasses) {
        this.exploration = exploration;
        this.commutation = commutation;
        this.inputClasses = inputClasses;
    }

    List<Long> inputs(State state, int thread) {
        return inputClasses
                .representatives(Objects.requireNonNull(state.next(thread)))
                .orElseGet(() -> exploration.inputs(state, thread));
    }

    /** The node after one stride, or null if the thread cannot move. */
    @Nullable
    Node take(Node from, int thread, long input) {
        Node node = exploration.step(from, thread, input);
        for (int steps = 1; node != null && steps < MAX_STEPS; steps++) {
            Site next = node.state().next(thread);
            if (next == null || !(node.state().isInAtomicSection(thread) || commutation.commutes(next))) {
                break;
            }
            // With many starts in one stride, a search would never see the runs that have only a few threads.
            if (node.state().threadCount() > from.state().threadCount() + 1
                    && !node.state().isInAtomicSection(thread)) {
                break;
            }
            List<Long> inputs = inputs(node.state(), thread);
            Node further = inputs.size() == 1 ? exploration.step(node, thread, inputs.get(0)) : null;
            if (further == null) {
                break;
            }
            node = further;
        }
        return node;
    }
}
