package dev.heddle.system.templates;

/** How much of memory the templates follow. All else reads as any value. */
public enum Detail {
    /** The places that some statement is sure to access. */
    SCALARS,
    /** Also the elements of small arrays. */
    SMALL_ARRAYS,
    /** Scalars, and of each array the element at one index, which can be any. */
    WATCHED_ELEMENT,
    /** Scalars, and of each array the element that was accessed last. */
    LAST_ELEMENT
}
