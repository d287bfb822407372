package dev.heddle.facts.threads;

import dev.heddle.facts.pointers.AbstractThread;
import java.util.Set;

/**
 * Where a thread stands in relation to the threads that it starts itself, which are given by their ids.
 *
 * @param started those that it may have started
 * @param running those that it may have started and not joined
 */
public record Phase(AbstractThread thread, Set<Integer> started, Set<Integer> running) {
    /** Whether it is the main thread before any start. */
    public boolean isSequential() {
        return thread.parent() == null && started.isEmpty();
    }
}
