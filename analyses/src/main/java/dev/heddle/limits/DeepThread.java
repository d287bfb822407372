package dev.heddle.limits;

/** A thread with the stack that deeply nested input needs, so that a front end need not start one of its own. */
public final class DeepThread extends Thread {
    private static final long STACK_BYTES = 512L << 20;

    public DeepThread(Runnable work, String name) {
        super(null, work, name, STACK_BYTES);
    }
}
