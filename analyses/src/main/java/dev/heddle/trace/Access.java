package dev.heddle.trace;

import dev.heddle.model.Site;

/** Bytes that a thread reads or writes at a statement. */
public record Access(int thread, Site site, long address, long bytes, boolean writes, boolean atomic) {
    public boolean racesWith(Access other) {
        return thread != other.thread
                && (writes || other.writes)
                && !(atomic && other.atomic)
                && address < other.address + other.bytes
                && other.address < address + bytes;
    }
}
