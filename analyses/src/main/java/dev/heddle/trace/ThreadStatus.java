package dev.heddle.trace;

/** Where a thread is in its life. */
public enum ThreadStatus {
    NEW,
    RUNNING,
    ENDED,
    JOINED,
    /** It has ended the program, or has assumed something false. */
    HALTED
}
