package dev.heddle.facts.locks;

import dev.heddle.facts.pointers.Target;
import dev.heddle.model.LockMode;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The locks that a thread is sure to hold. Each is surely one lock in every run.
 *
 * @param atomicDepth how many atomic sections are sure to be open
 */
public record Lockset(Map<Target, Hold> holds, int atomicDepth) {
    static final Lockset EMPTY = new Lockset(Map.of(), 0);

    public Lockset {
        // A copy is smaller, but with several locks its order would differ from process to process.
        holds = holds.size() <= 1 ? Map.copyOf(holds) : holds;
    }

    /** At least {@code count} holds, which exclude readers too unless {@code shared}. */
    public record Hold(int count, boolean shared) {}

    /** Whether two threads cannot have this lockset and the other at once. */
    public boolean excludes(Lockset other) {
        return holds.entrySet().stream().anyMatch(entry -> {
            Hold theirs = other.holds.get(entry.getKey());
            return theirs != null && !(theirs.shared() && entry.getValue().shared());
        });
    }

    Lockset acquire(Target lock, LockMode mode) {
        Map<Target, Hold> more = new HashMap<>(holds);
        more.merge(
                lock,
                new Hold(1, mode == LockMode.SHARED),
                (old, added) -> new Hold(old.count() + 1, old.shared() || added.shared()));
        return new Lockset(more, atomicDepth);
    }

    Lockset release(Predicate<Target> mayBeReleased) {
        Map<Target, Hold> fewer = new HashMap<>(holds);
        fewer.replaceAll((lock, hold) -> mayBeReleased.test(lock) ? new Hold(hold.count() - 1, hold.shared()) : hold);
        fewer.values().removeIf(hold -> hold.count() == 0);
        return new Lockset(fewer, atomicDepth);
    }

    Lockset nest(int sections) {
        return new Lockset(holds, Math.max(0, atomicDepth + sections));
    }

    Lockset meet(Lockset other) {
        Map<Target, Hold> common = new HashMap<>();
        holds.forEach((lock, hold) -> {
            Hold theirs = other.holds.get(lock);
            if (theirs != null) {
                common.put(lock, new Hold(Math.min(hold.count(), theirs.count()), hold.shared() || theirs.shared()));
            }
        });
        return new Lockset(common, Math.min(atomicDepth, other.atomicDepth));
    }
}
