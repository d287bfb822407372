package dev.heddle.engine.pa.decide;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What a path does with locks (section 5). Sets of locks are bit masks.
 *
 * @param releases for each lock that the path starts with and releases: it, and those released before it
 * @param used the locks that are acquired and released again
 * @param acquisitions for each lock that the path acquires and ends with: it, and those acquired after it
 */
record LockHistory(List<Long> releases, long used, List<Long> acquisitions, long heldThroughout) {
    static LockHistory holding(int locks, long held) {
        List<Long> none = Collections.nCopies(locks, 0L);
        return new LockHistory(none, 0, none, held);
    }

    static boolean has(long set, int lock) {
        return ((set >>> lock) & 1) != 0;
    }

    long released() {
        return withHistory(releases);
    }

    long acquired() {
        return withHistory(acquisitions);
    }

    /** The paper's {@code post}, for an action on a lock. */
    LockHistory after(RuleLabel action) {

        int lock = action.subject();
        long bit = 1L << lock;
        if (action.kind() == RuleLabel.Kind.ACQUIRE) {
            List<Long> extended = new ArrayList<>(acquisitions);
            extended.replaceAll(history -> history == 0 ? 0 : history | bit);
            extended.set(lock, bit);
            return new LockHistory(releases, used, extended, heldThroughout);
        }
        return has(acquired(), lock)
                ? new LockHistory(releases, used | bit, with(acquisitions, lock, 0), heldThroughout & ~bit)
                : new LockHistory(
                        with(releases, lock, bit | used | released()), used, acquisitions, heldThroughout & ~bit);
    }

    /** The paper's {@code ptrans}. */
    LockHistory nextPhase() {
        return holding(releases.size(), acquired() | heldThroughout);
    }

    /** Whether paths of different threads with these histories can be interleaved (definition 3, appendix B). */
    static boolean compatible(List<LockHistory> histories) {
        for (int one = 0; one < histories.size(); one++) {
            for (int other = 0; other < histories.size(); other++) {
                if (one != other && histories.get(one).clashesWith(histories.get(other))) {
                    return false;
                }
            }
        }
        return isAcyclic(histories, LockHistory::acquisitions) && isAcyclic(histories, LockHistory::releases);
    }

    private boolean clashesWith(LockHistory other) {
        long atStart = (released() | heldThroughout) & (other.released() | other.heldThroughout);
        long atEnd = (acquired() | heldThroughout) & (other.acquired() | other.heldThroughout);
        long between = (acquired() | used) & other.heldThroughout;
        return (atStart | atEnd | between) != 0;
    }

    /** One thread's histories have no cycle, so any cycle in their union is one among several threads. */
    private static boolean isAcyclic(List<LockHistory> histories, Function<LockHistory, List<Long>> part) {
        long[] reaches = new long[histories.get(0).releases.size()];
        for (LockHistory history : histories) {
            for (int lock = 0; lock < reaches.length; lock++) {
                reaches[lock] |= part.apply(history).get(lock) & ~(1L << lock);
            }
        }
        for (int via = 0; via < reaches.length; via++) {
            for (int lock = 0; lock < reaches.length; lock++) {
                reaches[lock] |= has(reaches[lock], via) ? reaches[via] : 0;
            }
        }
        return IntStream.range(0, reaches.length).noneMatch(lock -> has(reaches[lock], lock));
    }

    private static long withHistory(List<Long> histories) {
        long locks = 0;
        for (int lock = 0; lock < histories.size(); lock++) {
            locks |= histories.get(lock) & (1L << lock);
        }
        return locks;
    }

    private static List<Long> with(List<Long> histories, int lock, long history) {
        List<Long> changed = new ArrayList<>(histories);
        changed.set(lock, history);
        return changed;
    }
}
