package dev.heddle.model;

/** The steps of waiting on and signalling a condition variable. */
public enum ConditionStep {
    /** The thread becomes a waiter. */
    ENLIST,
    /** The thread stops being a waiter. It can always do so, but until it is woken it counts as blocked. */
    AWAIT,
    /** Wakes any one waiter. */
    SIGNAL,
    /** Wakes all waiters. */
    BROADCAST
}
