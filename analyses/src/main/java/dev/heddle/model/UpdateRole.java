package dev.heddle.model;

/** What an {@link Instruction.Update} is for. That changes nothing about what it does, so an engine can ignore it. */
public enum UpdateRole {
    /**
     * Leaves a barrier's word positive unless the thread is the last of its round. A branch follows, by which only the
     * others reach the {@link #DEPARTURE} after it.
     */
    ARRIVAL,
    /** Waits for the end of a barrier's round. */
    DEPARTURE,
    OTHER
}
