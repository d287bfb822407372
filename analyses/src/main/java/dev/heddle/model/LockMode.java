package dev.heddle.model;

/** Which holds on a lock keep a thread from taking another. */
public enum LockMode {
    /** Any hold, the thread's own too. */
    EXCLUSIVE,
    /** Any hold, unless the thread itself owns the lock. */
    REENTRANT,
    /** Any hold that is not shared. */
    SHARED
}
