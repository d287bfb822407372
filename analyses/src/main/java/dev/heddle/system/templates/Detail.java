package dev.heddle.system.templates;

/** What the templates follow besides the places that some statement is sure to access. All else reads as any value. */
public enum Detail {
    /** Of each array, the element that was accessed last. */
    LAST_ELEMENT,
    /** Of each array, the element at one index, which can be any. */
    WATCHED_ELEMENT,
    /** All elements of small arrays. */
    SMALL_ARRAYS
}
