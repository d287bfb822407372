package dev.heddle.frontend.java.flow;

/** What state an object of the JDK has, and what guards it when threads share the object. */
public enum Guarding {
    /** None that is part of an atomic set: it is immutable, only synchronizes, or stands for the outside world. */
    STATELESS,
    /** It has only the state of what it was made from, as a stream has. */
    VIEW,
    /** Nothing guards it, and some methods only read it. */
    UNGUARDED,
    /** Nothing guards it, and any use can change it, as with a date format or a reader. */
    SCRATCH,
    /** Any use moves it on, but need not change what it runs over. */
    CURSOR,
    /** Each call holds the object's monitor. */
    MONITOR,
    /** It is safe for threads, and calls on one element or value are atomic. */
    CONCURRENT
}
