package dev.heddle.model;

/** The steps of waiting on and signalling a condition variable. */
public enum ConditionStep {
    /** The thread becomes a waiter. */
    ENLIST,
    /** The thread stops being a waiter. It can always do so, but until it is woken it counts as blocked. */
    AWAIT,
    /** As {@link #AWAIT}, for a wait with a deadline: the thread never counts as blocked. */
    AWAIT_BRIEFLY,
    /** Wakes any one waiter. */
    SIGNAL,
    /** Wakes all waiters. */
    BROADCAST,
    /** Does nothing, but is undefined behaviour while there is a waiter. */
    EXPECT_NO_WAITER
}
