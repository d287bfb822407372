package dev.heddle.engine.pa.decide;

import dev.heddle.limits.Deadline;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Which locks some thread can acquire while it holds another. Only those can be in the other's histories. */
final class LockNesting {
    /** For each lock, the set of those that can be held around it. */
    private final long[] outer;

    LockNesting(ReachabilityProblem problem, Deadline deadline) {
        outer = new long[problem.locks()];
        for (Pushdown thread : problem.threads()) {
            for (int lock = 0; problem.locks() > 1 && lock < problem.locks(); lock++) {
                new PostStar<>(thread, 0L, follow(1L << lock), deadline).allGoals();
            }
        }
    }

    boolean canEnclose(int outerLock, int innerLock) {
        return outerLock != innerLock && LockHistory.has(outer[innerLock], outerLock);
    }

    /** All locks, those with fewer around them first. */
    List<Integer> outermostFirst() {
        return IntStream.range(0, outer.length)
                .boxed()
                .sorted(Comparator.comparingInt(lock -> Long.bitCount(outer[lock])))
                .toList();
    }

    /** Follows one lock at a time, since the sets of held locks can be exponentially many. */
    private PostStar.Control<Long> follow(long lock) {
        return new PostStar.Control<>() {
            @Override
            public List<Long> after(Long held, RuleLabel action) {
                if (action.kind() == RuleLabel.Kind.ACQUIRE) {
                    outer[action.subject()] |= held;
                }
                return List.of(action.held(held) & lock);
            }

            @Override
            public boolean isGoal(Long held) {
                return false;
            }
        };
    }
}
