package dev.heddle.coordinator.http;

import dev.heddle.coordinator.batch.Submission;

/** The part of the heap that bodies may fill together, so that no upload takes the coordinator down. */
final class UploadRoom {
    /** A body is received, copied, parsed into records and stored, and the scheduler needs room too. */
    private static final int HEAP_BYTES_PER_BODY_BYTE = 10;

    private final long capacity;
    private long taken;

    UploadRoom(long heapBytes) {
        this.capacity = Math.min(Submission.MAX_BYTES, heapBytes / HEAP_BYTES_PER_BODY_BYTE);
    }

    /** Lets a body that holds {@code held} bytes grow to {@code wanted}, or throws the problem to answer with. */
    synchronized void grow(long held, long wanted) {
        if (wanted > capacity) {
            throw new Problem.Raised(
                    413,
                    "a request can have at most " + (capacity >> 20) + " MB"
                            + (capacity < Submission.MAX_BYTES ? ", a tenth of this coordinator's heap" : ""));
        }
        if (taken - held + wanted > capacity) {
            throw new Problem.Raised(503, "other uploads fill the coordinator's memory; try again shortly");
        }
        taken += wanted - held;
    }

    synchronized void free(long held) {
        taken -= held;
    }
}
