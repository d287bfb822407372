package dev.heddle.facts;

/** A statement, in one context, that can touch an object that other threads can reach, once threads exist. */
public record SharedAccess(Point point, AbstractObject object, Manner manner) {
    /** All that decides whether two accesses of one object can race. */
    public record Manner(Offsets offsets, long bytes, boolean writes, boolean atomic, Lockset locks, Phase phase) {
        public boolean conflictsWith(Manner other) {
            return (writes || other.writes)
                    && bytes > 0
                    && other.bytes > 0
                    && offsets.overlaps(bytes, other.offsets, other.bytes);
        }
    }
}
