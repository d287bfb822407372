package dev.heddle.limits;

/** Unwinds a computation whose {@link Deadline} has passed. */
public final class OutOfTimeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public OutOfTimeException() {
        super("the time limit was reached", null, false, false);
    }
}
