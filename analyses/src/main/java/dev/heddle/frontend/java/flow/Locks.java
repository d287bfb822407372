package dev.heddle.frontend.java.flow;

/** The types of the locks that are modelled. */
public final class Locks {
    public static final String REENTRANT = "java/util/concurrent/locks/ReentrantLock";
    public static final String READ = "java/util/concurrent/locks/ReentrantReadWriteLock$ReadLock";
    public static final String WRITE = "java/util/concurrent/locks/ReentrantReadWriteLock$WriteLock";

    private Locks() {}
}
