package dev.heddle.facts;

import dev.heddle.facts.locks.AccessGuard;
import dev.heddle.facts.locks.Lockset;
import dev.heddle.facts.pointers.AbstractObject;
import dev.heddle.facts.pointers.Offsets;
import dev.heddle.facts.pointers.Point;
import dev.heddle.facts.threads.Phase;
import java.util.Set;

/** A statement, in one context, that can touch an object that other threads can reach, once threads exist. */
public record SharedAccess(Point point, AbstractObject object, Manner manner) {
    /**
     * All that decides whether two accesses of one object can race.
     *
     * @param exclusive whether no other thread can reach the accessed object at the time
     */
    public record Manner(
            Offsets offsets,
            long bytes,
            boolean writes,
            boolean atomic,
            boolean exclusive,
            Lockset locks,
            Set<AccessGuard> guards,
            Phase phase) {
        boolean isKeptFrom(Manner other) {
            return exclusive
                    || other.exclusive
                    || locks.excludes(other.locks)
                    || guards.stream().anyMatch(guard -> other.guards.stream().anyMatch(guard::excludes));
        }

        public boolean conflictsWith(Manner other) {
            return (writes || other.writes)
                    && bytes > 0
                    && other.bytes > 0
                    && offsets.overlaps(bytes, other.offsets, other.bytes);
        }
    }
}
