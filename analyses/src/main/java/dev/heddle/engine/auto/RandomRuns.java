package dev.heddle.engine.auto;

import dev.heddle.engine.explicit.Exploration;
import dev.heddle.engine.explicit.Exploration.Node;
import dev.heddle.limits.Deadline;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Seeded random runs, which reach violations behind long loops and many threads. Each run has its own length and its
 * own readiness to switch threads.
 */
final class RandomRuns {
    private static final long SEED = 1;

    private final Exploration exploration;
    private final Strides strides;
    private final SplittableRandom random = new SplittableRandom(SEED);
    private int runs;

    RandomRuns(Exploration exploration, Strides strides) {
        this.exploration = exploration;
        this.strides = strides;
    }

    int runs() {
        return runs;
    }

    /** Makes runs until the exploration is finished, the deadline has passed, or there were {@code limit} more. */
    void run(int limit, Deadline deadline) {
        for (int count = 0; count < limit && !exploration.isFinished() && !deadline.hasPassed(); count++) {
            // Lengths follow the ruler sequence, so that short and long runs get like shares of the time.
            int length = 64 << Math.min(12, Integer.numberOfTrailingZeros(++runs));
            runOnce(length, 1.0 / (1 << random.nextInt(random.nextBoolean() ? 9 : 3)), deadline);
        }
    }

    private void runOnce(int length, double switchRate, Deadline deadline) {
        Node node = exploration.start();
        int thread = 0;
        boolean newestFirst = random.nextInt(4) == 0;
        // A head start lets the main thread get through a long set-up before the others take turns.
        int headStart = random.nextBoolean() ? 0 : random.nextInt(length);
        for (int stride = 0; stride < length && !exploration.isFinished() && !deadline.hasPassed(); stride++) {
            int threads = node.state().threadCount();
            boolean switches = (stride >= headStart || thread != 0) && random.nextDouble() < switchRate;
            Node next = switches ? null : tryToMove(node, thread);
            if (next == null) {
                int first = newestFirst && random.nextBoolean() ? threads - 1 : random.nextInt(threads);
                for (int tried = 0; tried < threads && next == null; tried++) {
                    thread = (first + tried) % threads;
                    next = tryToMove(node, thread);
                }
            }
            if (next == null) {
                break;
            }
            node = next;
        }
        exploration.checkForDeadlock(node);
    }

    private @Nullable Node tryToMove(Node node, int thread) {
        if (!node.state().canBeScheduled(thread)) {
            return null;
        }
        List<Long> inputs = strides.inputs(node.state(), thread);
        return strides.take(node, thread, inputs.get(random.nextInt(inputs.size())));
    }
}
